import type { Calendar } from '../calendar/api.js';
import { at, quoted, requireOptions, TradeDateError } from '../errors.js';
import { formatDate } from '../text/format.js';
import { parseDate } from '../text/parse.js';
import { DeskCalendars } from './calendars.js';
import { Defaulting, type TradeDates } from './defaulting.js';
import { wallClock, type LocalTime } from '../local-time.js';
import { checkSettings, type GivenSettings, type Rules } from './settings.js';

export interface Trade {
  /** One of the desk's `products`. Without it the desk's own settings apply. */
  readonly product?: string;
  /** A date from the user, to validate and keep. Blank text counts as none. */
  readonly tradeDate?: string;
  readonly startDate?: string;
  /** For reading those dates, and for the dates in the explanation. */
  readonly culture?: string;
}

export interface Desk {
  /** The built-in calendars, and then the desk's own. */
  readonly calendarNames: readonly string[];
  /** The named calendars joined, with the desk's amendments. With no name, those of its `calendars` setting. */
  calendar(...names: readonly string[]): Calendar;
  tradeDates(trade?: Trade): TradeDates;
}

export interface DeskOptions {
  readonly clock?: () => Date;
  /** The folder that holiday files are relative to. The default is the current one. */
  readonly cwd?: string;
}

interface Product {
  readonly rules: Rules;
  readonly calendar: Calendar;
  readonly localTime: (now: Date) => LocalTime;
}

function givenDate(text: string | undefined, which: string, culture: string | undefined): string | undefined {
  const isBlank = text === undefined || text === null || (typeof text === 'string' && text.trim() === '');
  return isBlank ? undefined : at(`The ${which} date`, () => parseDate(text, culture));
}

/**
 * Checks the settings and reads their holiday files, once. Create another desk to take up a change.
 * Given an open store, it refuses one that has `problems`.
 *
 * @example
 * createDesk({}, { clock: () => new Date('2012-10-23T09:00Z') }).tradeDates().startDate; // '2012-10-26'
 */
export function createDesk(settings: GivenSettings = {}, options: DeskOptions = {}): Desk {
  requireOptions(options, ['clock', 'cwd'], 'createDesk');
  const { clock = () => new Date(), cwd = '.' } = options;
  if (typeof clock !== 'function')
    throw new TradeDateError('invalid-argument', 'The clock must be a function such as () => new Date().');
  const { products, customCalendars, ...overall } = checkSettings(settings);
  const calendars = new DeskCalendars(customCalendars, cwd);
  const prepare = (place: string, rules: Rules): Product =>
    at(
      place,
      () => ({ rules, calendar: calendars.join(rules.calendars), localTime: wallClock(rules.timeZone) }),
      'invalid-setting',
    );
  const usual = prepare("The desk's settings", overall);
  const byName = new Map(
    Object.entries(products).map(([name, own]) => [
      name,
      prepare(`The product "${name}"`, { ...overall, ...own }),
    ]),
  );

  function productNamed(name: string | undefined): Product {
    const product = name === undefined ? usual : byName.get(name);
    if (product) return product;
    const choice = byName.size > 0 ? `Choose from ${[...byName.keys()].join(', ')}, or add` : 'Add';
    throw new TradeDateError(
      'invalid-argument',
      `There is no product ${quoted(name)}. ${choice} it to "products".`,
    );
  }

  return Object.freeze({
    calendarNames: calendars.names,
    calendar: (...names: readonly string[]) => (names.length === 0 ? usual.calendar : calendars.join(names)),
    tradeDates(trade: Trade = {}) {
      requireOptions(trade, ['product', 'tradeDate', 'startDate', 'culture'], 'tradeDates');
      const { rules, calendar, localTime } = productNamed(trade.product);
      const given = {
        tradeDate: givenDate(trade.tradeDate, 'trade', trade.culture),
        startDate: givenDate(trade.startDate, 'start', trade.culture),
      };
      const defaulting = new Defaulting(rules, calendar, (date) => formatDate(date, trade.culture));
      return defaulting.dates(given, () => localTime(clock()));
    },
  });
}
