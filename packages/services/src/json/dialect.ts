import { types } from '@keelson/types';
import { accepted, isTextual, Mismatch, type Codec, type Field, type Form } from '../data/codec.js';
import { XmlElement } from '../xml/element.js';
import { Digits, type JsonNode } from './parse.js';

export type Schema = Record<string, unknown>;
export type FormOf<Kind extends Form['kind']> = Extract<Form, { kind: Kind }>;

/** Where plain JSON and WCF's differ. */
export interface Dialect {
  nameOf(field: Field): string;
  /** The member that gives an object's type, and what it holds. */
  readonly typeMember: string;
  typeMark(codec: Codec): string;
  /** Whether a value of the declared type has the mark too, and a value in `types.object()` is inside `{ $type, value }`. */
  readonly marksAll: boolean;
  /** The members of an entry, or nothing where the dictionary is an object. */
  entryNames(form: FormOf<'dictionary'>): readonly [key: string, value: string] | undefined;
  quote(text: string): string;
  readScalar(codec: Codec, json: JsonNode): unknown;
  writeScalar(codec: Codec, value: unknown): string;
  schemaOf(field: Field): Schema;
}

const textTypes = ['string', 'anyURI', 'char', 'base64Binary', 'XmlContent', 'DateTimeOffset'];

export function isText({ name, form }: Codec): boolean {
  return form.kind !== 'enumeration' && textTypes.includes(name);
}

export function isScalar(codec: Codec): boolean {
  return isTextual(codec) || codec.form.kind === 'xml';
}

/** The text of a string, a number or a boolean. */
export function textIn(json: JsonNode): string {
  if (json instanceof Digits) return json.text;
  if (typeof json === 'object') throw new Mismatch('must be a single value, not a list or an object');
  return String(json);
}

/** Reads a scalar from its usual text. The codec has the checks, so this goes by way of its XML. */
export function scalarFrom(codec: Codec, text: string): unknown {
  const { form, name } = codec;
  if (form.kind === 'enumeration')
    return accepted(types.enumeration(form.members, { flags: form.flags }).fromText(text));
  const element = new XmlElement('', '', text);
  if (form.kind !== 'builtIn' || name === 'char') codec.write(element, text, { depth: 0, lastId: 0 });
  return codec.read(element, {});
}
