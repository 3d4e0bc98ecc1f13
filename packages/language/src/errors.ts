export type LanguageErrorCode =
  | 'invalid-argument'
  /** The owner cleared an event while `next` waited for it. */
  | 'event-cleared'
  | 'scope-destroyed'
  /** `stop` was called on a broadcast. */
  | 'cannot-stop';

export class LanguageError extends Error {
  override readonly name = 'LanguageError';

  constructor(
    readonly code: LanguageErrorCode,
    message: string,
  ) {
    super(message);
  }
}

export function invalid(where: string, wanted: string, given: unknown, remedy: string): LanguageError {
  const kind = given === null ? 'null' : typeof given;
  return new LanguageError('invalid-argument', `${where} needs ${wanted}, but was given ${kind}. ${remedy}`);
}

export function requireHandler(where: string, handler: unknown): void {
  if (typeof handler !== 'function')
    throw invalid(where, 'a function', handler, 'Pass the handler without calling it.');
}

/** A signal in the wrong place, or under the wrong name, would otherwise be a subscription that never ends. */
export function signalOf(where: string, options: unknown = {}): AbortSignal | undefined {
  if (typeof options === 'object' && options !== null && !('aborted' in options)) {
    const { signal, ...others } = options as { signal?: AbortSignal };
    if (Object.keys(others).length === 0 && (signal === undefined || typeof signal?.aborted === 'boolean'))
      return signal;
  }
  throw new LanguageError(
    'invalid-argument',
    `The only option of ${where} is an AbortSignal. Write { signal: controller.signal }.`,
  );
}
