import { FileError, systemCode } from './errors.js';
import { limits, SourceText } from './source-text.js';
import { fs } from './system.js';

/** A file's text, and the way back to bytes in the same encoding. */
export interface DecodedText {
  readonly text: string;
  readonly encode: (text: string) => Buffer;
}

export type Decoder = (bytes: Buffer, path: string) => DecodedText;

export function requireSize(size: number, path: string): void {
  if (size > limits.bytes) {
    const problem = `${size} bytes is over the limit of ${limits.bytes / 1024 / 1024} MiB`;
    throw new FileError('limit-exceeded', problem, 'Keep data of this size in a file of its own.', { path });
  }
}

/**
 * Reads a whole file, or gives undefined if there is none.
 *
 * @throws {FileError} `unreadable-file` or `limit-exceeded`.
 */
export function readBytes(path: string): Buffer | undefined {
  let descriptor: number | undefined;
  try {
    // Without O_NONBLOCK, opening a named pipe would wait for ever.
    descriptor = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    const stats = fs.fstatSync(descriptor);
    if (!stats.isFile())
      throw new FileError('unreadable-file', 'this is not a file', 'Give the path of a file.', { path });
    requireSize(stats.size, path);
    return fs.readFileSync(descriptor);
  } catch (cause) {
    if (cause instanceof FileError) throw cause;
    const code = systemCode(cause);
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    throw new FileError(
      'unreadable-file',
      `could not be read (${code})`,
      'Check the path and its permissions.',
      { path, cause },
    );
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

function detectEncoding([first, second]: Buffer): Encoding {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // JSON and XML start with an ASCII character, which gives away UTF-16 that has no mark.
  if (first && second === 0) return 'utf-16le';
  return first === 0 && second ? 'utf-16be' : 'utf-8';
}

function encodeAs(encoding: Encoding, text: string): Buffer {
  if (encoding === 'utf-8') return Buffer.from(text);
  const bytes = Buffer.from(text, 'utf16le');
  return encoding === 'utf-16be' ? bytes.swap16() : bytes;
}

function notTheEncoding(bytes: Buffer, encoding: Encoding, path: string): FileError {
  const text = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  const again = encodeAs(encoding, text);
  const firstBadByte = bytes.findIndex((byte, index) => byte !== again[index]);
  const before = new TextDecoder(encoding).decode(bytes.subarray(0, firstBadByte), { stream: true });
  const place = new SourceText(before, path).placeOf(before.length);
  return new FileError(
    'malformed-file',
    `the bytes here are not ${encoding.toUpperCase()}`,
    'Save the file as UTF-8.',
    place,
  );
}

/**
 * Decodes UTF-8 or UTF-16, with or without a byte-order mark. It never guesses a code page.
 *
 * @throws {FileError} `damaged-file` if the file is empty, zeroed or ends within a character, and
 * `malformed-file` if its bytes are in some other encoding.
 */
export function decodeText(bytes: Buffer, path: string): DecodedText {
  const damaged = (problem: string): FileError =>
    new FileError('damaged-file', problem, 'Restore a copy, or delete it.', { path });
  if (
    bytes.length >= 8 &&
    (bytes.readUInt32BE(4) & 0xffffff) === 0 &&
    bytes.readUInt32LE(4) &&
    bytes[2] === 0 &&
    bytes[0]
  ) {
    throw new FileError('malformed-file', 'the file is in UTF-32', 'Save it as UTF-8.', { path });
  }
  const encoding = detectEncoding(bytes);
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  let whole: string;
  try {
    whole = decoder.decode(bytes, { stream: true });
  } catch {
    throw notTheEncoding(bytes, encoding, path);
  }
  try {
    decoder.decode();
  } catch {
    throw damaged('the file is cut off within a character');
  }
  const mark = whole.startsWith('\uFEFF') ? '\uFEFF' : '';
  const text = whole.slice(mark.length);
  if (text.trim() === '') throw damaged('the file is empty');
  if (text.endsWith('\0') || text.includes('\0\0\0\0'))
    throw damaged('the file is filled with zero bytes, in whole or in part');
  return { text, encode: (changed) => encodeAs(encoding, mark + changed) };
}
