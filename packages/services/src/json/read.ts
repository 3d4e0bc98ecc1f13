import type { Values } from '../contract/payload.js';
import { at, Mismatch, type Codec, type Field } from '../data/codec.js';
import { inheritedFields } from '../data/compile.js';
import { absentValue } from '../data/fields.js';
import { quoted } from '../errors.js';
import { isScalar, type Dialect, type FormOf } from './dialect.js';
import { Digits, type JsonNode, type JsonObject } from './parse.js';

function objectIn(json: JsonNode): JsonObject {
  if (json instanceof Map) return json;
  throw new Mismatch('must be an object');
}

function mapList<Item>(json: JsonNode, read: (item: JsonNode) => Item): Item[] {
  if (!Array.isArray(json)) throw new Mismatch('must be a list');
  return json.map((item, index) => at(index, () => read(item)));
}

/** The types that .NET tries, in turn, for a value in `object` that has no mark. */
function guessesFor(json: JsonNode): string[] {
  if (json instanceof Digits) return ['int', 'long', 'decimal', 'double'];
  return typeof json === 'string' ? ['string'] : typeof json === 'boolean' ? ['boolean'] : [];
}

/** Turns JSON into checked values. As in XML, members that the contract lacks are passed over. */
export class JsonReader {
  constructor(readonly dialect: Dialect) {}

  /** @throws {Mismatch} */
  value(codec: Codec, json: JsonNode): unknown {
    const { form } = codec;
    if (json === null) {
      if (codec.isNullable) return null;
      throw new Mismatch('is null, which its type does not allow');
    }
    if (isScalar(codec)) return this.dialect.readScalar(codec, json);
    switch (form.kind) {
      case 'list':
        return mapList(json, (item) => this.value(form.item, item));
      case 'dictionary':
        return this.#dictionary(form, json);
      case 'choice':
        return form.declared
          ? this.#subtype(form.declared, form.known(), objectIn(json))
          : this.#anything(form.known(), json);
      default:
        this.#marked([codec], objectIn(json));
        return this.members(inheritedFields(codec), json);
    }
  }

  members(fields: readonly Field[], json: JsonNode): Values {
    const given = objectIn(json);
    const read = (field: Field): unknown => {
      const name = this.dialect.nameOf(field);
      const member = given.get(name);
      return at(name, () => (member === undefined ? absentValue(field) : this.value(field.codec, member)));
    };
    return Object.fromEntries(fields.map((field) => [field.key, read(field)]));
  }

  #dictionary(form: FormOf<'dictionary'>, json: JsonNode): unknown {
    const [key, value] = form.fields as [Field, Field];
    const names = this.dialect.entryNames(form);
    if (!names)
      return Object.fromEntries(
        Array.from(objectIn(json), ([name, item]) => [
          name,
          at(quoted(name, 40), () => this.value(value.codec, item)),
        ]),
      );
    const fields = [
      { ...key, name: names[0] },
      { ...value, name: names[1] },
    ];
    const entries = new Map<unknown, unknown>();
    mapList(json, (item) => {
      const entry = this.members(fields, item);
      if (entries.has(entry.key)) throw new Mismatch('has the key of an earlier entry');
      entries.set(entry.key, entry.value);
    });
    return form.isMap ? entries : Object.fromEntries(entries);
  }

  #subtype(base: Codec, known: readonly Codec[], json: JsonObject): Values {
    const codec = this.#marked(known, json) ?? base;
    return { ...this.members(inheritedFields(codec), json), $type: codec.name };
  }

  #anything(known: readonly Codec[], json: JsonNode): unknown {
    const { marksAll, typeMember } = this.dialect;
    const marked = json instanceof Map && this.#marked(known, json);
    if (marked)
      return { $type: marked.name, value: this.value(marked, marksAll ? (json.get('value') ?? null) : json) };
    for (const $type of marksAll ? [] : guessesFor(json)) {
      try {
        return { $type, value: this.value(known.find(({ name }) => name === $type) as Codec, json) };
      } catch (error) {
        if (!(error instanceof Mismatch)) throw error;
      }
    }
    throw new Mismatch(`must say what type it is, with ${typeMember}`);
  }

  #marked(known: readonly Codec[], json: JsonObject): Codec | undefined {
    const { dialect } = this;
    const mark = json.get(dialect.typeMember);
    if (mark === undefined) return undefined;
    const codec = known.find(
      (each) => dialect.typeMark(each) === mark || `${each.name}:${each.namespace}` === mark,
    );
    if (codec) return codec;
    const marks = known.map((each) => dialect.typeMark(each));
    throw new Mismatch(`has a ${dialect.typeMember} that is not one of ${marks.join(', ')}`);
  }
}
