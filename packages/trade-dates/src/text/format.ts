import { fromIso, isoPattern, toDate } from '../day.js';
import { quoted, TradeDateError } from '../errors.js';
import { cultureNamed, type Style } from './culture.js';

/**
 * Writes an ISO day as a culture does, in the Gregorian calendar and with the digits 0 to 9.
 * With no culture it stays ISO.
 *
 * @example
 * formatDate('2012-10-23', 'de-DE');         // '23.10.2012'
 * formatDate('2012-10-23', 'en-US', 'long'); // 'October 23, 2012'
 */
export function formatDate(date: string, culture?: string, style: Style = 'short'): string {
  const day = fromIso(date);
  if (!['short', 'medium', 'long'].includes(style))
    throw new TradeDateError(
      'invalid-argument',
      `${quoted(style)} is not a style. Choose short, medium or long.`,
    );
  if (culture === undefined) return date;
  const text = cultureNamed(culture).formats[style].format(toDate(day));
  // A culture that writes year-day-month would be taken for ISO.
  return isoPattern.test(text) ? date : text;
}
