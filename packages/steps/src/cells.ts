import { types, type Type } from '@keelson/types';
import { currentCulture, explainRefusal } from './culture.js';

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

/** Everything that a cell could stand for in the scenario's culture, the text itself first. */
export function readingsOf(text: string): unknown[] {
  if (text === '') return ['', undefined, null];
  const culture = currentCulture();
  const [number, day, money] = [culture.number(text), culture.date(text), culture.money(text)];
  const isExact = number !== undefined && number.replace(/\D/g, '').replace(/^0+|0+$/g, '').length <= 15;
  const isInstant = /T.*(Z|[+-]\d\d:\d\d)$/.test(text) && !types.dateTime().check(text).issues;
  return [
    text,
    ...(isExact ? [Number(number)] : []),
    ...(number === undefined ? [] : number.includes('.') ? [number] : [BigInt(number), number]),
    ...(day === undefined ? [] : [day, new Date(day)]),
    ...(isInstant ? [new Date(text)] : []),
    ...(money ? [money] : []),
    ...(/^(true|false)$/i.test(text) ? [text.toLowerCase() === 'true'] : []),
    ...parseJson(text),
  ];
}

/** A Keelson type would take `1.000` or `03/04/2012` by its own rules, so the culture reads those first. */
export function readingsFor(type: Type, text: string): { readings: unknown[]; refusal?: string } {
  const { shape } = type;
  if (shape.kind === 'nullable') return text === '' ? { readings: [null] } : readingsFor(shape.of, text);
  if (shape.kind === 'schema' || shape.kind === 'record') return { readings: readingsOf(text) };
  const isNumber = ['int32', 'int64', 'double', 'decimal'].includes(shape.kind);
  const neutral = isNumber
    ? currentCulture().number(text)
    : shape.kind === 'dateTime' && !text.includes(':')
      ? currentCulture().date(text)
      : text;
  if (neutral === undefined)
    return { readings: [], refusal: explainRefusal(isNumber ? 'number' : 'date', text) };
  const result = type.fromText(neutral);
  return result.issues
    ? { readings: [], refusal: `"${text}" ${result.issues[0]?.message}` }
    : { readings: [result.value] };
}
