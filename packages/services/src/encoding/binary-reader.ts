import { invalidMessage, quoted, ServiceError, tooLarge } from '../errors.js';
import { mostGrowth, TreeBuilder } from '../xml/builder.js';
import { isXmlName, type XmlElement } from '../xml/element.js';
import { fixedValues } from './binary-values.js';
import { ByteReader, cutOff } from './bytes.js';
import type { ReceivedStrings } from './dictionary.js';
import type { Limits } from './encoding.js';
import { letters, record } from './records.js';

const costOfElement = 16;

/** Reads binary XML a record at a time. After `cutOff` it can go on from the same record, given more bytes. */
export class BinaryReader {
  readonly tree: TreeBuilder;
  #budget: number;
  /** The element whose attributes are being read. */
  #opening: [prefix: string, name: string] | undefined;

  constructor(
    readonly input: ByteReader,
    readonly strings: ReceivedStrings,
    readonly limits: Limits,
  ) {
    this.#budget = limits.maxMessageSize * mostGrowth;
    this.tree = new TreeBuilder(limits.maxDepth, this.#budget);
  }

  get isDone(): boolean {
    return this.tree.root !== undefined && this.tree.open.length === 0;
  }

  readAll(): XmlElement {
    while (!this.isDone) this.step();
    if (!this.input.isAtEnd) throw invalidMessage('The binary XML goes on after its root element.');
    return this.tree.root as XmlElement;
  }

  /** Reads one record, or else opens the element whose attributes have ended, and gives that element. */
  step(): XmlElement | undefined {
    const type = this.input.byte();
    if (type >= record.attribute && type < record.element) this.#attribute(type);
    else if (this.#opening) {
      this.input.position--;
      return this.#open();
    } else if (type >= record.element && type <= record.lastElement) this.#opening = this.#elementName(type);
    else if (type >= record.zero) this.#content(type);
    else if (type === record.end) this.tree.end();
    else if (type === record.array) this.#array();
    else if (type === record.comment) this.input.string();
    else throw unknownRecord(type);
    return undefined;
  }

  /** Reads one record of a stream's content. Gives its bytes, and whether it was the last. */
  streamed(): [chunk: Buffer, isLast: boolean] {
    const type = this.input.byte();
    const isEmpty = type === record.end || (type & ~1) === record.empty;
    const chunk = isEmpty ? Buffer.alloc(0) : this.#bytes(type & ~1);
    if (!chunk) throw invalidMessage('A stream holds something other than bytes.');
    if (type & 1) this.tree.end();
    return [chunk, (type & 1) === 1];
  }

  #open(): XmlElement {
    const [prefix, name] = this.#opening as [string, string];
    this.#opening = undefined;
    this.#spend(costOfElement + name.length);
    return this.tree.start(prefix, name);
  }

