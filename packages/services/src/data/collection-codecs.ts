import { createHash } from 'node:crypto';
import { quoted } from '../errors.js';
import { keyOf, XmlElement, type QName } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';
import { Mismatch, readValue, requireNoText, within, writeValue, type Codec, type Field } from './codec.js';
import { Fields } from './fields.js';
import { isObject, type CollectionNames } from './wire.js';

const isBuiltIn = (namespace: string): boolean => namespace === ns.schema || namespace === ns.serialization;

/** .NET's name for a generic type. It gains a digest of its arguments' namespaces unless all are built in. */
function genericName(name: string, parameters: readonly QName[]): string {
  const namespaces = parameters.map(({ namespace }) => namespace);
  const digest = namespaces.every(isBuiltIn)
    ? ''
    : createHash('md5')
        .update(` ${[parameters.length, ...namespaces].join(' ')}`)
        .digest()
        .toString('base64', 0, 6)
        .replaceAll('/', '_S')
        .replaceAll('+', '_P');
  return `${name}Of${parameters.map((parameter) => parameter.name).join('')}${digest}`;
}

/** In .NET a nullable value type is another type, which shows in the names of collections. */
function argumentName(codec: Codec): QName {
  return codec.isNullable && codec.isValueType
    ? { name: genericName('Nullable', [codec]), namespace: `${ns.dataContract}System` }
    : codec;
}

function readItems<Item>(parent: XmlElement, expected: QName, read: (element: XmlElement) => Item): Item[] {
  requireNoText(parent);
  return parent.children.map((element, index) => {
    try {
      if (element.is(expected.name, expected.namespace)) return read(element);
      throw new Mismatch(
        `is the element ${quoted(keyOf(element))}, where the contract has ${quoted(keyOf(expected))}`,
      );
    } catch (error) {
      throw within(index, error);
    }
  });
}

function writeItems<Item>(items: Iterable<Item>, write: (item: Item) => XmlElement): XmlElement[] {
  const elements: XmlElement[] = [];
  try {
    for (const item of items) elements.push(write(item));
  } catch (error) {
    throw within(elements.length, error);
  }
  return elements;
}

export function listCodec(item: Codec, names: CollectionNames): Codec {
  const argument = argumentName(item);
  const usualNamespace = names.name
    ? ns.dataContract
    : isBuiltIn(argument.namespace)
      ? ns.arrays
      : argument.namespace;
  const { name = `ArrayOf${argument.name}`, namespace = usualNamespace, itemName = item.name } = names;
  const itemElement = { name: itemName, namespace };
  return {
    name,
    namespace,
    isValueType: false,
    form: { kind: 'list', item, itemName },
    read: (parent, graph) => readItems(parent, itemElement, (element) => readValue(item, element, graph)),
    write(parent, value, graph) {
      if (!Array.isArray(value)) throw new Mismatch('must be a list');
      parent.children = writeItems(value, (each) => writeValue(item, itemElement, each, graph));
    },
  };
}

export function dictionaryCodec(
  [key, value]: readonly [Pick<Field, 'type' | 'codec'>, Pick<Field, 'type' | 'codec'>],
  names: CollectionNames,
  kind: 'map' | 'dictionary',
): Codec {
  const generic = genericName('KeyValue', [argumentName(key.codec), argumentName(value.codec)]);
  const {
    name = `ArrayOf${generic}`,
    namespace = names.name ? ns.dataContract : ns.arrays,
    itemName = generic,
  } = names;
  const fields = new Fields([
    { ...key, key: 'key', name: names.keyName ?? 'Key', namespace, required: true },
    { ...value, key: 'value', name: names.valueName ?? 'Value', namespace, required: true },
  ]);
  return {
    name,
    namespace,
    isValueType: false,
    form: { kind: 'dictionary', entryName: itemName, fields: fields.list, isMap: kind === 'map' },
    read(parent, graph) {
      const entries = new Map<unknown, unknown>();
      readItems(parent, { name: itemName, namespace }, (element) => {
        const entry: Record<string, unknown> = {};
        fields.read(element, entry, graph);
        if (entries.has(entry.key)) throw new Mismatch('has the key of an earlier entry');
        entries.set(entry.key, entry.value);
      });
      return kind === 'map' ? entries : Object.fromEntries(entries as Map<string, unknown>);
    },
    write(parent, from, graph) {
      if (kind === 'map' ? !(from instanceof Map) : !isObject(from) || Symbol.iterator in from)
        throw new Mismatch(kind === 'map' ? 'must be a Map' : 'must be a plain object');
      const entries = kind === 'map' ? (from as Map<unknown, unknown>) : Object.entries(from as object);
      graph.depth++;
      parent.children = writeItems<readonly [unknown, unknown]>(entries, ([key, value]) => {
        const element = new XmlElement(itemName, namespace);
        fields.write(element, { key, value }, graph);
        return element;
      });
      graph.depth--;
    },
  };
}
