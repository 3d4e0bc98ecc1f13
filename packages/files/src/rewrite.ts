import { writeError } from './errors.js';
import { withLocks } from './lock.js';
import { replaceFile } from './replace.js';
import { fs } from './system.js';
import { readBytes, requireSize } from './text.js';

/**
 * Reads a file and replaces it, as one durable step across processes. `change` gets nothing if there is no file, and
 * gives nothing to leave it as it is. Only the file's owner can read the new one.
 *
 * @throws {FileError} `write-failed`, `limit-exceeded` or `lock-timeout`
 */
export async function rewriteFile(
  path: string,
  change: (bytes: Buffer | undefined) => string | undefined,
): Promise<void> {
  await withLocks(
    () => [path],
    { sync: false, timeout: 30_000 },
    () => {
      const text = change(readBytes(path));
      if (text === undefined) return;
      requireSize(Buffer.byteLength(text), path);
      try {
        replaceFile(path, Buffer.from(text), {
          like: fs.statSync(path, { throwIfNoEntry: false }),
          mode: 0o600,
        });
      } catch (error) {
        throw writeError(path, error);
      }
    },
  );
}
