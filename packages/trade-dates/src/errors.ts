export type TradeDateErrorCode =
  | 'invalid-date'
  /** The day and the month could be either way round. */
  | 'ambiguous-date'
  | 'outside-calendar'
  | 'invalid-argument'
  | 'invalid-calendar'
  | 'invalid-file'
  | 'invalid-setting';

export class TradeDateError extends Error {
  override readonly name = 'TradeDateError';

  constructor(
    readonly code: TradeDateErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** A caller's value, short enough for a message. */
export function quoted(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (value instanceof Date) return 'A Date';
  return Object(value) === value ? 'An object' : String(value);
}

/** Runs work, and says where any error of ours arose. */
export function at<Value>(place: string, work: () => Value, code?: TradeDateErrorCode): Value {
  try {
    return work();
  } catch (cause) {
    if (!(cause instanceof TradeDateError)) throw cause;
    throw new TradeDateError(code ?? cause.code, `${place}: ${cause.message}`, { cause });
  }
}

/** A misspelt option would otherwise give a wrong date in silence. */
export function requireOptions(options: unknown, known: readonly string[], of: string): void {
  if (typeof options !== 'object' || options === null)
    throw new TradeDateError('invalid-argument', `${of} takes an object with any of ${known.join(', ')}.`);
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined)
    throw new TradeDateError(
      'invalid-argument',
      `${of} has no option ${quoted(unknown)}. Choose from ${known.join(', ')}.`,
    );
}
