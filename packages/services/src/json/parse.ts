// JSON.parse would round a long or a decimal, and refuse the bare INF and NaN that WCF writes.
import { invalidMessage, quoted } from '../errors.js';

/** A number as it was written. */
export class Digits {
  constructor(readonly text: string) {}
}

export type JsonObject = Map<string, JsonNode>;
export type JsonNode = null | boolean | string | Digits | JsonNode[] | JsonObject;

const space = /[ \t\r\n]*/y;
const word = /true|false|null|NaN|-?INF|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const constants = new Map<string, JsonNode>([
  ['true', true],
  ['false', false],
  ['null', null],
]);

class Parser {
  #position = 0;

  constructor(
    readonly text: string,
    readonly maxDepth: number,
  ) {}

  document(): JsonNode {
    const value = this.#value(1);
    if (this.#peek() !== undefined) this.#fail('the end');
    return value;
  }

  #value(depth: number): JsonNode {
    const first = this.#peek();
    if (first === '"') return this.#string();
    if (first !== '[' && first !== '{') {
      const text = this.#match(word) ?? this.#fail('a value');
      return constants.has(text) ? (constants.get(text) as JsonNode) : new Digits(text);
    }
    if (depth > this.maxDepth)
      throw invalidMessage(`The JSON is nested over ${this.maxDepth} deep. Raise the receiver's maxDepth.`);
    this.#position++;
    return first === '[' ? this.#list(depth) : this.#object(depth);
  }

  #list(depth: number): JsonNode[] {
    const items: JsonNode[] = [];
    if (this.#take(']')) return items;
    do items.push(this.#value(depth + 1));
    while (this.#take(','));
    return this.#take(']') ? items : this.#fail('a comma or ]');
  }

  #object(depth: number): JsonObject {
    const members: JsonObject = new Map();
    if (this.#take('}')) return members;
    do {
      const name = this.#peek() === '"' ? this.#string() : this.#fail('a name in double quotes');
      if (members.has(name))
        throw invalidMessage(`The JSON has ${quoted(name)} twice in one object. Send one.`);
      if (!this.#take(':')) this.#fail('a colon');
      members.set(name, this.#value(depth + 1));
    } while (this.#take(','));
    return this.#take('}') ? members : this.#fail('a comma or }');
  }

  #string(): string {
    const { text } = this;
    let end = this.#position + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
    try {
      const value = JSON.parse(text.slice(this.#position, end + 1)) as string;
      this.#position = end + 1;
      return value;
    } catch {
      return this.#fail("text with a closing quote and JSON's escapes");
    }
  }

  #peek(): string | undefined {
    this.#match(space);
    return this.text[this.#position];
  }

  #take(mark: string): boolean {
    if (this.#peek() !== mark) return false;
    this.#position++;
    return true;
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#position;
    const found = pattern.exec(this.text)?.[0];
    this.#position += found?.length ?? 0;
    return found;
  }

  #fail(wanted: string): never {
    throw invalidMessage(
      `The JSON is malformed at character ${this.#position + 1}, where it needs ${wanted}.`,
    );
  }
}

export function parseJson(bytes: Buffer, maxDepth: number, charset = 'utf-8'): JsonNode {
  let text: string;
  try {
    text = new TextDecoder(charset, { fatal: true }).decode(bytes);
  } catch {
    throw invalidMessage(`The JSON's bytes are not in the encoding ${quoted(charset)}. Use UTF-8.`);
  }
  return new Parser(text, maxDepth).document();
}
