import type { FileError, SourceText } from '@keelson/files';

// .NET reads config files with two departures from XML that conforming parsers do not offer: line ends are
// not normalised, and references to control characters are legal. Edits also need each element's place.

interface XmlAttribute {
  readonly value: string;
  /** The span between the quotes. */
  readonly start: number;
  readonly end: number;
}

export interface XmlElement {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, XmlAttribute>;
  readonly children: (XmlElement | string)[];
  readonly start: number;
  /** The span between the tags. For `<a />` it is empty, and at `end`. */
  readonly contentStart: number;
  contentEnd: number;
  end: number;
}

const namePattern = /[A-Za-z_:\u00C0-\uFFFD][\w:.\u00B7\u00C0-\uFFFD-]*/y;
const entities = new Map([
  ['lt', '<'],
  ['gt', '>'],
  ['amp', '&'],
  ['quot', '"'],
  ['apos', "'"],
]);
const noAttributes: XmlElement['attributes'] = new Map();

/** Parses a document to its root element. Comments and processing instructions are passed over. */
export function parseXml(source: SourceText): XmlElement {
  const { text } = source;
  let position = 0;

  const take = (pattern: RegExp): string => {
    const start = (pattern.lastIndex = position);
    if (pattern.test(text)) position = pattern.lastIndex;
    return text.slice(start, position);
  };

  /** Says whether there were any. */
  const skipBlanks = (): boolean => {
    const start = position;
    for (let code = text.charCodeAt(position); code === 32 || code === 10 || code === 13 || code === 9;)
      code = text.charCodeAt(++position);
    return position > start;
  };

  /** A file that still ends in a closing tag was not cut off, so the fault is where the construct began. */
  const unclosed = (start: number, what: string): FileError =>
    source.mistake(
      text.trimEnd().endsWith('</configuration>') ? start : text.length,
      `${what} is not closed`,
    );

  const takeUntil = (opener: string, closer: string, what: string): string | undefined => {
    if (!text.startsWith(opener, position)) return undefined;
    const start = position + opener.length;
    const end = text.indexOf(closer, start);
    if (end < 0) throw unclosed(position, what);
    position = end + closer.length;
    return text.slice(start, end);
  };

  const skipAside = (): boolean =>
    (takeUntil('<!--', '-->', 'a comment') ?? takeUntil('<?', '?>', 'a declaration')) !== undefined;

  const decode = (start: number, end: number): string => {
    const raw = text.slice(start, end);
    let decoded = '';
    let from = 0;
    for (let at = raw.indexOf('&'); at >= 0; at = raw.indexOf('&', from)) {
      const semicolon = raw.indexOf(';', at);
      const name = semicolon < 0 ? '' : raw.slice(at + 1, semicolon);
      const code = /^#(\d+|x[\da-fA-F]+)$/.test(name) ? Number(`0${name.slice(1)}`) : Infinity;
      const character = code <= 0x10ffff ? String.fromCodePoint(code) : entities.get(name);
      if (character === undefined)
        throw source.mistake(start + at, 'an & starts no known entity', 'Write it as &amp;.');
      decoded += raw.slice(from, at) + character;
      from = semicolon + 1;
    }
    return decoded + raw.slice(from);
  };

  const readAttributes = (depth: number): XmlElement['attributes'] => {
    let attributes: Map<string, XmlAttribute> | undefined;
    for (let gap = skipBlanks(); text[position] !== '>' && text[position] !== '/'; gap = skipBlanks()) {
      const nameStart = position;
      source.countPart(nameStart, depth);
      const name = gap ? take(namePattern) : '';
      if (!name)
        throw source.mistake(position, 'a tag is not closed, or an attribute has no space before it');
      skipBlanks();
      if (text[position] !== '=') throw source.mistake(position, 'an attribute has no =');
      position++;
      skipBlanks();
      const quote = text[position];
      if (quote !== '"' && quote !== "'")
        throw source.mistake(position, "an attribute's value is not in straight quotes");
      const start = position + 1;
      const bracket = takeUntil(quote, quote, "an attribute's value")?.indexOf('<') ?? -1;
      if (bracket >= 0)
        throw source.mistake(
          start + bracket,
          "an attribute's value holds <",
          'Close its quotes, or write it as &lt;.',
        );
      if (attributes?.has(name))
        throw source.mistake(nameStart, `the attribute ${name} is given twice`, 'Remove one.');
      (attributes ??= new Map<string, XmlAttribute>()).set(name, {
        value: decode(start, position - 1),
        start,
        end: position - 1,
      });
    }
    return attributes ?? noAttributes;
  };

  const readContent = (element: XmlElement, depth: number): void => {
    for (;;) {
      const bracket = text.indexOf('<', position);
      if (bracket < 0) throw unclosed(element.start, `<${element.name}>`);
      if (bracket > position) element.children.push(decode(position, bracket));
      position = bracket;
      if (text[position + 1] === '/') return;
      source.countPart(position, depth + 1);
      const isTag = text[position + 1] !== '!' && text[position + 1] !== '?';
      if (isTag) element.children.push(readElement(depth + 1));
      else if (!skipAside())
        element.children.push(takeUntil('<![CDATA[', ']]>', 'a CDATA section') ?? readElement(depth + 1));
    }
  };

  const readElement = (depth: number): XmlElement => {
    const start = position++;
    if (text.startsWith('!DOCTYPE', position))
      throw source.mistake(start, 'the file has a DTD, which is never read', 'Remove the <!DOCTYPE …>.');
    const name = take(namePattern);
    if (!name)
      throw source.mistake(
        text.includes('>', position) ? position : text.length,
        'a < starts no tag',
        'In text, write it as &lt;.',
      );
    const attributes = readAttributes(depth);
    const isEmpty = text[position] === '/';
    if (isEmpty && text[++position] !== '>') throw source.mistake(position, 'a tag is not closed');
    position++;
    const element: XmlElement = {
      name,
      attributes,
      children: [],
      start,
      contentStart: position,
      contentEnd: position,
      end: position,
    };
    if (isEmpty) return element;
    readContent(element, depth);
    element.contentEnd = position;
    position += 2;
    const closes = take(namePattern) === name;
    skipBlanks();
    if (!closes || text[position] !== '>') {
      const problem = `<${name}> from line ${source.placeOf(start).line} is not closed`;
      throw source.mistake(
        position === text.length ? position : element.contentEnd,
        problem,
        `Close it with </${name}>.`,
      );
    }
    element.end = ++position;
    return element;
  };

  const skipAsides = (): void => {
    do skipBlanks();
    while (skipAside());
  };

  skipAsides();
  if (text[position] !== '<')
    throw source.mistake(position, 'the file is not XML', 'Start it with a tag such as <configuration>.');
  const root = readElement(1);
  skipAsides();
  if (position < text.length) throw source.mistake(position, `there is more after </${root.name}>`);
  return root;
}

export function elementsOf(parent: XmlElement | undefined, name?: string): XmlElement[] {
  return (parent?.children ?? []).filter(
    (child): child is XmlElement => typeof child !== 'string' && (name ?? child.name) === child.name,
  );
}

export function attributeOf(element: XmlElement, name: string): string | undefined {
  return element.attributes.get(name)?.value;
}

/** All the text within an element, its descendants' included. */
export function textOf(element: XmlElement): string {
  return element.children.map((child) => (typeof child === 'string' ? child : textOf(child))).join('');
}
