import type { SourceText, Splice } from '@keelson/files';
import { elementsOf, type XmlElement } from './parser.js';

/** An element to write. `content` is markup that is already escaped, or child elements. */
export interface NewElement {
  readonly name: string;
  readonly attributes?: Readonly<Record<string, string>>;
  readonly content?: string | readonly NewElement[];
}

const named: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export function reference(character: string): string {
  return named[character] ?? `&#x${character.codePointAt(0)?.toString(16).toUpperCase()};`;
}

/** Carriage returns are escaped too, so that no editor or version control can change them. */
export function escapeText(text: string): string {
  // eslint-disable-next-line no-control-regex -- these are the characters that need escaping
  return text.replace(/[&<>\x00-\x08\x0b-\x1f\uFFFE\uFFFF]/g, reference);
}

/** A name as .NET's XmlConvert.EncodeLocalName gives it: `Outer+Inner` is `Outer_x002B_Inner`. */
export function encodeName(name: string): string {
  return name.replace(
    /^[^\p{L}_]|[^\p{L}\p{M}\p{Nd}_.\u00B7-]|[\u00AA\u00B5\u00BA\u{10000}-\u{10FFFF}]/gu,
    (character) => {
      const code = (character.codePointAt(0) as number).toString(16).toUpperCase();
      return `_x${code.padStart(code.length > 4 ? 8 : 4, '0')}_`;
    },
  );
}

/** Writes new elements in the line ends and indents of an existing document. */
export class XmlWriter {
  readonly #source: SourceText;
  readonly #newline: string;
  readonly #step: string;

  constructor(source: SourceText, root: XmlElement) {
    const [first] = elementsOf(root);
    this.#source = source;
    this.#newline = source.newline ?? '\r\n';
    this.#step = (first && source.indentAt(first.start)) ?? '    ';
  }

  replace(old: XmlElement, element: NewElement): Splice {
    return [old.start, old.end, this.#print(element, this.#indentOf(old))];
  }

  prepend(parent: XmlElement, element: NewElement): Splice {
    return [parent.contentStart, parent.contentStart, this.#lines([element], this.#childIndent(parent))];
  }

  append(parent: XmlElement, elements: readonly NewElement[]): Splice {
    const lines = this.#lines(elements, this.#childIndent(parent));
    const beforeCloser = this.#newline + this.#indentOf(parent);
    const contentEnd = parent.contentEnd === parent.end ? parent.end - '/>'.length : parent.contentEnd;
    const end = this.#source.text.slice(0, contentEnd).trimEnd().length;
    if (parent.contentEnd === parent.end)
      return [end, parent.end, `>${lines}${beforeCloser}</${parent.name}>`];
    return [end, end, this.#source.indentAt(contentEnd) === undefined ? lines + beforeCloser : lines];
  }

  #indentOf(element: XmlElement): string {
    return this.#source.indentAt(element.start) ?? '';
  }

  #childIndent(parent: XmlElement): string {
    const last = elementsOf(parent).at(-1);
    return (last && this.#source.indentAt(last.start)) ?? this.#indentOf(parent) + this.#step;
  }

  #lines(elements: readonly NewElement[], indent: string): string {
    return elements.map((element) => this.#newline + indent + this.#print(element, indent)).join('');
  }

  #print({ name, attributes = {}, content = '' }: NewElement, indent: string): string {
    const pairs = Object.entries(attributes).map(
      ([key, value]) => ` ${key}="${escapeText(value).replace(/["\t\n]/g, reference)}"`,
    );
    const tag = name + pairs.join('');
    if (content.length === 0) return `<${tag} />`;
    return `<${tag}>${typeof content === 'string' ? content : this.#lines(content, indent + this.#step) + this.#newline + indent}</${name}>`;
  }
}
