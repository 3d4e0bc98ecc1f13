export type FileErrorCode =
  | 'missing-file'
  | 'unreadable-file'
  /** Empty, zeroed or cut off: the work of a crash. */
  | 'damaged-file'
  /** Whole, but with a mistake in it: the work of a person. */
  | 'malformed-file'
  | 'limit-exceeded'
  | 'wrong-key'
  | 'lock-timeout'
  | 'write-failed';

export interface Place {
  readonly path: string;
  readonly line?: number;
  readonly column?: number;
}

interface Details extends Place {
  readonly cause?: unknown;
  readonly written?: readonly string[];
  readonly saved?: readonly string[];
}

export class FileError extends Error {
  override readonly name = 'FileError';
  readonly path: string;
  readonly line: number | undefined;
  readonly column: number | undefined;
  /** Where a save spans several files, those that were written before this one failed. */
  readonly written: readonly string[];
  /** The settings that those files hold. */
  readonly saved: readonly string[];

  /** The message is the place, then `problem`, then `remedy`. Neither may quote the file, which can hold secrets. */
  constructor(
    readonly code: FileErrorCode,
    readonly problem: string,
    readonly remedy: string,
    details: Details,
  ) {
    const place = [details.path, details.line, details.column].filter((part) => part !== undefined).join(':');
    super(`${place}: ${problem}. ${remedy}`, details.cause === undefined ? {} : { cause: details.cause });
    this.path = details.path;
    this.line = details.line;
    this.column = details.column;
    this.written = details.written ?? [];
    this.saved = details.saved ?? [];
  }
}

export function systemCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

const noRoom = 'Free some space, then save again.';
const noRight =
  'Make the file and its folder writable, close any program that holds the file, then save again.';
const writeFailures: Record<string, readonly [cause: string, remedy: string]> = {
  ENOSPC: ['the disk is full', noRoom],
  EDQUOT: ['the disk quota is used up', noRoom],
  EFBIG: ['the system allows no file this large', noRoom],
  EROFS: ['the disk is read-only', 'Keep the settings in a writable folder.'],
  EACCES: ['permission was denied', noRight],
  EPERM: ['the system did not permit it', noRight],
  EBUSY: ['another program holds the file', noRight],
};

export function writeError(path: string, cause: unknown): FileError {
  if (cause instanceof FileError) return cause;
  const code = systemCode(cause) ?? String(cause);
  const [reason, remedy] = writeFailures[code] ?? ['the system refused', 'Check the path, then save again.'];
  return new FileError(
    'write-failed',
    `could not be written, because ${reason} (${code}); it is unchanged`,
    remedy,
    { path, cause },
  );
}
