import { quoted, TradeDateError } from '../errors.js';

export type Style = 'short' | 'medium' | 'long';
export type Field = 'day' | 'month' | 'year';

/** How a culture writes dates. All of it comes from the runtime's Intl, for the Gregorian calendar. */
export interface Culture {
  readonly name: string;
  readonly formats: Readonly<Record<Style, Intl.DateTimeFormat>>;
  readonly order: readonly Field[];
  /** Names, as `plain` leaves them. January is 1, and Sunday 0. */
  readonly months: ReadonlyMap<string, number>;
  readonly weekdays: ReadonlyMap<string, number>;
  /** The other words of its dates, such as the "de" of "23 de octubre de 2012". */
  readonly fillers: ReadonlySet<string>;
  /** Its own digits, from zero to nine. */
  readonly digits: readonly string[];
}

/** Without case, invisible marks, the dots of abbreviations, or odd spaces. */
export function plain(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\p{Cf}|(?<=[\p{L}\p{M}])\.(?!\d)/gu, '')
    .replace(/\s+/g, ' ')
    .trim();
}

export function wordsIn(text: string): string[] {
  return text.match(/[\p{L}\p{M}]+/gu) ?? [];
}

/** Intl answers for any name: with the machine's own culture, or with another country's order. */
function isKnown(name: string): boolean {
  try {
    if (Intl.DateTimeFormat.supportedLocalesOf(name).length === 0) return false;
    const { region } = new Intl.Locale(name);
    const used = new Intl.Locale(new Intl.DateTimeFormat(name).resolvedOptions().locale);
    return region === undefined || region === used.maximize().region;
  } catch {
    return false;
  }
}

function describe(name: string): Culture {
  const format = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(name, {
      ...options,
      timeZone: 'UTC',
      calendar: 'gregory',
      numberingSystem: 'latn',
    });
  const formats = {
    short: format({ year: 'numeric', month: '2-digit', day: '2-digit' }),
    medium: format({ year: 'numeric', month: 'short', day: 'numeric' }),
    long: format({ year: 'numeric', month: 'long', day: 'numeric' }),
  };
  const [months, weekdays, fillers] = [
    new Map<string, number>(),
    new Map<string, number>(),
    new Set<string>(),
  ];
  const wordy = (['long', 'short'] as const).flatMap((width) => [
    format({ month: width }),
    format({ year: 'numeric', month: width, day: 'numeric', weekday: width }),
  ]);
  // The first days of 2012's months fall on every day of the week.
  for (let month = 0; month < 12; month++) {
    const date = new Date(Date.UTC(2012, month, 1));
    for (const each of [...wordy, ...Object.values(formats)]) {
      let rest = '';
      for (const { type, value } of each.formatToParts(date)) {
        const isMonthName = type === 'month' && !/\d/.test(value);
        if (isMonthName) months.set(plain(value), month + 1);
        if (type === 'weekday') weekdays.set(plain(value), date.getUTCDay());
        rest += isMonthName || type === 'weekday' ? ' ' : value;
      }
      for (const word of wordsIn(plain(rest))) fillers.add(word);
    }
  }
  // As Windows and Excel abbreviate März.
  if (months.has('märz')) months.set('mrz', 3);
  const numbers = new Intl.NumberFormat(name);
  return {
    name,
    formats,
    order: formats.short
      .formatToParts(0)
      .map(({ type }) => type)
      .filter((type) => type === 'day' || type === 'month' || type === 'year'),
    months,
    weekdays,
    fillers,
    digits: Array.from({ length: 10 }, (_, digit) => numbers.format(digit)),
  };
}

const described = new Map<string, Culture>();

export function cultureNamed(name: string): Culture {
  let culture = described.get(name);
  if (culture) return culture;
  if (typeof name !== 'string' || !isKnown(name))
    throw new TradeDateError(
      'invalid-argument',
      `${quoted(name)} is not a known culture. Give one such as en-GB, en-US or de-DE.`,
    );
  // Names may come from requests, and there is no end to their spellings.
  if (described.size >= 100) described.clear();
  described.set(name, (culture = describe(name)));
  return culture;
}
