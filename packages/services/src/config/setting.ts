import type { ConfigElement } from '@keelson/dotnet-config';
import { toMilliseconds, types } from '@keelson/types';
import { quoted, ServiceError } from '../errors.js';

/** These tune .NET's own buffers, or say what Keelson does anyway. */
const harmless =
  /^(xmlns.*|maxBufferPoolSize|maxBytesPerRead|maxBufferSize|textEncoding=utf-8|.*=|(?!.*[sS]ecur).*=false|proxyCredentialType=None)$/;

/** An element of the config file, which notes what is read so that the rest can be reported. */
export class Setting {
  readonly name: string;
  readonly #read = new Set<string>();
  readonly #children: readonly Setting[];
  #isUsed = false;
  #isSkipped = false;

  constructor(readonly element: ConfigElement) {
    this.name = element.name;
    this.#children = element.children.map((child) => new Setting(child));
  }

  /** Lists children without counting them as used. */
  all(name?: string): Setting[] {
    return this.#children.filter((child) => child.name === (name ?? child.name));
  }

  use(): this {
    this.#isUsed = true;
    return this;
  }

  /** For an element that belongs to another question, and so is no cause for a warning. */
  skip(): void {
    this.#isSkipped = true;
  }

  child(name: string): Setting | undefined {
    const [first, second] = this.all(name);
    if (second) throw second.mistake('appears twice. Merge the two.');
    return first?.use();
  }

  /** An empty attribute is as good as none. */
  text(name: string): string | undefined {
    this.#read.add(name);
    return this.element.attributes.get(name)?.trim() || undefined;
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    return this.#parsed(name, `one of ${choices.join(', ')}`, (text) =>
      choices.find((choice) => choice.toLowerCase() === text.toLowerCase()),
    );
  }

  flag(name: string): boolean | undefined {
    const choice = this.choice(name, ['true', 'false']);
    return choice && choice === 'true';
  }

  count(name: string): number | undefined {
    return this.#parsed(name, 'a whole number above 0', (text) =>
      /^\+?0*[1-9]\d*$/.test(text) ? Number(text) : undefined,
    );
  }

  milliseconds(name: string): number | undefined {
    return this.#parsed(name, 'a time such as 00:01:00, or Infinite', (text) => {
      const result = types
        .duration()
        .fromText(/^\d+$/.test(text) ? `P${text}D` : text.replace(/^(\d+:\d+)$/, '$1:00'));
      const time = /^infinite$/i.test(text) ? Infinity : result.issues ? 0 : toMilliseconds(result.value);
      return time > 0 ? time : undefined;
    });
  }

  mistake(problem: string): ServiceError {
    return new ServiceError('invalid-config', `${this.element.place}: <${this.name}> ${problem}`);
  }

  insecure(problem: string): ServiceError {
    return new ServiceError('unsupported-security', `${this.element.place}: <${this.name}> ${problem}`);
  }

  /** Warnings for whatever, in this element and the used ones below it, nothing has read. */
  unread(): string[] {
    const attributes = [...this.element.attributes]
      .filter(
        ([name, value]) =>
          !this.#read.has(name) && !harmless.test(name) && !harmless.test(`${name}=${value}`),
      )
      .map(([name]) => name);
    const lacking = [
      ...attributes,
      ...this.#children.filter((child) => !child.#isUsed && !child.#isSkipped).map(({ name }) => `<${name}>`),
    ];
    return [
      ...(lacking.length > 0
        ? [`${this.element.place}: Keelson does not use ${lacking.join(', ')} in <${this.name}>.`]
        : []),
      ...this.#children.filter((child) => child.#isUsed).flatMap((child) => child.unread()),
    ];
  }

  #parsed<Value>(
    name: string,
    accepts: string,
    parse: (text: string) => Value | undefined,
  ): Value | undefined {
    const text = this.text(name);
    const value = text === undefined ? undefined : parse(text);
    if (text !== undefined && value === undefined)
      throw this.mistake(`has ${name}=${quoted(text)}, which must be ${accepts}.`);
    return value;
  }
}
