import { fromIso, toIso, weekdayOf, type Day } from '../day.js';
import { quoted, TradeDateError } from '../errors.js';
import type { Calendar, Holiday } from './api.js';
import { BusinessDays } from './business-days.js';
import { isOpen, requireCovered, type Closures } from './closures.js';
import { requireConvention, roll } from './rolling.js';
import { addTenor } from './tenor.js';

const closuresByCalendar = new WeakMap<Calendar, Closures>();

export function closuresOf(calendar: Calendar): Closures {
  const closures = closuresByCalendar.get(calendar);
  if (closures) return closures;
  throw new TradeDateError(
    'invalid-argument',
    `${quoted(calendar)} is not a calendar. Give one such as calendars.london, or one from defineCalendar.`,
  );
}

export function createCalendar(closures: Closures): Calendar {
  let numbered: BusinessDays | undefined;
  const businessDays = (): BusinessDays => (numbered ??= new BusinessDays(closures));
  const read = (date: string): Day => requireCovered(closures, fromIso(date));

  const calendar: Calendar = {
    name: closures.name,
    range: Object.freeze({ from: toIso(closures.first), to: toIso(closures.last) }),
    isBusinessDay: (date) => isOpen(closures, fromIso(date)),
    whyClosed(date) {
      const day = read(date);
      return closures.isWeekend(day) ? weekdayOf(day) : closures.holidayOn(day);
    },
    addBusinessDays(date, days) {
      if (!Number.isInteger(days))
        throw new TradeDateError(
          'invalid-argument',
          `${quoted(days)} is not a number of business days. Give a whole number such as 2 or -2.`,
        );
      return toIso(businessDays().add(read(date), days));
    },
    businessDaysBetween: (from, to) => businessDays().between(read(from), read(to)),
    holidays(from, to) {
      const [first, last] = [read(from), read(to)];
      if (first > last)
        throw new TradeDateError('invalid-argument', `${from} is after ${to}. Give the earlier day first.`);
      const found: Holiday[] = [];
      for (let day = first; day <= last; day++) {
        const name = closures.holidayOn(day);
        if (name !== undefined && !closures.isWeekend(day)) found.push({ date: toIso(day), name });
      }
      return found;
    },
    adjust: (date, convention = 'following') =>
      toIso(roll(closures, read(date), requireConvention(convention))),
    addTenor(date, tenor, options = {}) {
      const day = read(date);
      return toIso(addTenor(closures, day, tenor, options, (amount) => businessDays().add(day, amount)));
    },
  };
  closuresByCalendar.set(calendar, closures);
  return Object.freeze(calendar);
}
