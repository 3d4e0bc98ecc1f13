export class StepsError extends Error {
  override readonly name = 'StepsError';

  constructor(
    readonly code:
      | 'invalid-scope'
      | 'no-binding'
      | 'ambiguous-binding'
      | 'invalid-culture'
      | 'invalid-value'
      | 'invalid-table'
      | 'table-mismatch',
    message: string,
  ) {
    super(message);
  }
}
