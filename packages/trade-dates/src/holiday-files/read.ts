import { decodeText, FileError, readBytes } from '@keelson/files';
import type { Day } from '../day.js';
import { quoted, TradeDateError } from '../errors.js';
import { readCsv } from './csv.js';
import { readICalendar } from './icalendar.js';
import { fileError, type HolidayFileOptions, type Listing } from './listing.js';

function decodeAs(encoding: string, bytes: Buffer, path: string): string {
  try {
    // Unless it streams, Node 20 reads windows-1252 as Latin-1, and loses ’ and €.
    const decoder = new TextDecoder(encoding, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (cause) {
    throw fileError(
      path,
      `it cannot be read as ${quoted(encoding)}. Give an encoding such as windows-1252.`,
      cause,
    );
  }
}

/** Some programs fold an iCalendar line within a character, so such a fold is moved before it. */
function withWholeCharacters(bytes: Buffer): Buffer {
  const text = bytes.toString('latin1');
  if (!text.includes('BEGIN:VCALENDAR')) return bytes;
  return Buffer.from(
    text.replace(/([\xc2-\xf4][\x80-\xbf]{0,2})(\r?\n[ \t])(?=[\x80-\xbf])/g, '$2$1'),
    'latin1',
  );
}

function readText(path: string, encoding: string | undefined): string {
  const bytes = readBytes(path);
  if (!bytes) throw fileError(path, 'there is no such file. Check the path.');
  if (['504b0304', 'd0cf11e0'].includes(bytes.toString('hex', 0, 4)))
    throw fileError(path, 'this is a workbook or an archive. Save the sheet as CSV.');
  try {
    return decodeText(withWholeCharacters(bytes), path).text;
  } catch (error) {
    if (!(error instanceof FileError) || !/not UTF-8|within a character/.test(error.problem)) throw error;
    if (encoding !== undefined) return decodeAs(encoding, bytes, path);
    const place = error.line === undefined ? path : `${path}:${error.line}`;
    throw fileError(
      place,
      'this is not UTF-8. Save it as UTF-8, or give an "encoding" such as windows-1252.',
      error,
    );
  }
}

/** The content decides the format. Repeating events are listed up to `last`. */
export function readHolidayFile(path: string, options: HolidayFileOptions, last: Day): Listing[] {
  if (typeof path !== 'string') throw new TradeDateError('invalid-calendar', '"file" must be a path.');
  let text: string;
  try {
    text = readText(path, options.encoding).replace(/\r\n?/g, '\n');
  } catch (cause) {
    throw cause instanceof FileError ? new TradeDateError('invalid-file', cause.message, { cause }) : cause;
  }
  const listings = /^\s*BEGIN:V/i.test(text) ? readICalendar(text, path, last) : readCsv(text, path, options);
  if (listings.length === 0) throw fileError(path, 'it lists no holiday. Check that it is the right file.');
  return listings;
}
