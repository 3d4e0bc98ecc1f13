// A request's or a reply's body, in JSON, in XML or as the bytes of a stream.
import type { Readable } from 'node:stream';
import type { Format } from '../contract/http.js';
import type { Values } from '../contract/payload.js';
import { at, Mismatch, readValue, rootNameOf, writeValue, type Codec, type Field } from '../data/codec.js';
import { Fields } from '../data/fields.js';
import { quoted } from '../errors.js';
import type { Dialect } from '../json/dialect.js';
import { parseJson } from '../json/parse.js';
import { plainJson } from '../json/plain.js';
import { JsonReader } from '../json/read.js';
import { wcfJson } from '../json/wcf.js';
import { JsonWriter } from '../json/write.js';
import { keyOf, XmlElement, type QName } from '../xml/element.js';
import { decodeXml, parseXml } from '../xml/parse.js';
import { printXml } from '../xml/print.js';
import type { Layout, Route } from './routes.js';

export interface Notation {
  readonly format: Format;
  readonly json: Route['json'];
}

export interface Document extends Notation {
  readonly bytes: Buffer;
  readonly charset: string | undefined;
  readonly maxDepth: number;
}

export function dialectOf({ json }: Pick<Notation, 'json'>): Dialect {
  return json === 'wcf' ? wcfJson : plainJson;
}

function rootIn({ bytes, charset, maxDepth }: Document, expected: QName): XmlElement {
  const root = parseXml(decodeXml(bytes, charset), maxDepth);
  if (root.is(expected.name, expected.namespace)) return root;
  throw new Mismatch(
    `is the element ${quoted(keyOf(root))}, where the contract has ${quoted(keyOf(expected))}`,
  );
}

export function readBare(codec: Codec, document: Document): unknown {
  const { format, bytes, maxDepth, charset } = document;
  return format === 'xml'
    ? readValue(codec, rootIn(document, rootNameOf(codec)), {})
    : new JsonReader(dialectOf(document)).value(codec, parseJson(bytes, maxDepth, charset));
}

export function writeBare(codec: Codec, value: unknown, notation: Notation): string {
  return notation.format === 'xml'
    ? printXml(writeValue(codec, rootNameOf(codec), value, { depth: 0, lastId: 0 }))
    : new JsonWriter(dialectOf(notation)).value(codec, value);
}

function readWrapped(fields: readonly Field[], wrapper: QName, document: Document): Values {
  const { format, bytes, maxDepth, charset } = document;
  if (format === 'json')
    return new JsonReader(dialectOf(document)).members(fields, parseJson(bytes, maxDepth, charset));
  const values: Values = {};
  new Fields(fields).read(rootIn(document, wrapper), values);
  return values;
}

function writeWrapped(fields: readonly Field[], wrapper: QName, values: Values, notation: Notation): string {
  if (notation.format === 'json') return new JsonWriter(dialectOf(notation)).members(fields, values);
  const root = new XmlElement(wrapper.name, wrapper.namespace);
  new Fields(fields).write(root, values, { depth: 0, lastId: 0 });
  return printXml(root);
}

/** @throws {Mismatch} or a ServiceError, if it is malformed */
export function valuesInBody({ body, wrapper, isStream }: Layout, document: Document): Values {
  const [first] = body;
  if (!first) return {};
  if (isStream) return { [first.key]: document.bytes };
  if (document.bytes.length === 0) {
    // WCF sends null as no body at all.
    const needed = body.find(({ codec, required }) => required || !codec.isNullable);
    if (!needed) return Object.fromEntries(body.map(({ key }) => [key, null]));
    at(needed.key, () => {
      throw new Mismatch('is missing, as the body is empty');
    });
  }
  if (wrapper) return readWrapped(body, wrapper, document);
  return { [first.key]: at(first.key, () => readBare(first.codec, document)) };
}

/** @throws {Mismatch} */
export async function bodyFrom(
  { body, wrapper, isStream }: Layout,
  values: Values,
  notation: Notation,
): Promise<Buffer | undefined> {
  const [first] = body;
  if (!first) return undefined;
  const value = values[first.key];
  if (isStream) return Buffer.concat(((await (value as Readable | null)?.toArray()) ?? []) as Buffer[]);
  return Buffer.from(
    wrapper
      ? writeWrapped(body, wrapper, values, notation)
      : at(first.key, () => writeBare(first.codec, value, notation)),
  );
}
