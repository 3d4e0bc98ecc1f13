import { asBuffer, type XmlElement } from './element.js';
import { Walker, type XmlSink } from './walk.js';

const named: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
// Written as they are, a carriage return would be read as a line feed, and in an attribute either as a space.
const specialInText = /[&<>]|[^\t\n -\ufffd]/g;
const specialInAttribute = /[&<>"]|[^ -\ufffd]/g;
const maybeSpecial = /[^ !#-%'-;=?-\ufffd]/;

function reference(character: string): string {
  return named[character] ?? `&#x${character.charCodeAt(0).toString(16).toUpperCase()};`;
}

function escape(text: string, special = specialInText): string {
  return maybeSpecial.test(text) ? text.replace(special, reference) : text;
}

class Printer implements XmlSink {
  xml = '';
  #isInTag = false;

  start(prefix: string, name: string): void {
    this.xml += `${this.#isInTag ? '><' : '<'}${prefix ? `${prefix}:${name}` : name}`;
    this.#isInTag = true;
  }

  declare(prefix: string, namespace: string): void {
    this.attribute(prefix && 'xmlns', prefix || 'xmlns', namespace);
  }

  attribute(prefix: string, name: string, value: string): void {
    this.xml += ` ${prefix ? `${prefix}:${name}` : name}="${escape(value, specialInAttribute)}"`;
  }

  leaf({ name, text, bytes }: XmlElement, prefix: string): void {
    const content = bytes ? asBuffer(bytes).toString('base64') : escape(text);
    this.xml += content ? `>${content}</${prefix ? `${prefix}:${name}` : name}>` : '/>';
    this.#isInTag = false;
  }

  text(text: string): void {
    this.xml += (this.#isInTag ? '>' : '') + escape(text);
    this.#isInTag = false;
  }

  end(prefix: string, name: string): void {
    this.xml += `</${prefix ? `${prefix}:${name}` : name}>`;
  }
}

export function printXml(element: XmlElement): string {
  const printer = new Printer();
  new Walker(printer).walk(element);
  return printer.xml;
}

/** What is inside an element, with each part declaring the namespaces that it needs. */
export function printContent({ text, bytes, children }: XmlElement): string {
  if (bytes) return asBuffer(bytes).toString('base64');
  return escape(text) + children.map((child) => printXml(child) + escape(child.tail)).join('');
}
