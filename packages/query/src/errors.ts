export type QueryErrorCode =
  | 'invalid-argument'
  | 'out-of-range'
  | 'no-elements'
  | 'more-than-one'
  | 'duplicate-key'
  | 'not-comparable'
  | 'wrong-type'
  /** A generator object, an iterator or a stream was read a second time. */
  | 'source-consumed';

export class QueryError extends Error {
  override readonly name = 'QueryError';

  constructor(
    readonly code: QueryErrorCode,
    message: string,
  ) {
    super(message);
  }
}

/** Names a value's type and not the value, which may be private. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  const kind = typeof value === 'object' ? (value.constructor?.name ?? 'object') : typeof value;
  return `${/^[aeiou]/i.test(kind) ? 'an' : 'a'} ${kind}`;
}
