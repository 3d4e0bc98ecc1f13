import { isDeepStrictEqual } from 'node:util';
import { types, type Type } from '@keelson/types';
import { currentCulture, explainRefusal } from './culture.js';
import { exactNumber, type Money } from './numbers.js';

/** "Start date", "start_date" and "startDate" all name one field. */
export function sameName(a: string, b: string): boolean {
  const bare = (name: string): string => name.replace(/[\s_-]/g, '').toLowerCase();
  return bare(a) === bare(b);
}

function parseJson(text: string): unknown[] {
  try {
    return /^[[{]/.test(text) ? [JSON.parse(text)] : [];
  } catch {
    return [];
  }
}

/**
 * Everything that a cell could stand for in the scenario's culture. The text comes late, because a schema that
 * coerces would take it by JavaScript's rules: 03/04/2012 as March, and "false" as true.
 */
export function readingsOf(text: string): unknown[] {
  if (text === '') return [undefined, null, ''];
  const culture = currentCulture();
  const [digits, day, money] = [culture.number(text), culture.date(text), culture.money(text)];
  const isInstant = /T.*(Z|[+-]\d\d:\d\d)$/.test(text) && !types.dateTime().check(text).issues;
  return [
    digits && exactNumber(digits),
    digits && !digits.includes('.') ? BigInt(digits) : undefined,
    day && new Date(day),
    isInstant ? new Date(text) : undefined,
    /^(true|false)$/i.test(text) ? text.toLowerCase() === 'true' : undefined,
    text,
    day,
    money,
    ...parseJson(text),
  ].filter((reading) => reading !== undefined);
}

/** A Keelson type would take `1.000` or `03/04/2012` by its own rules, so the culture reads those first. */
export function readingsFor(type: Type, text: string): { readings: unknown[]; refusal?: string } {
  const { shape } = type;
  if (shape.kind === 'nullable') return text === '' ? { readings: [null] } : readingsFor(shape.of, text);
  if (shape.kind === 'schema' || shape.kind === 'record') return { readings: readingsOf(text) };
  const isNumber = ['int32', 'int64', 'double', 'decimal'].includes(shape.kind);
  const isDay = shape.kind === 'dateTime' && !text.includes(':');
  const neutral = isNumber ? currentCulture().number(text) : isDay ? currentCulture().date(text) : text;
  if (neutral === undefined)
    return { readings: [], refusal: explainRefusal(isNumber ? 'number' : 'date', text) };
  const result = type.fromText(neutral);
  return result.issues
    ? { readings: [], refusal: `"${text}" ${result.issues[0]?.message}` }
    : { readings: [result.value] };
}

function withoutTrailingZeros(decimal: unknown): string {
  return String(decimal).replace(/\.0*$|(\.\d*[1-9])0+$/, '$1');
}

/** Makes the test of whether a cell stands for a value. A day stands for any moment of it, in UTC. */
export function matcherOf(text: string): (actual: unknown) => boolean {
  const culture = currentCulture();
  const [readings, digits, day, money] = [
    readingsOf(text),
    culture.number(text),
    culture.date(text),
    culture.money(text),
  ];
  return (actual) => {
    if (readings.some((reading) => reading === actual || isDeepStrictEqual(reading, actual))) return true;
    if (actual instanceof Date) return day !== undefined && String(actual.toJSON()).startsWith(day);
    // Text with a point is an exact decimal. Without one it may be a code, whose sign and zeros matter.
    if (typeof actual === 'string') return actual.includes('.') && actual === digits;
    const { amount, currency } = Object(actual) as Partial<Money>;
    return (
      money !== undefined &&
      currency === money.currency &&
      withoutTrailingZeros(amount) === withoutTrailingZeros(money.amount)
    );
  };
}
