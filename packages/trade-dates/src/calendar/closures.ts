import { toIso, weekdayOf, type Day, type Weekday } from '../day.js';
import { TradeDateError } from '../errors.js';

/** All that there is to know about a calendar. Its operations follow from this. */
export interface Closures {
  readonly name: string;
  readonly first: Day;
  readonly last: Day;
  readonly isWeekend: (day: Day) => boolean;
  readonly holidayOn: (day: Day) => string | undefined;
}

export const usualWeekend: readonly Weekday[] = ['Saturday', 'Sunday'];

export function fallsOn(weekend: readonly Weekday[]): (day: Day) => boolean {
  const names = new Set(weekend);
  return (day) => names.has(weekdayOf(day));
}

export function outsideCalendar({ name, first, last }: Closures, what: string): TradeDateError {
  return new TradeDateError(
    'outside-calendar',
    `${what} is outside the calendar "${name}", which covers ${toIso(first)} to ${toIso(last)}. Check the date, or define a calendar that covers it.`,
  );
}

export function requireCovered(closures: Closures, day: Day): Day {
  if (day >= closures.first && day <= closures.last) return day;
  throw outsideCalendar(closures, toIso(day));
}

export function isOpen(closures: Closures, day: Day): boolean {
  return !closures.isWeekend(requireCovered(closures, day)) && closures.holidayOn(day) === undefined;
}
