import { dayOf, toDate, type Day } from '../day.js';
import { cultureNamed, plain, wordsIn, type Culture, type Field } from './culture.js';

export const dayFirst: readonly Field[] = ['day', 'month', 'year'];
export const monthFirst: readonly Field[] = ['month', 'day', 'year'];
const yearFirst: readonly Field[] = ['year', 'month', 'day'];

/** One way to read a text. It has no day if it names a date that does not exist. */
export interface Reading {
  readonly order: readonly Field[];
  readonly day: Day | undefined;
  readonly isYearShort: boolean;
}

interface Tokens {
  readonly numbers: readonly string[];
  readonly month?: number | undefined;
  readonly weekday?: number | undefined;
}

/** Each way to take one of the names out of the text, and last the way that takes none. */
function* withoutName(text: string, names: ReadonlyMap<string, number>): Generator<[string, number?]> {
  for (const [name, number] of names) {
    for (let index = text.indexOf(name); index >= 0; index = text.indexOf(name, index + 1))
      yield [`${text.slice(0, index)} ${text.slice(index + name.length)}`, number];
  }
  yield [text];
}

/** In Spanish "mar" is March and Tuesday, so a text may split in several ways. */
function* tokensOf(text: string, culture: Culture): Generator<Tokens> {
  // In "24-26 Dec" the second number is no year.
  const hasShortPair = !/\d{4}/.test(text) && /\d[^\p{L}\d]+\d/u.test(text);
  for (const [withoutMonth, month] of withoutName(text, culture.months)) {
    const isRange = month !== undefined && hasShortPair;
    for (const [rest, weekday] of withoutName(withoutMonth, culture.weekdays)) {
      const numbers = rest.match(/\d+/g) ?? [];
      const isAllKnown =
        !/[:+%$]|(?!\d)\p{N}/u.test(rest) && wordsIn(rest).every((word) => culture.fillers.has(word));
      if (isAllKnown && !isRange && numbers.length === (month === undefined ? 3 : 2))
        yield { numbers, month, weekday };
    }
  }
}

let english: Culture | undefined;

/** Spreadsheets write Sep where British English has Sept, and people write 23rd. */
function anyEnglish(): Culture {
  const american = cultureNamed('en-US');
  return (english ??= {
    ...american,
    months: new Map([...american.months, ['sept', 9]]),
    fillers: new Set(['st', 'nd', 'rd', 'th', 'of']),
  });
}

function ordersFor({ numbers, month }: Tokens, culture: Culture | undefined): (readonly Field[])[] {
  const isYearFirst =
    numbers[0]?.length === 4 || (culture?.order[0] === 'year' && numbers.at(-1)?.length !== 4);
  if (month !== undefined) {
    const isInDoubt = isYearFirst && numbers[0]?.length !== 4;
    return isInDoubt
      ? [
          ['year', 'day'],
          ['day', 'year'],
        ]
      : [isYearFirst ? ['year', 'day'] : ['day', 'year']];
  }
  if (isYearFirst) return [culture?.order[0] === 'year' ? culture.order : yearFirst];
  // A culture that puts the year first does not say which of the others leads when it comes last.
  return culture && culture.order[0] !== 'year' ? [culture.order] : [dayFirst, monthFirst];
}

function read({ numbers, month, weekday }: Tokens, order: readonly Field[]): Reading[] {
  const field = (name: Field): string => numbers[order.indexOf(name)] ?? String(month);
  const year = field('year');
  if (![2, 4].includes(year.length) || field('day').length > 2 || field('month').length > 2) return [];
  const isYearShort = year.length === 2;
  const day = dayOf(Number(year) + (isYearShort ? 2000 : 0), Number(field('month')), Number(field('day')));
  const fitsWeekday = weekday === undefined || (day !== undefined && toDate(day).getDay() === weekday);
  return [{ order, day: fitsWeekday ? day : undefined, isYearShort }];
}

/** Every way that a culture, or with none anyone, might mean the text. There is none if it looks like no date. */
export function readingsOf(text: string, culture: Culture | undefined): Reading[] {
  if (text.length > 100) return [];
  const digits = culture?.digits ?? [];
  const tidy = plain(text).replace(/\p{Nd}/gu, (digit) =>
    digits.includes(digit) ? String(digits.indexOf(digit)) : digit,
  );
  const iso = /^(\d{4})(-?)(\d\d)\2(\d\d)$/.exec(tidy);
  if (iso) return read({ numbers: [iso[1], iso[3], iso[4]] as string[] }, yearFirst);
  const own = culture ? [...tokensOf(tidy, culture)] : [];
  const speaksEnglish = culture === undefined || /^en\b/i.test(culture.name);
  return (own.length === 0 && speaksEnglish ? [...tokensOf(tidy, anyEnglish())] : own).flatMap((tokens) =>
    ordersFor(tokens, culture).flatMap((order) => read(tokens, order)),
  );
}
