/** A mistake in how the app is put together. A caller's mistake is a problem answer instead. */
export class WebError extends Error {
  override readonly name = 'WebError';

  constructor(
    readonly code: 'invalid-options' | 'invalid-route' | 'invalid-config' | 'listen-failed',
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** A misspelt option would otherwise be passed over, and it may be a safeguard. */
export function requireKnown(options: object, known: readonly string[], owner: string): void {
  for (const key of Object.keys(options)) {
    // Fastify gives a plugin these along with its own.
    if (known.includes(key) || ['prefix', 'logLevel', 'logSerializers'].includes(key)) continue;
    throw new WebError(
      'invalid-options',
      `${owner} has no option "${key}". Use one of: ${known.join(', ')}.`,
    );
  }
}
