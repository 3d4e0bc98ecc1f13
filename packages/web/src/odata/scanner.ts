import { clipped, refusal } from './refusal.js';

export interface Word {
  readonly text: string;
  readonly at: number;
}

const identifier = /\$?[\p{L}_][\p{L}\p{Nd}_]*/uy;

/** Reads one option's text, or a path, and gives mistakes their place in it. Blanks between tokens are passed over. */
export class Scanner {
  #at = 0;

  constructor(
    readonly target: string,
    readonly text: string,
  ) {}

  /** Where the next token starts. */
  get at(): number {
    while (this.text[this.#at] === ' ' || this.text[this.#at] === '\t') this.#at++;
    return this.#at;
  }

  get isAtEnd(): boolean {
    return this.at === this.text.length;
  }

  /** The pattern must be sticky. */
  match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text) ?? undefined;
    this.#at += found?.[0].length ?? 0;
    return found;
  }

  take(sign: string): boolean {
    const isThere = this.text.startsWith(sign, this.at);
    if (isThere) this.#at += sign.length;
    return isThere;
  }

  /** Takes the next word if it is one of these, in any letter case. */
  keyword<Keyword extends string>(keywords: readonly Keyword[]): Keyword | undefined {
    const { at } = this;
    const word = this.match(identifier)?.[0].toLowerCase();
    const found = keywords.find((each) => each === word);
    if (!found) this.#at = at;
    return found;
  }

  word(wanted: string): Word {
    const { at } = this;
    return { at, text: this.match(identifier)?.[0] ?? this.expected(wanted) };
  }

  demand(sign: string): void {
    if (!this.take(sign)) this.expected(`"${sign}"`);
  }

  separated<Item>(separator: string, read: () => Item): Item[] {
    const items = [read()];
    while (this.take(separator)) items.push(read());
    return items;
  }

  expected(wanted: string): never {
    const [next = ''] = this.text.slice(this.at).split(' ');
    return this.fail(`Expected ${wanted}, but ${next ? `found "${clipped(next)}"` : 'the text ends'}.`);
  }

  fail(message: string, at = this.at, status = 400): never {
    const place = this.target === 'path' ? 'The path' : this.target;
    throw refusal(status, this.target, `${place} at position ${at + 1}: ${message}`, at + 1);
  }
}
