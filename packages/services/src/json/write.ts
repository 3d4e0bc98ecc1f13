import type { Values } from '../contract/payload.js';
import { at, Mismatch, type Codec, type Field } from '../data/codec.js';
import { inheritedFields } from '../data/compile.js';
import { isScalar, type Dialect, type FormOf } from './dialect.js';

/** Writes one document, from values that their codecs have read and so are known to fit. */
export class JsonWriter {
  readonly #written = new Set<unknown>();

  constructor(readonly dialect: Dialect) {}

  /** @throws {Mismatch} */
  value(codec: Codec, value: unknown): string {
    const { form } = codec;
    if (value === null) return 'null';
    if (isScalar(codec)) return this.dialect.writeScalar(codec, value);
    switch (form.kind) {
      case 'list':
        return `[${(value as unknown[]).map((item, index) => at(index, () => this.value(form.item, item))).join()}]`;
      case 'dictionary':
        return this.#dictionary(form, value as object);
      case 'choice':
        return this.#choice(form, value as Values);
      default:
        return this.members(inheritedFields(codec), value as Values);
    }
  }

  members(fields: readonly Field[], values: Values, first: readonly string[] = []): string {
    // Writing a shared object each time it is met could make a small graph into a vast document.
    if (this.#written.has(values))
      throw new Mismatch(
        'is an object that was met before, and JSON has no references. Use XML, or send a copy',
      );
    this.#written.add(values);
    const members = fields
      .filter(
        ({ key, codec, emitDefault, required }) =>
          emitDefault !== false || required || values[key] !== codec.absent?.(),
      )
      .map((field) => this.#member(this.dialect.nameOf(field), field.codec, values[field.key]));
    return `{${[...first, ...members].join()}}`;
  }

  #member(name: string, codec: Codec, value: unknown): string {
    return `${this.dialect.quote(name)}:${at(name, () => this.value(codec, value))}`;
  }

  #dictionary(form: FormOf<'dictionary'>, from: object): string {
    const [key, value] = form.fields as [Field, Field];
    const names = this.dialect.entryNames(form);
    const entries: [unknown, unknown][] = from instanceof Map ? [...from] : Object.entries(from);
    if (!names)
      return `{${entries.map(([name, item]) => this.#member(name as string, value.codec, item)).join()}}`;
    const entryOf = ([name, item]: [unknown, unknown]): string =>
      `{${this.#member(names[0], key.codec, name)},${this.#member(names[1], value.codec, item)}}`;
    return `[${entries.map(entryOf).join()}]`;
  }

  #choice(form: FormOf<'choice'>, tagged: Values): string {
    const { dialect } = this;
    const codec = form.known().find(({ name }) => name === tagged.$type) as Codec;
    const mark = `"${dialect.typeMember}":${dialect.quote(dialect.typeMark(codec))}`;
    if (form.declared)
      return this.members(
        inheritedFields(codec),
        tagged,
        dialect.marksAll || codec !== form.declared ? [mark] : [],
      );
    if (dialect.marksAll) return `{${mark},${this.#member('value', codec, tagged.value)}}`;
    const json = this.value(codec, tagged.value);
    return codec.form.kind === 'class' ? `{${mark}${json === '{}' ? '' : ','}${json.slice(1)}` : json;
  }
}
