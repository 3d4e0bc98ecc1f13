import { UTCDate } from '@date-fns/utc';
import type { Day as DayOfWeek } from 'date-fns';
import { addDays } from 'date-fns/addDays';
import { addWeeks } from 'date-fns/addWeeks';
import { isSaturday } from 'date-fns/isSaturday';
import { isSunday } from 'date-fns/isSunday';
import { isWeekend } from 'date-fns/isWeekend';
import { nextDay } from 'date-fns/nextDay';
import { previousMonday } from 'date-fns/previousMonday';
import { weekdays, type Weekday } from '../day.js';

/** A holiday's date in a year, if it has one. */
export type Rule = (year: number) => UTCDate | undefined;
type Yearly = (year: number) => UTCDate;

export function fixed(month: number, day: number): Yearly {
  return (year) => new UTCDate(year, month - 1, day);
}

export function nth(count: number, weekday: Weekday, month: number): Yearly {
  const dayOfWeek = weekdays.indexOf(weekday) as DayOfWeek;
  return (year) => addWeeks(nextDay(new UTCDate(year, month - 1, 0), dayOfWeek), count - 1);
}

export function lastMonday(month: number): Yearly {
  return (year) => previousMonday(new UTCDate(year, month, 1));
}

/** Gauss's rule, with the constants for 1900 to 2099. */
function easterSunday(year: number): UTCDate {
  const toFullMoon = (19 * (year % 19) + 24) % 30;
  const toSunday = (2 * (year % 4) + 4 * (year % 7) + 6 * toFullMoon + 5) % 7;
  const isWeekLate = toFullMoon >= 28 && toSunday === 6;
  return new UTCDate(year, 2, 22 + toFullMoon + toSunday - (isWeekLate ? 7 : 0));
}

export function easter(offset: number): Yearly {
  return (year) => addDays(easterSunday(year), offset);
}

function observed(rule: Yearly, shift: (date: UTCDate) => number): Yearly {
  return (year) => addDays(rule(year), shift(rule(year)));
}

export const weekendToMonday = (rule: Yearly): Yearly =>
  observed(rule, (date) => (isSaturday(date) ? 2 : Number(isSunday(date))));

export const sundayToMonday = (rule: Yearly): Yearly => observed(rule, (date) => Number(isSunday(date)));

export const nearestWeekday = (rule: Yearly): Yearly =>
  observed(rule, (date) => (isSaturday(date) ? -1 : Number(isSunday(date))));

/** For two holidays in a row, whose substitutes must not fall on one day. */
export const weekendToTwoDaysLater = (rule: Yearly): Yearly =>
  observed(rule, (date) => (isWeekend(date) ? 2 : 0));

export function since(firstYear: number, rule: Rule): Rule {
  return (year) => (year >= firstYear ? rule(year) : undefined);
}

export function movedTo(dates: readonly string[], rule: Rule): Rule {
  return (year) => {
    const moved = dates.find((date) => date.startsWith(String(year)));
    return moved === undefined ? rule(year) : new UTCDate(moved);
  };
}
