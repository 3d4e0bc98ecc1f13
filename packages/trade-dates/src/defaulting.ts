import { utc } from '@date-fns/utc';
import { defineSettings, types, type ValuesOf } from '@keelson/settings';
import { addDays } from 'date-fns/addDays';
import { formatISO } from 'date-fns/formatISO';
import { isValid } from 'date-fns/isValid';

export const tradeDateSettings = defineSettings('Keelson.TradeDates', {
  startOffsetDays: {
    scope: 'application',
    type: types.int32({ min: 0, max: 3660 }),
    default: 3,
    description: "Calendar days from a new trade's trade date to its start date.",
  },
});

/** Days as ISO text, such as `2012-10-23`. */
export interface TradeDates {
  readonly tradeDate: string;
  readonly startDate: string;
}

export class TradeDateError extends Error {
  override readonly name = 'TradeDateError';

  constructor(
    readonly code: 'invalid-clock' | 'invalid-setting',
    message: string,
  ) {
    super(message);
  }
}

interface Options {
  /** The `values` of an open `tradeDateSettings`. Any left out take their defaults. */
  readonly settings?: Partial<ValuesOf<typeof tradeDateSettings>>;
  readonly clock?: () => Date;
}

/**
 * The dates of a new trade. Today is the clock's day in UTC, whatever the machine's time zone.
 *
 * @example
 * defaultTradeDates({ clock: () => new Date('2012-10-23T09:00Z') });
 * // { tradeDate: '2012-10-23', startDate: '2012-10-26' }
 */
export function defaultTradeDates({ settings, clock = () => new Date() }: Options = {}): TradeDates {
  const now = clock();
  if (!(now instanceof Date) || !isValid(now)) {
    throw new TradeDateError(
      'invalid-clock',
      'The clock gave no valid Date. Give a function such as () => new Date().',
    );
  }
  const { type, default: usualOffset } = tradeDateSettings.settings.startOffsetDays;
  const offset = type.check(settings?.startOffsetDays ?? usualOffset);
  if (offset.issues) {
    throw new TradeDateError(
      'invalid-setting',
      `"startOffsetDays" ${offset.issues[0]?.message}. Change it, or leave it out.`,
    );
  }
  const dayAfter = (days: number): string =>
    formatISO(addDays(now, days, { in: utc }), { representation: 'date' });
  return { tradeDate: dayAfter(0), startDate: dayAfter(offset.value) };
}
