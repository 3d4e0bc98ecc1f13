import { UTCDate } from '@date-fns/utc';
import { quoted, TradeDateError } from './errors.js';

/** Days since 1 January 1970. Callers see ISO text. */
export type Day = number;

export const weekdays = [
  'Sunday',
  'Monday',
  'Tuesday',
  'Wednesday',
  'Thursday',
  'Friday',
  'Saturday',
] as const;
export type Weekday = (typeof weekdays)[number];

const millisecondsInDay = 86_400_000;

/** For date-fns, whose arithmetic on a UTCDate is free of the machine's zone. */
export function toDate(day: Day): UTCDate {
  return new UTCDate(day * millisecondsInDay);
}

export function fromDate(date: Date): Day {
  return Math.floor(date.getTime() / millisecondsInDay);
}

/** Undefined if there is no such day in the years 1000 to 9999. */
export function dayOf(year: number, month: number, dayOfMonth: number): Day | undefined {
  if (!(year >= 1000 && year <= 9999 && month >= 1 && month <= 12 && dayOfMonth >= 1)) return undefined;
  const time = Date.UTC(year, month - 1, dayOfMonth);
  return dayOfMonth <= 28 || time < Date.UTC(year, month) ? time / millisecondsInDay : undefined;
}

export function weekdayOf(day: Day): Weekday {
  return weekdays[((day % 7) + 11) % 7] as Weekday;
}

export function toIso(day: Day): string {
  const date = new Date(day * millisecondsInDay);
  const month = date.getUTCMonth() + 1;
  const dayOfMonth = date.getUTCDate();
  return `${date.getUTCFullYear()}-${month < 10 ? '0' : ''}${month}-${dayOfMonth < 10 ? '0' : ''}${dayOfMonth}`;
}

export const isoPattern = /^(\d{4})-(\d\d)-(\d\d)$/;

export function fromIso(text: unknown): Day {
  const parts = typeof text === 'string' ? isoPattern.exec(text) : null;
  if (!parts) {
    const remedy =
      typeof text === 'string'
        ? 'parseDate reads the other forms.'
        : 'Give text, which is the same day in every time zone.';
    throw new TradeDateError(
      'invalid-date',
      `${quoted(text)} is not an ISO day such as 2012-10-23. ${remedy}`,
    );
  }
  const day = dayOf(Number(parts[1]), Number(parts[2]), Number(parts[3]));
  if (day === undefined)
    throw new TradeDateError(
      'invalid-date',
      `${quoted(text)} is not a real date. Check its day, month and year.`,
    );
  return day;
}

export function firstDayOf(year: number): Day {
  return Date.UTC(year, 0) / millisecondsInDay;
}

export function yearOf(day: Day): number {
  return toDate(day).getFullYear();
}
