import { types } from '@keelson/types';
import { accepted, at, Mismatch, type Codec } from '../data/codec.js';
import { inheritedFields } from '../data/compile.js';
import { ns } from '../xml/namespaces.js';
import { isText, scalarFrom, textIn, type Dialect, type FormOf, type Schema } from './dialect.js';
import type { JsonNode } from './parse.js';
import { instantOf, isoOf, readDate, writeDate } from './wcf-dates.js';

const byte = types.int32({ min: 0, max: 255 });
const offsetMinutes = types.int32({ min: -840, max: 840 });

function quote(text: string): string {
  return JSON.stringify(text).replace(/[/\u0085\u2028\u2029\ud800-\udfff\ufffe\uffff]/g, (unit) =>
    unit === '/' ? '\\/' : `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function typeMark({ name, namespace }: Codec): string {
  if (namespace.startsWith(ns.dataContract)) return `${name}:#${namespace.slice(ns.dataContract.length)}`;
  return namespace ? `${name}:${namespace.replace(/^[#\\]/, '\\$&')}` : name;
}

function readOffsetDate(json: JsonNode): string {
  const minutes = json instanceof Map ? json.get('OffsetMinutes') : undefined;
  if (!(json instanceof Map) || !minutes)
    throw new Mismatch('must be an object with DateTime and OffsetMinutes');
  return isoOf({
    ...at('DateTime', () => readDate(json.get('DateTime'))),
    offset: at('OffsetMinutes', () => accepted(offsetMinutes.fromText(textIn(minutes)))),
  });
}

function readBytes(json: JsonNode): Uint8Array {
  if (!Array.isArray(json)) throw new Mismatch('must be a list of numbers from 0 to 255');
  return Uint8Array.from(json, (item, index) => at(index, () => accepted(byte.fromText(textIn(item)))));
}

function numberOf({ members }: FormOf<'enumeration'>, value: unknown): bigint {
  return [value].flat().reduce((bits: bigint, name) => bits | BigInt(members[name as string] ?? 0), 0n);
}

const integer = { type: 'integer' };
const date = {
  type: 'string',
  pattern: '^/Date\\(-?\\d+([+-]\\d{4})?\\)/$',
  examples: ['/Date(1577934245123)/'],
};
const objectOf = (properties: Schema): Schema => ({ type: 'object', properties });
const scalarSchemas: Partial<Record<string, Schema>> = {
  boolean: { type: 'boolean' },
  dateTime: date,
  base64Binary: { type: 'array', items: integer },
  ...Object.fromEntries(['double', 'float', 'decimal'].map((name) => [name, { type: 'number' }])),
  ...Object.fromEntries(['guid', 'duration'].map((name) => [name, { type: 'string' }])),
};

/** `outer` is the classes around this value, at which a type that holds itself must stop. */
function schemaOf(codec: Codec, outer: readonly unknown[] = []): Schema {
  const { form } = codec;
  const inner = (part: Codec): Schema => schemaOf(part, [...outer, form]);
  if (codec.isNullable)
    return { anyOf: [schemaOf({ ...codec, isNullable: false }, outer), { type: 'null' }] };
  switch (form.kind) {
    case 'enumeration':
      return form.flags ? integer : { ...integer, enum: Object.values(form.members) };
    case 'list':
      return { type: 'array', items: inner(form.item) };
    case 'dictionary': {
      const [Key, Value] = form.fields.map((field) => inner(field.codec));
      return { type: 'array', items: objectOf({ Key, Value }) };
    }
    case 'class':
      if (outer.includes(form)) return {};
      return objectOf(
        Object.fromEntries(inheritedFields(codec).map((each) => [each.name, inner(each.codec)])),
      );
    case 'choice':
      return form.declared ? { anyOf: form.known().map(inner) } : {};
    default:
      return scalarSchemas[codec.name] ?? (isText(codec) ? { type: 'string' } : integer);
  }
}

/** The JSON of DataContractJsonSerializer. */
export const wcfJson: Dialect = {
  nameOf: ({ name }) => name,
  typeMember: '__type',
  typeMark,
  marksAll: false,
  entryNames: () => ['Key', 'Value'],
  quote,
  readScalar(codec, json) {
    const { form, name } = codec;
    if (form.kind === 'class') return scalarFrom(codec, readOffsetDate(json));
    if (form.kind === 'builtIn' && name === 'base64Binary') return readBytes(json);
    return scalarFrom(
      codec,
      form.kind === 'builtIn' && name === 'dateTime' ? isoOf(readDate(json)) : textIn(json),
    );
  },
  writeScalar({ form, name }, value) {
    if (form.kind === 'enumeration') return String(numberOf(form, value));
    if (value instanceof Uint8Array) return `[${value.join()}]`;
    if (Object.is(value, -0)) return '-0';
    if (typeof value !== 'string' || name === 'decimal') return String(value).replace('Infinity', 'INF');
    if (name === 'dateTime') return writeDate(instantOf(value));
    if (form.kind !== 'class') return quote(value);
    const { milliseconds, offset } = instantOf(value);
    return `{"DateTime":${writeDate({ milliseconds })},"OffsetMinutes":${offset}}`;
  },
  schemaOf: ({ codec }) => schemaOf(codec),
};
