export class DocsError extends Error {
  override readonly name = 'DocsError';

  constructor(
    readonly code: 'invalid-options' | 'missing-file' | 'malformed-file',
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
