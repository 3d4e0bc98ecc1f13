import { types } from '@keelson/types';

type Part = 'day' | 'month' | 'year';

function format(culture: string, options: Intl.DateTimeFormatOptions, month = 0): Intl.DateTimeFormatPart[] {
  const fixed = { timeZone: 'UTC', calendar: 'gregory', numberingSystem: 'latn' };
  return new Intl.DateTimeFormat(culture, { ...options, ...fixed }).formatToParts(Date.UTC(2000, month, 22));
}

const isoDay = types.dateTime();

function realDay({ year, month, day }: Partial<Record<Part, string | number>>): string | undefined {
  const text = `${year}-${String(month).padStart(2, '0')}-${String(day).padStart(2, '0')}`;
  return isoDay.check(text).issues ? undefined : text;
}

function bare(word: string): string {
  return word.normalize().toLowerCase().replace(/\.$/, '');
}

/** Reads a culture's dates, in digits or with the month's name, as ISO days. With no culture, only ISO is read. */
export function dateReader(culture: string | undefined): (text: string) => string | undefined {
  const parts = culture ? format(culture, { year: 'numeric', month: '2-digit', day: '2-digit' }) : [];
  const order = parts
    .map(({ type }) => type)
    .filter((type): type is Part => ['day', 'month', 'year'].includes(type));
  const months = new Map<string, number>();
  for (let month = 0; culture && month < 12; month++) {
    // Some languages spell a month differently beside a day.
    for (const options of [
      { month: 'long' },
      { month: 'short' },
      { month: 'long', day: 'numeric' },
      { month: 'short', day: 'numeric' },
    ] as const) {
      const name = bare(format(culture, options, month).find(({ type }) => type === 'month')?.value ?? '');
      months.set(name, month + 1);
      if (culture.startsWith('en')) months.set(name.slice(0, 3), month + 1);
    }
  }
  return (text) => {
    const iso = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text);
    if (iso) return realDay({ year: iso[1], month: iso[2], day: iso[3] });
    const digits = /^(\d+)[./-] ?(\d+)[./-] ?(\d+)\.?$/.exec(text);
    if (digits) return realDay(Object.fromEntries(order.map((part, index) => [part, digits[index + 1]])));
    const [, dayFirst, name = '', daySecond, year] =
      /^(?:(\d\d?)\.? (?:de )?)?([\p{L}\p{M}]+)\.? (?:(\d\d?),? |de )?(\d{4})$/u.exec(text) ?? [];
    return dayFirst && daySecond
      ? undefined
      : realDay({ year, month: months.get(bare(name)), day: dayFirst ?? daySecond });
  };
}
