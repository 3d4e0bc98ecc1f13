import { types, type Result, type Type } from '@keelson/types';
import type { QName } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';
import { defineType, refuse, withWire } from './wire.js';

/** A type whose XML is text. */
export interface Primitive extends QName {
  /** The text of .NET's default. A reference type has none. */
  readonly zero?: string;
  /** By default the type's own `fromText`. */
  readonly parse?: (text: string, type: Type) => Result<unknown>;
  readonly format?: (value: never) => string;
}

const xs = (name: string, zero?: string): Primitive => ({ name, namespace: ns.schema, zero });
const ser = (name: string, zero: string): Primitive => ({ name, namespace: ns.serialization, zero });

const real: Pick<Primitive, 'parse' | 'format'> = {
  parse: (text, type) => type.fromText(text.replace('INF', 'Infinity')),
  format: (value: number) => (Object.is(value, -0) ? '-0' : String(value).replace('Infinity', 'INF')),
};

const truths = new Map([
  ['true', true],
  ['1', true],
  ['false', false],
  ['0', false],
]);

/** By the kind of a shared type's shape. */
export const primitives: Readonly<Partial<Record<string, Primitive>>> = {
  string: xs('string'),
  url: xs('anyURI'),
  boolean: { ...xs('boolean', 'false'), parse: (text, type) => type.check(truths.get(text.trim())) },
  int32: xs('int', '0'),
  int64: xs('long', '0'),
  double: { ...xs('double', '0'), ...real },
  decimal: xs('decimal', '0'),
  dateTime: xs('dateTime', '0001-01-01T00:00:00'),
  guid: ser('guid', '00000000-0000-0000-0000-000000000000'),
  // Other stacks write the years and months even when there are none.
  duration: { ...ser('duration', 'PT0S'), parse: (text, type) => type.fromText(text.replace(/P0Y0M/, 'P')) },
};

function primitive<Of extends Type>(type: Of, form: Primitive): Of {
  return withWire(type, { kind: 'primitive', primitive: form });
}

function whole(name: string, min: number, max: number): () => Type<number> {
  return () => primitive(types.int32({ min, max }), xs(name, '0'));
}

/** A scalar that is described by its check alone. */
function scalar<Value, In = Value>(
  check: (input: unknown) => Result<Value>,
  fromText: (text: string) => Result<Value>,
  like: Type,
): Type<Value, In> {
  return defineType({
    check,
    fromText,
    fromJson: (json) => (typeof json === 'string' ? fromText(json) : check(json)),
    toJson: (value) => like.toJson(value),
    jsonSchema: () => like.jsonSchema(),
  });
}

const digitsOf = (text: string): bigint | undefined =>
  /^\s*\+?\d{1,40}\s*$/.test(text) ? BigInt(text) : undefined;

function unsigned<Value>(
  name: string,
  bits: bigint,
  convert: (value: bigint) => Value,
  like: Type,
): Type<Value> {
  const check = (input: unknown): Result<Value> => {
    const value = Number.isSafeInteger(input) ? BigInt(input as number) : input;
    return typeof value === 'bigint' && value >= 0n && value < 2n ** bits
      ? { value: convert(value) }
      : refuse(`must be a whole number from 0 to ${2n ** bits - 1n}`);
  };
  return primitive(
    scalar(check, (text) => check(digitsOf(text)), like),
    xs(name, '0'),
  );
}

/** The shortest number that is the same 32-bit float, so that .NET's 0.1f is 0.1 in every encoding. */
function shortestFloat(value: number): number {
  const float = Math.fround(value);
  if (float === 0 || !Number.isFinite(float)) return float;
  for (let digits = 1; ; digits++) {
    const shorter = Number(float.toPrecision(digits));
    if (Math.fround(shorter) === float) return shorter;
  }
}

function float(): Type<number> {
  const double = types.double();
  const narrow = (result: Result<number>): Result<number> =>
    result.issues
      ? result
      : Number.isFinite(result.value) && !Number.isFinite(Math.fround(result.value))
        ? refuse('must be a number that fits in 32 bits')
        : { value: shortestFloat(result.value) };
  const type = scalar(
    (input) => narrow(double.check(input)),
    (text) => narrow(double.fromText(text)),
    double,
  );
  return primitive(type, { ...xs('float', '0'), ...real });
}

function char(): Type<string> {
  const code = types.int32({ min: 0, max: 0xffff });
  return primitive(types.string({ minLength: 1, maxLength: 1 }), {
    ...ser('char', '0'),
    parse: (text) => {
      const result = code.fromText(text);
      return result.issues ? result : { value: String.fromCharCode(result.value) };
    },
    format: (value: string) => String(value.charCodeAt(0)),
  });
}

function dateTimeOffset(): Type<string, string | Date> {
  const dateTime = types.dateTime();
  const check = (input: unknown): Result<string> => {
    const result = dateTime.check(input);
    return !result.issues && /(Z|[+-]\d\d:\d\d)$/.test(result.value)
      ? { value: result.value.replace(/(Z|-00:00)$/, '+00:00') }
      : refuse('must be a date and time with an offset, such as 2020-03-04T05:06:07+02:00');
  };
  return withWire(scalar<string, string | Date>(check, check, dateTime), { kind: 'dateTimeOffset' });
}

/** .NET's other scalars. */
export const dotnetScalars = {
  int8: whole('byte', -128, 127),
  uint8: whole('unsignedByte', 0, 255),
  int16: whole('short', -32_768, 32_767),
  uint16: whole('unsignedShort', 0, 65_535),
  uint32: (): Type<number> => unsigned('unsignedInt', 32n, Number, types.double()),
  uint64: (): Type<bigint, bigint | number> => unsigned('unsignedLong', 64n, BigInt, types.int64()),
  float,
  char,
  dateTimeOffset,
};
