export type ThreadingErrorCode =
  | 'invalid-argument'
  | 'timeout'
  /** A thread ended while it held the lock, so what the lock guards may be half changed. */
  | 'abandoned'
  | 'not-held'
  /** A blocking call would wait for its own thread. */
  | 'deadlock'
  | 'semaphore-full'
  /** A countdown or a barrier was given more signals than it has room for. */
  | 'too-many-signals'
  | 'too-many-threads'
  | 'phase-action-failed'
  | 'mutex-unavailable'
  | 'queue-full'
  | 'work-not-found'
  | 'not-cloneable'
  | 'worker-crashed'
  | 'not-completed'
  | 'closed';

export class ThreadingError extends Error {
  override readonly name = 'ThreadingError';

  constructor(
    readonly code: ThreadingErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export const largestCount = 2 ** 31 - 1;

export function invalid(what: string, value: unknown, remedy: string): ThreadingError {
  const isPlain = value === null || ['number', 'bigint', 'boolean', 'undefined'].includes(typeof value);
  const shown =
    typeof value === 'string' ? JSON.stringify(value) : isPlain ? String(value) : `this ${typeof value}`;
  return new ThreadingError('invalid-argument', `${what} cannot be ${shown}. ${remedy}`);
}

export function requireWhole(what: string, value: number, least: number, most = largestCount): void {
  if (!Number.isInteger(value) || value < least || value > most)
    throw invalid(what, value, `Give a whole number from ${least} to ${most}.`);
}

export function requireFunction(what: string, value: unknown): void {
  if (typeof value !== 'function') throw invalid(what, value, 'Give a function, without calling it.');
}

/** A misspelt timeout would otherwise be a wait with no end. */
export function requireOptions(options: object, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null || options instanceof AbortSignal)
    throw invalid('The options', options, `Give an object with any of: ${known.join(', ')}.`);
  for (const key in options)
    if (!known.includes(key)) throw invalid('An option', key, `Use one of: ${known.join(', ')}.`);
}
