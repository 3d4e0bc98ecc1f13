import { toIso, type Day } from '../day.js';
import { quoted, TradeDateError } from '../errors.js';
import { cultureNamed } from './culture.js';
import { formatDate } from './format.js';
import { readingsOf, type Reading } from './readings.js';

export function daysOf(readings: readonly Reading[]): Day[] {
  return [...new Set(readings.flatMap(({ day }) => day ?? []))];
}

/** The one day that a text's readings come to. */
export function onlyDay(text: string, readings: readonly Reading[], culture: string | undefined): Day {
  const example = culture ? `${formatDate('2012-10-23', culture)} (${culture}) or 2012-10-23` : '2012-10-23';
  if (readings.length === 0)
    throw new TradeDateError('invalid-date', `${quoted(text)} is not a date. Write one such as ${example}.`);
  if (culture === undefined && readings.some(({ isYearShort }) => isYearShort))
    throw new TradeDateError(
      'ambiguous-date',
      `${quoted(text)} does not show which number is the year. Name a culture, or write it like ${example}.`,
    );
  const [day, ...others] = daysOf(readings);
  if (day === undefined)
    throw new TradeDateError(
      'invalid-date',
      `${quoted(text)} is not a real date. Check its ${/\p{L}/u.test(text) ? 'weekday, ' : ''}day and month, as in ${example}.`,
    );
  if (others.length === 0) return day;
  const meanings = [day, ...others].map(
    (each) => `${formatDate(toIso(each), 'en-GB', 'long')} (${toIso(each)})`,
  );
  throw new TradeDateError(
    'ambiguous-date',
    `${quoted(text)} could be ${meanings.join(' or ')}. ${culture ? 'Write' : 'Name a culture such as en-GB or en-US, or write'} it in ISO form.`,
  );
}

/**
 * Reads a date as a culture writes it, in digits or words, and gives the ISO day. ISO is read in every culture.
 * With no culture, it reads what can mean only one day. A two-digit year needs a culture, and is in the 2000s.
 *
 * @throws {TradeDateError} `invalid-date`, or `ambiguous-date` with both readings.
 * @example
 * parseDate('03/04/2012', 'en-GB'); // '2012-04-03'
 */
export function parseDate(text: string, culture?: string): string {
  const known = culture === undefined ? undefined : cultureNamed(culture);
  return toIso(onlyDay(text, typeof text === 'string' ? readingsOf(text, known) : [], culture));
}
