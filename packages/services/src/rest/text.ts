// Values as text in a path, a query or a header.
import type { IncomingHttpHeaders } from 'node:http';
import type { Values } from '../contract/payload.js';
import { accepted, at, Mismatch, type Field } from '../data/codec.js';
import { absentValue } from '../data/fields.js';
import { isText, scalarFrom } from '../json/dialect.js';
import { asBuffer } from '../xml/element.js';

export function textOf(value: unknown): string {
  if (value instanceof Uint8Array) return asBuffer(value).toString('base64');
  return Object.is(value, -0) ? '-0' : String(value);
}

export function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new Mismatch('has a % that does not begin an escape in UTF-8');
  }
}

/** Reads a parameter from each text that was given for it. Only a list can have several. */
export function valueFrom(field: Field, texts: readonly string[]): unknown {
  const { codec, type } = field;
  const { form } = codec;
  const [text] = texts;
  if (form.kind === 'list' && (text !== undefined || !(codec.isNullable || field.required)))
    return texts.map((each, index) => at(index, () => scalarFrom(form.item, each)));
  if (texts.length > 1) throw new Mismatch('is given twice');
  // A form sends a field that was left blank.
  if (text === undefined || (text === '' && codec.isNullable && !isText(codec))) return absentValue(field);
  return accepted((type.shape.kind === 'nullable' ? type.shape.of : type).fromText(text));
}

/** A header holds only ASCII, loses the spaces at its ends, and would end at a line break. */
export function escapeHeader(text: string): string {
  return text.replace(/[^ -$&-~]+|^ | $/gu, encodeURIComponent);
}

/** Other senders do not escape, so a % that is no escape stays. */
export function unescapeHeader(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (bytes) =>
    Buffer.from(bytes.replaceAll('%', ''), 'hex').toString(),
  );
}

/** A URL, as in Location, has escapes of its own, which must pass as they are. */
const isUrl = ({ codec }: Field): boolean => codec.form.kind === 'builtIn' && codec.name === 'anyURI';

export function headersFrom(fields: readonly Field[], values: Values): Record<string, string> {
  return Object.fromEntries(
    fields
      .filter(({ key }) => values[key] !== null)
      .map((field) => {
        const text = textOf(values[field.key]);
        return [
          field.name.toLowerCase(),
          isUrl(field) ? text.replace(/[^!-~]+/gu, encodeURIComponent) : escapeHeader(text),
        ];
      }),
  );
}

export function valuesInHeaders(fields: readonly Field[], headers: IncomingHttpHeaders): Values {
  const read = (field: Field): unknown => {
    const name = field.name.toLowerCase();
    const texts = Object.hasOwn(headers, name) ? [headers[name] ?? []].flat() : [];
    return valueFrom(field, isUrl(field) ? texts : texts.map(unescapeHeader));
  };
  return Object.fromEntries(fields.map((field) => [field.key, at(field.name, () => read(field))]));
}