  #elementName(type: number): [prefix: string, name: string] {
    return this.#name(type, record.element, record.letterDictionaryElement, record.letterElement);
  }

  #name(type: number, short: number, letterDictionary: number, letter: number): [string, string] {
    if (type >= letter) return [letters[type - letter] as string, checked(this.input.string())];
    if (type >= letterDictionary) return [letters[type - letterDictionary] as string, this.#listedName()];
    const prefix = (type - short) & 1 ? checked(this.input.string()) : '';
    return [prefix, (type - short) & 2 ? this.#listedName() : checked(this.input.string())];
  }

  #listedName(): string {
    return this.strings.name(this.input.count());
  }

  #attribute(type: number): void {
    if (!this.#opening) throw invalidMessage('The binary XML has an attribute outside a start tag.');
    if (type >= record.xmlns && type < record.letterDictionaryAttribute) {
      const prefix = type & 1 ? checked(this.input.string()) : '';
      const namespace = type & 2 ? this.strings.get(this.input.count()) : this.input.string();
      if (prefix === 'xmlns' || prefix === 'xml' || (prefix && !namespace))
        throw invalidMessage(`The binary XML cannot declare the prefix ${quoted(prefix)} so.`);
      this.#spend(costOfElement + namespace.length);
      return this.tree.declare(prefix, namespace);
    }
    const [prefix, name] = this.#name(
      type,
      record.attribute,
      record.letterDictionaryAttribute,
      record.letterAttribute,
    );
    if (name === 'xmlns') throw invalidMessage('The binary XML has an attribute named xmlns.');
    const value = this.#text(this.input.byte());
    this.#spend(costOfElement + name.length + value.length);
    this.tree.attribute(prefix, name, value);
  }

  #content(type: number): void {
    if (!this.tree.root) throw invalidMessage('The binary XML starts with text, not an element.');
    const bytes = this.#bytes(type & ~1);
    const text = bytes ? '' : this.#text(type & ~1);
    this.#spend(bytes ? costOfElement : text.length);
    if (bytes) this.tree.bytes(bytes);
    else if (text) this.tree.text(text);
    if (type & 1) this.tree.end();
  }

  /** The length of a record in the run that starts at `first`, or undefined for any other record. */
  #length(type: number, first: number): number | undefined {
    if (type === first) return this.input.byte();
    if (type === first + 2) return this.input.buffer.readUInt16LE(this.input.skip(2));
    return type === first + 4 ? this.input.buffer.readUInt32LE(this.input.skip(4)) : undefined;
  }

  #bytes(type: number): Buffer | undefined {
    const length = this.#length(type, record.bytes);
    return length === undefined ? undefined : this.input.take(length);
  }

  #text(type: number): string {
    const length = this.#length(type, record.chars);
    if (length !== undefined) return this.input.string(length);
    if (type === record.dictionary) return this.strings.get(this.input.count());
    if (type === record.startList) return this.#list();
    if (type === record.qualifiedName) {
      const prefix = letters[this.input.byte()];
      if (!prefix) throw invalidMessage('A qualified name has a prefix after z.');
      return `${prefix}:${this.#listedName()}`;
    }
    const wideLength = this.#length(type, record.utf16);
    if (wideLength !== undefined) {
      if (wideLength % 2) throw invalidMessage('A UTF-16 string has an odd number of bytes.');
      return this.input.take(wideLength).toString('utf16le');
    }
    const text = this.#bytes(type)?.toString('base64') ?? fixedValues.get(type)?.(this.input);
    if (text === undefined) throw unknownRecord(type);
    return text;
  }

  #list(): string {
    const items: string[] = [];
    for (let type = this.input.byte(), size = 0; type !== record.endList; type = this.input.byte()) {
      if (type === record.startList) throw invalidMessage('The binary XML has a list inside a list.');
      items.push(this.#text(type));
      size += (items.at(-1) as string).length + 1;
      if (size > this.#budget) throw tooLarge(this.limits.maxMessageSize);
    }
    return items.join(' ');
  }

  /** One start tag, and then the values of all the elements that share it. */
  #array(): void {
    const { input } = this;
    const first = input.byte();
    if (first < record.element || first > record.lastElement || !this.tree.root) throw unknownRecord(first);
    const name = this.#elementName(first);
    const attributesAt = input.position;
    // A trial run finds the values, and shows that all have arrived before any is added to the tree.
    const trial = new BinaryReader(input, this.strings, this.limits);
    trial.#budget = this.#budget;
    trial.#readStartTag(name);
    const type = input.byte();
    const read = fixedValues.get(type - 1);
    if (!read || type < record.int8 || type - 1 === record.empty) throw unknownRecord(type);
    const count = input.count();
    const valuesAt = input.position;
    if (count === 0) return this.#spend(this.#budget - trial.#budget);
    read(input);
    const size = input.position - valuesAt;
    input.skip(size * (count - 1));
    for (let index = 0; index < count; index++) {
      input.position = attributesAt;
      this.#readStartTag(name);
      this.#open();
      input.position = valuesAt + index * size;
      this.tree.text(read(input));
      this.tree.end();
    }
  }

  #readStartTag(name: [string, string]): void {
    this.#opening = name;
    const start = this.input.position;
    for (let type = this.input.byte(); type !== record.end; type = this.input.byte()) {
      if (type < record.attribute || type >= record.element) throw unknownRecord(type);
      this.#attribute(type);
    }
    this.#spend(this.input.position - start - 1);
  }

  #spend(cost: number): void {
    if ((this.#budget -= cost) < 0) throw tooLarge(this.limits.maxMessageSize);
  }
}

function checked(name: string): string {
  const isLetter = name.length === 1 && name >= 'a' && name <= 'z';
  if (!isLetter && !isXmlName(name))
    throw invalidMessage(`The binary XML has the malformed name ${quoted(name)}.`);
  return name;
}

function unknownRecord(type: number): ServiceError {
  return invalidMessage(`The binary XML has a record of type 0x${type.toString(16)} where none can be.`);
}

/** `cutOff` is shared, so it must not reach code that may keep or change it. */
export function ownError(error: unknown): unknown {
  return error === cutOff ? invalidMessage(cutOff.message) : error;
}
