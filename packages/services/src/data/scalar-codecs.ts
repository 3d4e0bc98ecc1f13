import { types, type Result, type Shape, type Type } from '@keelson/types';
import { quoted } from '../errors.js';
import { XmlElement, type QName } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';
import { accepted, Mismatch, textOf, type Codec } from './codec.js';
import type { Primitive } from './primitives.js';

const loneSurrogate = /\p{Surrogate}/u;

export function requireWhole(text: string): string {
  if (loneSurrogate.test(text))
    throw new Mismatch('holds half of a surrogate pair, which UTF-8 cannot carry');
  return text;
}

export function primitiveCodec(type: Type, primitive: Primitive): Codec {
  const { name, namespace, zero } = primitive;
  const parse = primitive.parse ?? ((text: string): Result<unknown> => type.fromText(text));
  const format = primitive.format ?? (zero === undefined ? requireWhole : String);
  const fallback = zero === undefined ? undefined : parse(zero, type);
  return {
    name,
    namespace,
    form: { kind: 'builtIn' },
    isValueType: zero !== undefined,
    absent: fallback && !fallback.issues ? () => fallback.value : undefined,
    read: (element) => accepted(parse(textOf(element), type)),
    write(element, value) {
      element.text = format(accepted(type.check(value)) as never);
    },
  };
}

export function bytesCodec(): Codec {
  const type = types.bytes();
  return {
    name: 'base64Binary',
    namespace: ns.schema,
    form: { kind: 'builtIn' },
    isValueType: false,
    read: (element) => accepted(element.bytes ? type.check(element.bytes) : type.fromText(textOf(element))),
    write(element, value) {
      element.bytes = accepted(type.check(value));
    },
  };
}

export function enumerationCodec(shape: Extract<Shape, { kind: 'enumeration' }>, name: QName): Codec {
  const { members, flags } = shape;
  const type = types.enumeration(members, { flags });
  const zero = type.check(0);
  const requireMember = (word: unknown): string => {
    if (typeof word === 'string' && Object.hasOwn(members, word)) return word;
    throw new Mismatch(
      `must be ${flags ? 'a list drawn from' : 'one of'} ${Object.keys(members).join(', ')}`,
    );
  };
  return {
    ...name,
    form: { kind: 'enumeration', members, flags },
    isValueType: true,
    absent: zero.issues ? undefined : () => (flags ? [] : zero.value),
    read(element) {
      const text = textOf(element);
      if (!flags) return requireMember(Object.hasOwn(members, text) ? text : text.trim());
      return accepted(type.check(text.split(/\s+/).filter(Boolean).map(requireMember)));
    },
    write(element, value) {
      const words: unknown[] = !flags ? [value] : Array.isArray(value) ? value : [undefined];
      element.text = words.map(requireMember).join(' ');
    },
  };
}

/** Moves the clock part of ISO text, and leaves its fraction of a second alone. */
function shifted(text: string, minutes: number, zone: string): string {
  const clock = new Date(Date.parse(`${text.slice(0, 19)}Z`) + minutes * 60_000).toISOString();
  return clock.slice(0, -5) + (/\.\d+/.exec(text)?.[0] ?? '') + zone;
}

export function minutesOf(text: string): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):(\d\d)$/.exec(text) ?? [];
  return (Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -1 : 1);
}

export function zoneOf(minutes: number): string {
  const size = Math.abs(minutes);
  const digits = [Math.floor(size / 60), size % 60].map((part) => String(part).padStart(2, '0')).join(':');
  return (minutes < 0 ? '-' : '+') + digits;
}

export function dateTimeOffsetCodec(type: Type, [utc, offset]: readonly [Codec, Codec]): Codec {
  const namespace = `${ns.dataContract}System`;
  const fields = [
    { key: 'DateTime', name: 'DateTime', namespace, type, required: true, codec: utc },
    { key: 'OffsetMinutes', name: 'OffsetMinutes', namespace, type, required: true, codec: offset },
  ];
  return {
    name: 'DateTimeOffset',
    namespace,
    form: { kind: 'class', isReference: false, fields: () => fields },
    isValueType: true,
    absent: () => '0001-01-01T00:00:00+00:00',
    read(element, graph) {
      const [instant, minutes] = fields.map(({ name, codec }) => {
        const part = element.child(name, namespace);
        if (!part) throw new Mismatch(`lacks ${name} in the namespace ${quoted(namespace)}`);
        return codec.read(part, graph);
      }) as [string, number];
      return accepted(type.check(shifted(instant, minutes - minutesOf(instant), zoneOf(minutes))));
    },
    write(element, value, graph) {
      const text = accepted(type.check(value)) as string;
      const values = [shifted(text, -minutesOf(text), 'Z'), minutesOf(text)];
      element.children = fields.map(({ name, codec }, index) => {
        const part = new XmlElement(name, namespace);
        codec.write(part, values[index], graph);
        return part;
      });
    },
  };
}
