import { Readable } from 'node:stream';
import { types as shared, type Json, type Result, type Type } from '@keelson/types';
import { invalidContract, requireKnown } from '../errors.js';
import { compile, objectChoices } from './compile.js';
import type { DataContract } from './data-contract.js';
import { dotnetScalars } from './primitives.js';
import { parseContent } from './raw.js';
import {
  defineType,
  isObject,
  once,
  refuse,
  withWire,
  type CollectionNames,
  type Input,
  type Lazy,
  type Names,
  type Output,
} from './wire.js';

const listNames = ['name', 'namespace', 'itemName'];
const entryNames = [...listNames, 'keyName', 'valueName'];

function named<Of extends Type>(type: Of, names: CollectionNames, known: readonly string[]): Of {
  requireKnown(names, known, `types.${type.shape.kind}`, invalidContract);
  return withWire(type, { kind: 'named', names });
}

/** An enum, which travels by name. A list is numbered from 0; an object gives its own numbers. */
function enumeration<const Name extends string, const Flags extends boolean = false>(
  members: readonly Name[] | Readonly<Record<Name, number>>,
  options: Names & { readonly flags?: Flags } = {},
): Flags extends true ? Type<Name[], readonly Name[]> : Type<Name> {
  const type = shared.enumeration(members, { flags: options.flags });
  return named(type, options, ['name', 'namespace', 'flags']) as never;
}

/** An array or list. Names are needed only for a class with the CollectionDataContract attribute. */
function array<Item extends Type>(
  item: Item,
  names: Omit<CollectionNames, 'keyName' | 'valueName'> = {},
): Type<Output<Item>[], readonly Input<Item>[]> {
  return named(shared.array(item), names, listNames);
}

/** A dictionary with text as its keys, as a plain object. */
function dictionary<Item extends Type>(
  item: Item,
  names: CollectionNames = {},
): Type<Record<string, Output<Item>>, Readonly<Record<string, Input<Item>>>> {
  return named(shared.dictionary(item), names, entryNames);
}

/** A dictionary with keys of any type, as a Map. Its JSON is a list of `{ key, value }`. */
function map<Key extends Type, Item extends Type>(
  key: Key,
  value: Item,
  names: CollectionNames = {},
): Type<Map<Output<Key>, Output<Item>>, ReadonlyMap<Input<Key>, Input<Item>>> {
  requireKnown(names, entryNames, 'types.map', invalidContract);
  const entries = shared.array(shared.record({ key: key, value: value }));
  const listOf = (from: unknown): { key: unknown; value: unknown }[] =>
    Array.from(from as Map<unknown, unknown>, ([key, value]) => ({ key, value }));
  const asMap = (result: ReturnType<typeof entries.check>): Result<unknown> =>
    result.issues ? result : { value: new Map(result.value.map((entry) => [entry.key, entry.value])) };
  return defineType(
    {
      check: (input) =>
        input instanceof Map ? asMap(entries.check(listOf(input))) : refuse('must be a Map'),
      fromJson: (json) => asMap(entries.fromJson(json)),
      toJson: (from) => entries.toJson(listOf(from)),
      jsonSchema: () => entries.jsonSchema(),
    },
    { kind: 'map', key, value, names },
  );
}

type Tagged<Of extends DataContract> = Of extends unknown ? Output<Of> & { $type: Of['name'] } : never;
type TaggedInput<Of extends DataContract> = Of extends unknown
  ? Input<Of> & { readonly $type: Of['name'] }
  : never;

/** The checks and JSON form of a value whose `$type` chooses its type. `key` is where the rest is, if not beside it. */
function tagged(
  choices: () => ReadonlyMap<unknown, Type>,
  key?: string,
): Pick<Type, 'check' | 'fromJson' | 'toJson' | 'jsonSchema'> {
  const unpack = (value: Record<string, unknown>): unknown => (key ? value[key] : value);
  const pack = ($type: unknown, value: unknown): object =>
    key ? { $type, [key]: value } : { $type, ...(value as object) };
  const read = (input: unknown, reading: 'check' | 'fromJson'): Result<unknown> => {
    const [first] = choices().keys();
    const $type = isObject(input) ? (input.$type ?? (key ? undefined : first)) : undefined;
    const result = choices()
      .get($type)
      ?.[reading](unpack(input as Record<string, unknown>));
    if (!result) return refuse(`must be an object whose $type is one of ${[...choices().keys()].join(', ')}`);
    return result.issues ? result : { value: pack($type, result.value) };
  };
  return {
    check: (input) => read(input, 'check'),
    fromJson: (json) => read(json, 'fromJson'),
    toJson: (value) => {
      const { $type } = value as Record<string, unknown>;
      return pack(
        $type,
        choices()
          .get($type)
          ?.toJson(unpack(value as Record<string, unknown>)),
      ) as Json;
    },
    jsonSchema: () => ({ type: 'object', properties: { $type: { enum: [...choices().keys()] } } }),
  };
}

/** A base class with its known types. `$type` holds the name of a value's contract; the base may leave it out. */
function polymorphic<Base extends DataContract, Subtype extends DataContract>(
  base: Base,
  subtypes: readonly Subtype[],
): Type<Tagged<Base | Subtype>, TaggedInput<Subtype> | (Input<Base> & { readonly $type?: Base['name'] })> {
  const choices = once(() => new Map([base, ...subtypes].map((type) => [type.name, type])));
  return defineType(tagged(choices), { kind: 'polymorphic', base, subtypes: () => subtypes });
}

/** What C# declares as `object`: `{ $type, value }`, where `$type` names a primitive (`int`, `guid`…) or a known type. */
function object(knownTypes: Lazy<readonly Type[]> = []): Type<{ $type: string; value: unknown }> {
  const known = once(knownTypes);
  const choices = once(
    () => new Map(objectChoices(known()).map((type) => [compile(type, 'object').name, type])),
  );
  return defineType(tagged(choices, 'value'), { kind: 'object', known });
}

/** Whatever an element holds, as the text of its XML. */
function xml(): Type<string> {
  const check = (input: unknown): Result<unknown> => {
    const { issues } = parseContent(input);
    return issues ? { issues } : { value: input };
  };
  const parts = {
    check,
    fromJson: check,
    fromText: check,
    toJson: String,
    jsonSchema: () => ({ type: 'string' }),
  };
  return defineType(parts, { kind: 'xml' });
}

/** A Stream, which must be alone in the body of its request or reply. It arrives as a Readable. */
function stream(): Type<Readable, AsyncIterable<Uint8Array> | Uint8Array> {
  const check = (input: unknown): Result<unknown> =>
    input instanceof Uint8Array || (isObject(input) && Symbol.asyncIterator in input)
      ? {
          value: Readable.from(
            input instanceof Uint8Array ? [input] : (input as unknown as AsyncIterable<unknown>),
          ),
        }
      : refuse('must be a stream, an async iterable of bytes or a Uint8Array');
  const bytes = shared.bytes();
  return defineType(
    {
      check,
      fromJson: (json) => bytes.fromJson(json),
      toJson: (value) => (value instanceof Uint8Array ? bytes.toJson(value) : '[stream]'),
      jsonSchema: () => bytes.jsonSchema(),
    },
    { kind: 'stream' },
  );
}

const own = { ...dotnetScalars, enumeration, array, dictionary, map, polymorphic, object, xml, stream };

export const dataTypes: Omit<typeof shared, keyof typeof own> & typeof own = { ...shared, ...own };
