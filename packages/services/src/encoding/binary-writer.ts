import type { XmlElement } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';
import type { XmlSink } from '../xml/walk.js';
import { ByteWriter } from './bytes.js';
import type { SentStrings } from './dictionary.js';
import { letters, record } from './records.js';

const wordRecords = new Map<string, number>([
  ['0', record.zero],
  ['1', record.one],
  ['false', record.false],
  ['true', record.true],
  ['', record.empty],
]);

/** Starts a record from a run whose lengths take one, two and four bytes. */
export function writeSized(output: ByteWriter, first: number, length: number): ByteWriter {
  if (length < 0x100) return output.byte(first).byte(length);
  return length < 0x10000 ? output.byte(first + 2).fixed(length, 2) : output.byte(first + 4).fixed(length, 4);
}

/** Writes values as text records, which .NET reads as any type. */
export class BinaryWriter implements XmlSink {
  readonly output = new ByteWriter();
  /** Where the content of the element with a stream belongs. */
  streamAt: number | undefined;

  constructor(readonly strings: SentStrings) {}

  constant(element: XmlElement, write: () => void): void {
    const known = this.strings.constants.get(element);
    if (known) return void this.output.bytes(known);
    const start = this.output.length;
    write();
    this.strings.constants.set(element, new Uint8Array(this.output.toBuffer(start)));
  }

  start(prefix: string, name: string): void {
    this.#name(prefix, name, record.element, record.letterDictionaryElement, record.letterElement);
  }

  declare(prefix: string, namespace: string): void {
    const id = this.strings.idOf(namespace);
    this.output.byte(record.xmlns + (prefix ? 1 : 0) + (id === undefined ? 0 : 2));
    if (prefix) this.output.string(prefix);
    this.#string(namespace, id);
  }

  attribute(prefix: string, name: string, value: string): void {
    this.#name(prefix, name, record.attribute, record.letterDictionaryAttribute, record.letterAttribute);
    this.text(value);
  }

  leaf({ name, namespace, text, bytes, stream }: XmlElement): void {
    if (stream) this.streamAt = this.output.length;
    if (bytes) return void writeSized(this.output, record.bytes + 1, bytes.length).bytes(bytes);
    if (!text) return this.end();
    const isRepeated = namespace === ns.addressing && name !== 'MessageID' && name !== 'RelatesTo';
    const id = isRepeated ? this.strings.idOf(text) : undefined;
    if (id === undefined) this.text(text, 1);
    else this.output.byte(record.dictionary + 1).count(id);
  }

  text(text: string, closes = 0): void {
    const word = text.length <= 5 ? wordRecords.get(text) : undefined;
    if (word) return void this.output.byte(word + closes);
    const size = Buffer.byteLength(text);
    writeSized(this.output, record.chars + closes, size).utf8(text, size);
  }

  end(): void {
    this.output.byte(record.end);
  }

  #name(prefix: string, name: string, short: number, letterDictionary: number, letter: number): void {
    const id = this.strings.idOf(name);
    const index = prefix.length === 1 ? letters.indexOf(prefix) : -1;
    if (index >= 0) this.output.byte((id === undefined ? letter : letterDictionary) + index);
    else this.output.byte(short + (prefix ? 1 : 0) + (id === undefined ? 0 : 2));
    if (index < 0 && prefix) this.output.string(prefix);
    this.#string(name, id);
  }

  #string(text: string, id: number | undefined): void {
    if (id === undefined) this.output.string(text);
    else this.output.count(id);
  }
}
