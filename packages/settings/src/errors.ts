export type SettingsErrorCode =
  | 'invalid-definition'
  | 'invalid-options'
  | 'invalid-value'
  | 'unknown-setting'
  | 'closed'
  /** No provider can do what was asked, or one cannot do it synchronously. */
  | 'unsupported'
  | 'provider-failed'
  /** A provider's server did not answer. */
  | 'unreachable'
  /** A provider's server refused the credentials, or what was asked with them. */
  | 'unauthorized'
  | 'migration-failed'
  | 'wrong-key'
  | 'missing-file'
  | 'unreadable-file'
  | 'damaged-file'
  | 'malformed-file'
  | 'limit-exceeded'
  | 'lock-timeout'
  | 'write-failed';

interface Details {
  readonly setting?: string | undefined;
  readonly location?: string | undefined;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
  readonly written?: readonly string[];
  readonly cause?: unknown;
}

export class SettingsError extends Error {
  override readonly name = 'SettingsError';
  declare readonly setting?: string;
  declare readonly location?: string;
  declare readonly line?: number;
  declare readonly column?: number;
  /** After a failed save, the places that were written before it failed. */
  declare readonly written?: readonly string[];

  constructor(
    readonly code: SettingsErrorCode,
    message: string,
    { cause, ...details }: Details = {},
  ) {
    super(message, cause === undefined ? {} : { cause });
    Object.assign(
      this,
      Object.fromEntries(Object.entries<unknown>(details).filter(([, value]) => value !== undefined)),
    );
  }
}

export function messageOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replace(/\.$/, '');
}

/** A misspelt option would otherwise be ignored in silence, along with whatever it was meant to protect. */
export function requireKnownKeys(
  given: unknown,
  known: readonly string[],
  owner: string,
  code: SettingsErrorCode = 'invalid-options',
): void {
  if (typeof given !== 'object' || given === null) {
    throw new SettingsError(code, `${owner} needs an object. Give one with keys from: ${known.join(', ')}.`);
  }
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    throw new SettingsError(code, `${owner} has no option "${unknown}". Use one of: ${known.join(', ')}.`);
  }
}
