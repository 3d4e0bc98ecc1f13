import { firstDayOf, fromDate, fromIso, type Day } from '../day.js';
import type { Calendar } from './api.js';
import { createCalendar } from './calendar.js';
import { fallsOn, usualWeekend } from './closures.js';
import {
  easter,
  fixed,
  lastMonday,
  movedTo,
  nearestWeekday,
  nth,
  since,
  sundayToMonday,
  weekendToMonday,
  weekendToTwoDaysLater,
  type Rule,
} from './rules.js';

const [firstYear, lastYear] = [2000, 2099];

function market(name: string, rules: Record<string, Rule>, oneOffs: Record<string, string> = {}): Calendar {
  let holidays: Map<Day, string> | undefined;
  const compute = (): Map<Day, string> => {
    const found = new Map(Object.entries(oneOffs).map(([date, reason]) => [fromIso(date), reason]));
    for (let year = firstYear; year <= lastYear; year++) {
      for (const [holiday, rule] of Object.entries(rules)) {
        const date = rule(year);
        if (date) found.set(fromDate(date), holiday);
      }
    }
    return found;
  };
  return createCalendar({
    name,
    first: firstDayOf(firstYear),
    last: firstDayOf(lastYear + 1) - 1,
    isWeekend: fallsOn(usualWeekend),
    holidayOn: (day) => (holidays ??= compute()).get(day),
  });
}

const american = {
  "New Year's Day": sundayToMonday(fixed(1, 1)),
  'Martin Luther King Jr. Day': nth(3, 'Monday', 1),
  "Washington's Birthday": nth(3, 'Monday', 2),
  'Memorial Day': lastMonday(5),
  'Labor Day': nth(1, 'Monday', 9),
  'Thanksgiving Day': nth(4, 'Thursday', 11),
};

/** Each covers 2000 to 2099. Later years assume that today's rules stay, and hold no one-off closures. */
export const calendars = Object.freeze({
  /** The bank holidays of England and Wales, which the London Stock Exchange keeps. */
  london: market(
    'london',
    {
      "New Year's Day": weekendToMonday(fixed(1, 1)),
      'Good Friday': easter(-2),
      'Easter Monday': easter(1),
      'Early May Bank Holiday': movedTo(['2020-05-08'], nth(1, 'Monday', 5)),
      'Spring Bank Holiday': movedTo(['2002-06-04', '2012-06-04', '2022-06-02'], lastMonday(5)),
      'Summer Bank Holiday': lastMonday(8),
      'Christmas Day': weekendToTwoDaysLater(fixed(12, 25)),
      'Boxing Day': weekendToTwoDaysLater(fixed(12, 26)),
    },
    {
      '2002-06-03': 'Golden Jubilee',
      '2011-04-29': 'Royal Wedding',
      '2012-06-05': 'Diamond Jubilee',
      '2022-06-03': 'Platinum Jubilee',
      '2022-09-19': 'State Funeral of Queen Elizabeth II',
      '2023-05-08': 'Coronation of King Charles III',
    },
  ),

  /** The euro's settlement system. */
  target: market(
    'target',
    {
      "New Year's Day": fixed(1, 1),
      'Good Friday': easter(-2),
      'Easter Monday': easter(1),
      'Labour Day': fixed(5, 1),
      'Christmas Day': fixed(12, 25),
      'Christmas Holiday': fixed(12, 26),
    },
    { '2001-12-31': 'Euro Cash Changeover' },
  ),

  /** The New York Stock Exchange. A day with an early close is a business day. */
  nyse: market(
    'nyse',
    {
      ...american,
      'Good Friday': easter(-2),
      Juneteenth: since(2022, nearestWeekday(fixed(6, 19))),
      'Independence Day': nearestWeekday(fixed(7, 4)),
      'Christmas Day': nearestWeekday(fixed(12, 25)),
    },
    {
      '2001-09-11': 'September 11 Attacks',
      '2001-09-12': 'September 11 Attacks',
      '2001-09-13': 'September 11 Attacks',
      '2001-09-14': 'September 11 Attacks',
      '2004-06-11': 'Day of Mourning for President Reagan',
      '2007-01-02': 'Day of Mourning for President Ford',
      '2012-10-29': 'Hurricane Sandy',
      '2012-10-30': 'Hurricane Sandy',
      '2018-12-05': 'Day of Mourning for President George H. W. Bush',
      '2025-01-09': 'Day of Mourning for President Carter',
    },
  ),

  /** The Federal Reserve Banks, which stay open on the Friday before a Saturday holiday. */
  federalReserve: market('federalReserve', {
    ...american,
    Juneteenth: since(2022, sundayToMonday(fixed(6, 19))),
    'Independence Day': sundayToMonday(fixed(7, 4)),
    'Columbus Day': nth(2, 'Monday', 10),
    'Veterans Day': sundayToMonday(fixed(11, 11)),
    'Christmas Day': sundayToMonday(fixed(12, 25)),
  }),
});
