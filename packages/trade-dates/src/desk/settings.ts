import { defineSettings, types, type ValuesOf } from '@keelson/settings';
import { conventions } from '../calendar/api.js';
import { weekdays } from '../day.js';
import { quoted, TradeDateError } from '../errors.js';
import { someOf, textOr, timeOfDay } from './schemas.js';

const rules = {
  startOffsetDays: types.int32({ min: 0, max: 3660 }),
  startOffsetUnit: types.enumeration(['calendarDays', 'businessDays']),
  calendars: types.array(types.string()),
  convention: types.enumeration(conventions),
  timeZone: types.string({ minLength: 1 }),
  cutOffTime: types.nullable(timeOfDay()),
};

const customCalendar = someOf({
  base: types.string(),
  weekend: types.array(types.enumeration(weekdays)),
  holidays: types.array(textOr(someOf({ date: types.string(), name: types.string() }))),
  removeHolidays: types.array(types.string()),
  range: types.record({ from: types.string(), to: types.string() }),
  file: types.string(),
  culture: types.string(),
  encoding: types.string(),
  dateColumn: types.string(),
});

export const tradeDateSettings = defineSettings('Keelson.TradeDates', {
  startOffsetDays: {
    scope: 'application',
    type: rules.startOffsetDays,
    default: 3,
    description: "Days from a new trade's trade date to its start date.",
  },
  startOffsetUnit: {
    scope: 'application',
    type: rules.startOffsetUnit,
    default: 'calendarDays',
    description: 'Whether the offset counts every day, or only business days.',
  },
  calendars: {
    scope: 'application',
    type: rules.calendars,
    default: [],
    description: 'A business day is open in all of these. With none, it is Monday to Friday.',
  },
  convention: {
    scope: 'application',
    type: rules.convention,
    default: 'unadjusted',
    description: 'Where a start date moves if it falls on a closed day.',
  },
  timeZone: {
    scope: 'application',
    type: rules.timeZone,
    default: 'UTC',
    description: "The desk's time zone, such as Europe/London.",
  },
  cutOffTime: {
    scope: 'application',
    type: rules.cutOffTime,
    default: null,
    description:
      'From this time, such as 17:00, and on a closed day, a trade is dated the next business day.',
  },
  products: {
    scope: 'application',
    type: types.dictionary(someOf(rules)),
    default: {},
    description: "For each product, the settings in which it differs from the desk's.",
  },
  customCalendars: {
    scope: 'application',
    type: types.dictionary(customCalendar),
    default: {},
    description: "The desk's own calendars. One with the name of a built-in calendar amends it.",
  },
});

export type DeskSettings = ValuesOf<typeof tradeDateSettings>;

/** What a product may set for itself. */
export type Rules = Omit<DeskSettings, 'products' | 'customCalendars'>;

/** An open store of `tradeDateSettings`, or some of its values. */
export type GivenSettings =
  | Partial<DeskSettings>
  | { readonly values: DeskSettings; readonly problems: readonly { readonly message: string }[] };

export function invalidSetting(message: string): TradeDateError {
  return new TradeDateError('invalid-setting', message);
}

/** A checked copy, with the defaults filled in. */
export function checkSettings(given: GivenSettings): DeskSettings {
  if (typeof given !== 'object' || given === null)
    throw invalidSetting(
      `${quoted(given)} is not a desk's settings. Give an open store, or an object of values.`,
    );
  if ('problems' in given) {
    // The store falls back on a default, which would date trades wrongly with no sign of it.
    if (given.problems.length > 0)
      throw invalidSetting(
        `The desk will not date trades while a setting is unusable. ${given.problems.map(({ message }) => message).join(' ')}`,
      );
    return checkSettings({ ...given.values });
  }
  const { settings } = tradeDateSettings;
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(settings, name));
  if (unknown !== undefined)
    throw invalidSetting(
      `There is no setting ${quoted(unknown)}. Choose from ${Object.keys(settings).join(', ')}.`,
    );
  const entries = Object.entries(settings).map(([name, { type, default: usual }]) => {
    const value = given[name as keyof DeskSettings];
    const result = type.check(value === undefined ? usual : value);
    if (!result.issues) return [name, result.value];
    const { message, path = [] } = result.issues[0] ?? {};
    throw invalidSetting(`"${[name, ...path].join('.')}" ${message}. Change it, or leave it out.`);
  });
  return Object.fromEntries(entries) as DeskSettings;
}
