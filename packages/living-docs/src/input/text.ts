import { createReadStream, readFileSync } from 'node:fs';
import { DocsError } from '../errors.js';

function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : 'utf-8';
}

function unreadable(path: string, cause: unknown): DocsError {
  const { code } = cause as NodeJS.ErrnoException;
  const problem = code === 'ENOENT' ? 'there is no such file or folder' : `it could not be read (${code})`;
  return new DocsError('missing-file', `${path}: ${problem}. Check the path.`, { cause });
}

/** Reads UTF-8 or UTF-16, with or without a byte-order mark, and gives it with \n for every line end. */
export function readText(path: string, fatal = true): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (cause) {
    throw unreadable(path, cause);
  }
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal }).decode(bytes).replace(/\r\n?/g, '\n');
  } catch {
    const line = new TextDecoder(encoding).decode(bytes).split('\uFFFD')[0]?.split('\n').length;
    throw new DocsError(
      'malformed-file',
      `${path}:${line}: the bytes here are not ${encoding.toUpperCase()}. Save the file as UTF-8.`,
    );
  }
}

/** The same for a file that may be too large to hold. PowerShell's `>` writes UTF-16. */
export async function* readLines(path: string): AsyncGenerator<string[]> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let rest = '';
  try {
    for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 }) as AsyncIterable<Buffer>) {
      decoder ??= new TextDecoder(encodingOf(chunk));
      const lines = decoder.decode(chunk, { stream: true }).split('\n');
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? '';
      yield lines;
    }
  } catch (cause) {
    throw unreadable(path, cause);
  }
  if (rest !== '') yield [rest];
}
