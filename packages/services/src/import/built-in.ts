import type { QName } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';
import { Invocation, type Callee } from './code.js';

/** A schema's type, as generated code. */
export interface Mapped {
  readonly code: unknown;
  /** The TypeScript type of its values. */
  readonly type: string;
  /** Whether .NET has a default for it that is not null. */
  readonly hasDefault?: boolean;
  readonly isText?: boolean;
}

const text = (callee: Callee, type: string, hasDefault: boolean, ...args: unknown[]): Mapped => ({
  code: new Invocation(callee, ...args),
  type,
  hasDefault,
  isText: true,
});

export const string = text('types.string', 'string', false);
const bytes = text('types.bytes', 'Uint8Array', false);
export const rawXml: Mapped = { code: new Invocation('types.xml'), type: 'string' };
const int64 = text('types.int64', 'bigint', true);

const known = new Map<string, Mapped>([
  ...Object.entries({
    boolean: text('types.boolean', 'boolean', true),
    byte: text('types.int8', 'number', true),
    unsignedByte: text('types.uint8', 'number', true),
    short: text('types.int16', 'number', true),
    unsignedShort: text('types.uint16', 'number', true),
    int: text('types.int32', 'number', true),
    unsignedInt: text('types.uint32', 'number', true),
    unsignedLong: text('types.uint64', 'bigint', true),
    float: text('types.float', 'number', true),
    double: text('types.double', 'number', true),
    decimal: text('types.decimal', 'string', true),
    dateTime: text('types.dateTime', 'string', true),
    base64Binary: bytes,
    long: int64,
    integer: int64,
    positiveInteger: { ...int64, hasDefault: false },
    negativeInteger: { ...int64, hasDefault: false },
    nonNegativeInteger: int64,
    nonPositiveInteger: int64,
  }).map(([name, mapped]) => [`${ns.schema} ${name}`, mapped] as const),
  [`${ns.serialization} char`, text('types.char', 'string', true)],
  [`${ns.serialization} duration`, text('types.duration', 'string', true)],
  [`${ns.serialization} guid`, text('types.guid', 'string', true)],
  ['http://microsoft.com/wsdl/types/ guid', text('types.guid', 'string', true)],
  [`${ns.message} StreamBody`, bytes],
  [`${ns.keelson} XmlContent`, rawXml],
  [
    `${ns.dataContract}System DateTimeOffset`,
    { code: new Invocation('types.dateTimeOffset'), type: 'string', hasDefault: true },
  ],
]);

/** XML Schema's other simple types, such as date, anyURI and a duration with months, stay as their text. */
export function builtIn({ name, namespace }: QName): Mapped | undefined {
  return (
    known.get(`${namespace} ${name}`) ?? (namespace === ns.schema && name !== 'anyType' ? string : undefined)
  );
}

export function orNull(mapped: Mapped): Mapped {
  return {
    ...mapped,
    code: new Invocation('types.nullable', mapped.code),
    type: `${mapped.type} | null`,
    hasDefault: true,
  };
}

export function listOf({ code, type }: Mapped, names?: object): Mapped {
  return {
    code: new Invocation('types.array', ...(names ? [code, names] : [code])),
    type: /^\w+$/.test(type) ? `${type}[]` : `(${type})[]`,
  };
}
