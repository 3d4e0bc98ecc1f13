import { FileError, SourceText } from '@keelson/files';
import type { Json, Shape, Type } from '@keelson/types';
import { attributeOf, elementsOf, parseXml, textOf, type XmlElement } from '../xml/parser.js';
import { escapeText, type NewElement } from '../xml/writer.js';
import type { Form } from './form.js';

/** The root of a value's own XML, or undefined if that is not well formed. */
export function parseValue(text: string): XmlElement | undefined {
  try {
    // XmlSerializer, unlike the config reader, does normalise line ends.
    return parseXml(new SourceText(text.replace(/\r\n?/g, '\n'), ''));
  } catch (error) {
    if (error instanceof FileError) return undefined;
    throw error;
  }
}

export const bytesForm: Form = {
  rule: 'must be XML such as <base64Binary>AQID</base64Binary>',
  read({ text }) {
    const root = parseValue(text);
    return root?.name === 'base64Binary' ? textOf(root) : undefined;
  },
  write: (json) => ({ serializeAs: 'Xml', content: [{ name: 'base64Binary', content: json as string }] }),
};

const itemNames: Partial<Record<Shape['kind'], string>> = {
  string: 'string',
  boolean: 'boolean',
  int32: 'int',
  int64: 'long',
  double: 'double',
  decimal: 'decimal',
  guid: 'guid',
  dateTime: 'dateTime',
};

type Item = string | number | boolean | null;

const namespaces = {
  'xmlns:xsi': 'http://www.w3.org/2001/XMLSchema-instance',
  'xmlns:xsd': 'http://www.w3.org/2001/XMLSchema',
};

/** XmlSerializer's form for a list, if it has one for these items. */
export function listForm(item: Type): Form | undefined {
  const { kind } = item.shape.kind === 'nullable' ? item.shape.of.shape : item.shape;
  const name = itemNames[kind];
  if (name === undefined) return undefined;
  const rootName = `ArrayOf${name.charAt(0).toUpperCase()}${name.slice(1)}`;

  const readItem = (element: XmlElement): Json => {
    if (
      [...element.attributes].some(
        ([key, { value }]) => key.endsWith(':nil') && (value === 'true' || value === '1'),
      )
    )
      return null;
    const text = textOf(element);
    // .NET replaces a blank item with its own indentation when it saves, and reads that as empty.
    if (/^\n[ \t]*$/.test(text) && attributeOf(element, 'xml:space') !== 'preserve') return '';
    return kind === 'double' ? text.replace('INF', 'Infinity') : text;
  };
  const writeItem = (json: Item): NewElement => {
    if (json === null) return { name, attributes: { 'xsi:nil': 'true' } };
    const text = kind === 'double' ? String(json).replace('Infinity', 'INF') : String(json);
    return {
      name,
      attributes: /^\s+$/.test(text) ? { 'xml:space': 'preserve' } : {},
      content: escapeText(text),
    };
  };
  return {
    rule: `must be XML such as <${rootName}><${name}>…</${name}></${rootName}>`,
    read({ text }) {
      const root = parseValue(text);
      const items = elementsOf(root);
      return root?.name === rootName &&
        root.children.every((each) => (typeof each === 'string' ? each.trim() === '' : each.name === name))
        ? items.map(readItem)
        : undefined;
    },
    write: (json) => ({
      serializeAs: 'Xml',
      content: [{ name: rootName, attributes: namespaces, content: (json as Item[]).map(writeItem) }],
    }),
  };
}
