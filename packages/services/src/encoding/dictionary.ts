import { invalidMessage, quoted, ServiceError } from '../errors.js';
import { isXmlName, type XmlElement } from '../xml/element.js';
import { ByteReader, ByteWriter } from './bytes.js';
import { staticStrings } from './static-strings.js';

// Even ids are the static strings. Odd ones are a session's own, numbered as they are sent.
const staticIds = new Map(staticStrings.map((text, index) => [text, index * 2]));
const isStaticName = staticStrings.map(isXmlName);

/** What a WCF receiver allows unless it is told otherwise. */
const mostSent = 2048;
const mostReceived = 65_536;

export class SentStrings {
  /** The records of constant elements, which hold this dictionary's ids. */
  readonly constants = new WeakMap<XmlElement, Uint8Array>();
  readonly #ids = new Map<string, number>();
  #unsent: string[] = [];
  #room: number;
  #count = 0;

  constructor(hasSession: boolean) {
    this.#room = hasSession ? mostSent : 0;
  }

  /** Undefined once the session's room is used up, when the string must be spelt out. */
  idOf(text: string): number | undefined {
    const known = this.#ids.get(text);
    if (known !== undefined) return known;
    const id = staticIds.get(text) ?? this.#add(text);
    if (id !== undefined) this.#ids.set(text, id);
    return id;
  }

  #add(text: string): number | undefined {
    if (this.#room <= text.length) return undefined;
    const size = Buffer.byteLength(text) + 2;
    if (size > this.#room) return undefined;
    this.#room -= size;
    this.#unsent.push(text);
    return this.#count++ * 2 + 1;
  }

  /** The strings that are new since the last message, as they go before the next. */
  takeTable(): Buffer | undefined {
    if (this.#unsent.length === 0) return undefined;
    const table = new ByteWriter();
    for (const text of this.#unsent.splice(0)) table.string(text);
    return new ByteWriter().count(table.length).bytes(table.toBuffer()).toBuffer();
  }
}

export class ReceivedStrings {
  readonly #strings: string[] = [];
  readonly #isName: boolean[] = [];
  #size = 0;

  readTable(input: ByteReader): void {
    const size = input.count();
    if (size === 0) return;
    if ((this.#size += size) > mostReceived)
      throw new ServiceError('too-large', `The session's dictionary is over ${mostReceived} bytes.`);
    for (const table = new ByteReader(input.take(size)); !table.isAtEnd;) {
      this.#strings.push(table.string());
      this.#isName.push(isXmlName(this.#strings.at(-1)));
    }
  }

  get(id: number): string {
    const text = (id & 1 ? this.#strings : staticStrings)[id >> 1];
    if (text === undefined)
      throw invalidMessage(`The binary XML names string ${id}, which is in no dictionary.`);
    return text;
  }

  name(id: number): string {
    const text = this.get(id);
    if (!(id & 1 ? this.#isName : isStaticName)[id >> 1])
      throw invalidMessage(`The binary XML has the malformed name ${quoted(text)}.`);
    return text;
  }
}
