import type { Edits, FileFormat, ParsedFile, Values } from './format.js';
import { SourceText, type Splice } from './source-text.js';
import type { DecodedText } from './text.js';

/** A text as it was parsed, and the splices that have since replaced single values in it, by key. */
interface Origin {
  readonly source: SourceText;
  readonly parsed: ParsedFile;
  readonly replaced: ReadonlyMap<string, readonly Splice[]>;
}

/** Each replacement is worked out alone, so beyond this many one pass and a new parse are quicker. */
const fewEdits = 8;

/** A file's text and the values in it. It never changes: an edit gives new contents. */
export class Contents {
  #exact: Contents | undefined;

  private constructor(
    readonly text: string,
    readonly values: Values,
    private readonly origin: Origin,
    private readonly format: FileFormat,
    private readonly encode: DecodedText['encode'],
  ) {}

  static parse({ text, encode }: DecodedText, path: string, format: FileFormat): Contents {
    const source = new SourceText(text, path);
    const parsed = format.parse(source);
    return new Contents(text, parsed.values, { source, parsed, replaced: new Map() }, format, encode);
  }

  get rejected(): ParsedFile['rejected'] {
    return this.origin.parsed.rejected;
  }

  get migrations(): number {
    return this.origin.parsed.migrations;
  }

  lineOf(key: string): number | undefined {
    return this.#exactOrigin().parsed.lineOf(key);
  }

  toBytes(): Buffer {
    return this.encode(this.text);
  }

  /** The result is sure to open again: it has been parsed, or differs only in single values from text that has. */
  edited(edits: Edits, migrations?: number): Contents {
    if (migrations === undefined && this.#onlyReplaces(edits)) return this.#withReplaced(edits);
    const { source, parsed } = this.#exactOrigin();
    const text = source.spliced(parsed.edit(edits, migrations));
    return text === this.text ? this : this.#parsed(text);
  }

  #parsed(text: string): Contents {
    return Contents.parse({ text, encode: this.encode }, this.origin.source.path, this.format);
  }

  #exactOrigin(): Origin {
    return this.origin.replaced.size === 0 ? this.origin : (this.#exact ??= this.#parsed(this.text)).origin;
  }

  /** The usual save gives a number, text or boolean to a key that has one. Parsing again would be a third of its time. */
  #onlyReplaces(edits: Edits): boolean {
    const { values, rejected, edit } = this.origin.parsed;
    const isSingle = (value: unknown): boolean => value !== undefined && typeof value !== 'object';
    return (
      edits.size <= fewEdits &&
      [...edits].every(
        ([key, value]) =>
          isSingle(value) &&
          Object.hasOwn(values, key) &&
          isSingle(values[key]) &&
          !Object.hasOwn(rejected, key),
      ) &&
      // A format may mend other things whenever it edits, and those splices would be repeated for each key.
      (this.origin.replaced.size > 0 || edit(new Map(), undefined).length === 0)
    );
  }

  #withReplaced(edits: Edits): Contents {
    const { source, parsed } = this.origin;
    const replaced = new Map(this.origin.replaced);
    for (const [key, value] of edits) replaced.set(key, parsed.edit(new Map([[key, value]]), undefined));
    const splices: Splice[] = [];
    for (const each of replaced.values()) splices.push(...each);
    const values = { ...this.values };
    for (const [key, value] of edits) values[key] = value;
    return new Contents(
      source.spliced(splices),
      values,
      { source, parsed, replaced },
      this.format,
      this.encode,
    );
  }
}
