import { SaxesParser } from 'saxes';
import { invalidMessage, quoted } from '../errors.js';
import { mostGrowth, TreeBuilder } from './builder.js';
import type { XmlElement } from './element.js';

// WCF writes and reads references such as &#x1;, which XML forbids. They pass through the parser as named entities.
const forbidden = /&#x0*(?:[0-8bcef]|1[\da-f]|fff[ef]);/i;
const forbiddenOutsideSections = new RegExp(`<!\\[CDATA\\[[^]*?(?:\\]\\]>|$)|${forbidden.source}`, 'gi');
const entityFor = (code: number): string => `wcf-${code}`;
const entities = Object.fromEntries(
  [...Array(32).keys(), 0xfffe, 0xffff].map((code) => [entityFor(code), String.fromCharCode(code)]),
);

function admitControlCharacters(xml: string): string {
  if (!xml.includes('&#x') || !forbidden.test(xml)) return xml;
  return xml.replace(forbiddenOutsideSections, (match) =>
    match[0] === '<' ? match : `&${entityFor(parseInt(match.slice(3), 16))};`,
  );
}

const idle = new TreeBuilder(0, 0);
let builder = idle;
/** Making a parser costs as much as parsing a small message, so one that ended well is used again. */
let spare: SaxesParser | undefined;

function createParser(): SaxesParser {
  const parser = new SaxesParser();
  parser.on('error', ({ message }) => {
    const [, line, column, problem = message] = /^(\d+):(\d+): (.*?)\.?$/s.exec(message) ?? [];
    throw invalidMessage(`The XML is malformed at line ${line}, column ${column}: ${quoted(problem)}.`);
  });
  parser.on('doctype', () => {
    throw invalidMessage('The XML has a DTD, which is not allowed. Remove the DOCTYPE.');
  });
  parser.on('attribute', ({ name, value }) => {
    const [prefix, local] = split(name);
    if (prefix === 'xmlns') builder.declare(local, value);
    else if (name === 'xmlns') builder.declare('', value);
    else builder.attribute(prefix, local, value);
  });
  parser.on('opentag', ({ name }) => {
    if (name.includes(':')) builder.start(...split(name));
    else builder.start('', name);
  });
  parser.on('text', (text) => builder.text(text));
  parser.on('cdata', (text) => builder.text(text));
  parser.on('closetag', () => builder.end());
  return parser;
}

function split(name: string): [prefix: string, local: string] {
  const colon = name.indexOf(':');
  if (colon === 0 || colon === name.length - 1 || colon !== name.lastIndexOf(':'))
    throw invalidMessage(`The XML has the malformed name ${quoted(name)}.`);
  return colon < 0 ? ['', name] : [name.slice(0, colon), name.slice(colon + 1)];
}

export function parseXml(xml: string, maxDepth: number): XmlElement {
  const parser = spare ?? createParser();
  spare = undefined;
  builder = new TreeBuilder(maxDepth, Math.max(xml.length, 2 ** 20) * mostGrowth);
  const admitted = admitControlCharacters(xml);
  if (admitted !== xml) Object.assign(parser.ENTITIES, entities);
  try {
    parser.write(admitted).close();
    spare = parser;
    return builder.root as XmlElement;
  } finally {
    builder = idle;
  }
}

const utf8 = new TextDecoder('utf-8', { fatal: true });

/** A byte-order mark decides the encoding. Then comes the transport's charset, the declaration, and last UTF-8. */
export function decodeXml(bytes: Buffer, charset?: string): string {
  const label = markedEncoding(bytes) ?? charset ?? declaredEncoding(bytes) ?? 'utf-8';
  try {
    return (label === 'utf-8' ? utf8 : new TextDecoder(label, { fatal: true })).decode(bytes);
  } catch {
    throw invalidMessage(`The XML's bytes are not in the encoding ${quoted(label)}. Use UTF-8.`);
  }
}

function markedEncoding([first, second]: Buffer): string | undefined {
  if (first === 0xef && second === 0xbb) return 'utf-8';
  if ((first === 0xff && second === 0xfe) || (first === 0x3c && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second === 0x3c)) return 'utf-16be';
  return undefined;
}

function declaredEncoding(bytes: Buffer): string | undefined {
  const label = /^<\?xml[^>]*?\sencoding\s*=\s*["']([\w.:-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
  // A declaration that could be read as single bytes is not UTF-16, whatever it says.
  return label && /^utf-?16/i.test(label) ? undefined : label;
}
