import { firstDayOf, fromIso, toIso, weekdays, yearOf, type Day, type Weekday } from '../day.js';
import { at, quoted, requireOptions, TradeDateError } from '../errors.js';
import type { HolidayFileOptions, Listing } from '../holiday-files/listing.js';
import { readHolidayFile } from '../holiday-files/read.js';
import type { Calendar } from './api.js';
import { closuresOf, createCalendar } from './calendar.js';
import { fallsOn, requireCovered, usualWeekend, type Closures } from './closures.js';
import { joinNames } from './join.js';

type Listed = string | { readonly date: string; readonly name?: string };

export interface CalendarDefinition extends HolidayFileOptions {
  readonly name: string;
  /** A calendar to start from, with its weekend, holidays and range. */
  readonly base?: Calendar;
  /** The default is the base's, or Saturday and Sunday. */
  readonly weekend?: readonly Weekday[];
  readonly holidays?: readonly Listed[];
  /** A CSV or iCalendar file with more holidays. */
  readonly file?: string;
  /** Days that are open after all, even on a weekend. */
  readonly removeHolidays?: readonly string[];
  /** The default is the base's, or the whole years from the first holiday to the last. */
  readonly range?: { readonly from: string; readonly to: string };
}

type Range = Pick<Closures, 'first' | 'last'>;

/** The bound keeps a calendar's tables small. */
export const widestRange: Range = { first: firstDayOf(1900), last: firstDayOf(2200) - 1 };

function invalid(message: string): TradeDateError {
  return new TradeDateError('invalid-calendar', message);
}

function listOf<Item>(items: readonly Item[] | undefined, option: string): readonly Item[] {
  if (items === undefined || Array.isArray(items)) return (items ?? []) as readonly Item[];
  throw invalid(`"${option}" must be a list.`);
}

function weekendOf({ weekend }: CalendarDefinition, base: Closures | undefined): Closures['isWeekend'] {
  if (weekend === undefined) return base?.isWeekend ?? fallsOn(usualWeekend);
  for (const day of listOf(weekend, 'weekend'))
    if (!weekdays.includes(day))
      throw invalid(`${quoted(day)} is not a day of the week. Choose from ${weekdays.join(', ')}.`);
  if (new Set(weekend).size === 7) throw invalid('Its weekend is the whole week. Leave a day open.');
  return fallsOn(weekend);
}

function listingOf(holiday: Listed): Listing {
  const { date, name } =
    typeof holiday === 'object' && holiday && 'date' in holiday ? holiday : { date: holiday };
  if (name !== undefined && typeof name !== 'string') throw invalid(`The name of ${date} must be text.`);
  return { day: fromIso(date), name };
}

function statedRange({ range }: CalendarDefinition, base: Closures | undefined): Range | undefined {
  if (range === undefined) return base;
  requireOptions(range, ['from', 'to'], 'range');
  const [first, last] = [fromIso(range.from), fromIso(range.to)];
  if (first > last)
    throw invalid(`Its range starts on ${range.from}, after it ends. Give the earlier day first.`);
  if (base) [first, last].forEach((day) => requireCovered(base, day));
  return { first, last };
}

function yearsListed(listings: readonly Listing[]): Range {
  const days = listings
    .filter(({ isRepeat }) => !isRepeat)
    .map(({ day }) => day)
    .sort((a, b) => a - b);
  const years = [...new Set(days.map(yearOf))];
  if (years.length === 0) throw invalid('No dated holiday shows which years it covers. Give a "range".');
  const [from, to] = [Math.min(...years), Math.max(...years)];
  if (years.length <= to - from) {
    const gap = Math.min(...years.filter((year) => !years.includes(year + 1))) + 1;
    throw invalid(
      `It lists holidays from ${from} to ${to}, but none in ${gap}. Check the years, or give a "range".`,
    );
  }
  // A list that only spills a few days over New Year does not know the rest of that year.
  const [earliest, latest] = [days[0] as Day, days.at(-1) as Day];
  return {
    first: from < to && earliest >= firstDayOf(from + 1) - 8 ? earliest : firstDayOf(from),
    last: from < to && latest < firstDayOf(to) + 10 ? latest : firstDayOf(to + 1) - 1,
  };
}

function closuresFrom(definition: CalendarDefinition): Closures {
  const base = definition.base === undefined ? undefined : closuresOf(definition.base);
  const isWeekend = weekendOf(definition, base);
  const stated = statedRange(definition, base);
  const listed = listOf(definition.holidays, 'holidays').map(listingOf);
  const filed =
    definition.file === undefined
      ? []
      : readHolidayFile(definition.file, definition, (stated ?? widestRange).last);
  const listings = [...listed, ...filed];
  const { first, last } = stated ?? yearsListed(listings);
  if (first < widestRange.first || last > widestRange.last)
    throw invalid(`It would cover ${toIso(first)} to ${toIso(last)}. Keep it within the years 1900 to 2199.`);

  if (filed.length > 0 && !filed.some(({ day }) => day >= first && day <= last))
    throw invalid(
      `${definition.file} has no holiday from ${toIso(first)} to ${toIso(last)}. Check the file or the range.`,
    );

  const opened = new Set(listOf(definition.removeHolidays, 'removeHolidays').map(fromIso));
  const names = new Map<Day, string | undefined>();
  for (const { day, name } of listings)
    if (day >= first && day <= last) names.set(day, joinNames(names.get(day), name?.trim() || undefined));
  const closures: Closures = {
    name: definition.name,
    first,
    last,
    isWeekend: (day) => isWeekend(day) && !opened.has(day),
    holidayOn: (day) =>
      opened.has(day)
        ? undefined
        : (names.get(day) ?? base?.holidayOn(day) ?? (names.has(day) ? 'Holiday' : undefined)),
  };

  // A published file may run past the range, but a day given one by one that does is a slip.
  for (const day of [...opened, ...listed.map((listing) => listing.day)]) requireCovered(closures, day);
  const both = listed.find(({ day }) => opened.has(day));
  if (both) throw invalid(`${toIso(both.day)} is both added and removed. Take it out of one list.`);
  return closures;
}

/**
 * Makes a calendar from a list or a file of holidays, or amends another. A file is read at once.
 *
 * @example
 * defineCalendar({ name: 'riyadh', weekend: ['Friday', 'Saturday'], file: 'riyadh.ics' });
 * defineCalendar({ name: 'desk', base: calendars.london, holidays: ['2025-12-24'] });
 */
export function defineCalendar(definition: CalendarDefinition): Calendar {
  requireOptions(
    definition,
    [
      'name',
      'base',
      'weekend',
      'holidays',
      'removeHolidays',
      'range',
      'file',
      'culture',
      'encoding',
      'dateColumn',
    ],
    'defineCalendar',
  );
  if (typeof definition.name !== 'string' || definition.name.trim() === '')
    throw invalid('A calendar needs a "name", which its errors will use.');
  return createCalendar(at(`The calendar "${definition.name}"`, () => closuresFrom(definition)));
}
