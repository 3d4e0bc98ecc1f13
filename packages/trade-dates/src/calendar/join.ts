import { TradeDateError } from '../errors.js';
import type { Calendar } from './api.js';
import { closuresOf, createCalendar } from './calendar.js';

/** So that joining inside a loop does not number the business days again each time. */
const joined = new WeakMap<Calendar, WeakMap<Calendar, Calendar>>();

function joinTwo(left: Calendar, right: Calendar): Calendar {
  const [one, other] = [closuresOf(left), closuresOf(right)];
  const known = joined.get(left)?.get(right);
  if (known) return known;
  const [first, last] = [Math.max(one.first, other.first), Math.min(one.last, other.last)];
  if (first > last)
    throw new TradeDateError(
      'invalid-calendar',
      `The calendars "${one.name}" and "${other.name}" cover no day in common. Widen the range of one.`,
    );
  const calendar = createCalendar({
    name: `${one.name}+${other.name}`,
    first,
    last,
    isWeekend: (day) => one.isWeekend(day) || other.isWeekend(day),
    holidayOn: (day) => joinNames(one.holidayOn(day), other.holidayOn(day)),
  });
  joined.set(left, (joined.get(left) ?? new WeakMap()).set(right, calendar));
  return calendar;
}

/** One name for a day that is two holidays. */
export function joinNames(one: string | undefined, other: string | undefined): string | undefined {
  if (one === undefined || other === undefined) return one ?? other;
  return [...new Set([...one.split('; '), ...other.split('; ')])].join('; ');
}

/**
 * A calendar that is open only when all its parts are. It covers the days that they all cover.
 *
 * @example
 * joinCalendars(calendars.nyse, calendars.federalReserve).adjust('2025-11-30', 'modifiedFollowing'); // '2025-11-28'
 */
export function joinCalendars(...parts: readonly Calendar[]): Calendar {
  parts.forEach(closuresOf);
  if (parts.length === 0)
    throw new TradeDateError('invalid-argument', 'joinCalendars was given no calendar. Give one or more.');
  return [...new Set(parts)].reduce(joinTwo);
}
