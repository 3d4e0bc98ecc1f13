// Values as they are written in an address.
import { types, type Type } from '@keelson/types';
import { decimalOf } from './decimal.js';
import { scalars, type Kind, type Scalar } from './scalars.js';
import type { Scanner } from './scanner.js';

export interface Literal {
  readonly form: 'literal';
  readonly at: number;
  readonly kind: Kind;
  readonly value: unknown;
}

type Value = readonly [Kind, unknown];

const words = new Map<string, Value>([
  ['null', ['null', null]],
  ['true', ['boolean', true]],
  ['false', ['boolean', false]],
  ['INF', ['double', Infinity]],
  ['-INF', ['double', -Infinity]],
  ['NaN', ['double', NaN]],
]);

function numberOf(text: string): Value {
  if (/^[+-]?\d{1,15}$/.test(text)) return ['integer', Number(text)];
  if (/^[+-]?\d{1,40}$/.test(text)) return ['integer', BigInt(text)];
  return /^[+-]?\d{1,40}\.\d{1,28}$/.test(text) ? ['decimal', decimalOf(text)] : ['double', Number(text)];
}

function valueAt(scanner: Scanner): Value | undefined {
  const { at } = scanner;
  const typed = (type: Type, scalar: Scalar, text: string): Value => {
    const result = type.fromText(text);
    if (result.issues) scanner.fail(`This value ${result.issues[0]?.message}.`, at);
    return [scalar.kind, scalar.operand(result.value)];
  };

  const prefix = scanner.match(/(duration|binary|)(?=')/iy)?.[0].toLowerCase();
  if (prefix !== undefined) {
    const quoted =
      scanner.match(/'((?:[^']|'')*)'(?!')/y)?.[1] ??
      scanner.fail("This text has no closing quote. Add one, and write a quote inside text as ''.", at);
    if (prefix === 'duration') return typed(types.duration(), scalars.duration, quoted);
    if (prefix === '') return ['string', quoted.replaceAll("''", "'")];
    if (!/^[\w+/-]*={0,2}$/.test(quoted)) scanner.fail("This value must be base64, as in binary'AQID'.", at);
    return ['binary', scalars.bytes.operand(Buffer.from(quoted, 'base64url'))];
  }
  const guid = scanner.match(/[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b/iy);
  if (guid) return ['guid', guid[0].toLowerCase()];
  const date = scanner.match(/\d{4}-\d\d-\d\d(T[\d:.]+(Z|[+-]\d\d:\d\d)?)?/iy);
  if (date?.[1] && !date[2])
    scanner.fail('This time has no zone. End it with Z, or an offset with + written as %2B.', at);
  if (date) return typed(types.dateTime(), scalars.dateTime, date[0]);
  const number = scanner.match(/[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?/iy);
  if (number) return numberOf(number[0]);
  return words.get(scanner.match(/(?:null|true|false|-?INF|NaN)(?![\p{L}\p{Nd}_])/uy)?.[0] ?? '');
}

export function parseLiteral(scanner: Scanner): Literal | undefined {
  const { at } = scanner;
  const found = valueAt(scanner);
  return found && { form: 'literal', at, kind: found[0], value: found[1] };
}

export function literalText(type: Scalar, value: unknown): string {
  const text = type.text(value);
  if (type.kind === 'string') return `'${text.replaceAll("'", "''")}'`;
  return type.kind === 'duration' ? `duration'${text}'` : text;
}
