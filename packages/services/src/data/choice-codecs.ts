import { invalidContract, quoted } from '../errors.js';
import { keyOf, type XmlElement } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';
import { actualType, referredTo } from './class-codec.js';
import { Mismatch, type Codec } from './codec.js';
import { isObject, once } from './wire.js';

/** The types that may fill one place, found by `i:type` on the way in and by `$type` on the way out. */
class Choices {
  readonly #byKey: ReadonlyMap<string, Codec>;
  readonly #byName = new Map<unknown, Codec>();

  constructor(readonly all: readonly Codec[]) {
    this.#byKey = new Map(all.map((codec) => [keyOf(codec), codec]));
    for (const codec of all) {
      if (keyOf(this.#byName.get(codec.name) ?? codec) !== keyOf(codec))
        throw invalidContract(
          `Two known types are named ${codec.name}, so $type could not tell them apart. Keep one.`,
        );
      this.#byName.set(codec.name, codec);
    }
  }

  withKey(key: string): Codec {
    const codec = this.#byKey.get(key);
    if (!codec) throw new Mismatch(`is of the type ${quoted(key)}, which is not among its known types`);
    return codec;
  }

  named($type: unknown): Codec {
    const codec = this.#byName.get($type);
    if (!codec)
      throw new Mismatch(`must be an object whose $type is one of ${[...this.#byName.keys()].join(', ')}`);
    return codec;
  }
}

function markType(element: XmlElement, codec: Codec): void {
  if (element.attribute('Ref', ns.serialization) === undefined)
    element.set('type', element.spell(codec), ns.instance, 'i');
}

export function polymorphicCodec(base: Codec, subtypes: () => Codec[]): Codec {
  const choices = once(() => new Choices([base, ...subtypes()]));
  return {
    name: base.name,
    namespace: base.namespace,
    isValueType: false,
    form: { kind: 'choice', declared: base, known: () => choices().all },
    read(element, graph) {
      const key = actualType(element);
      const codec =
        referredTo(element, graph, base)?.codec ?? (key === undefined ? base : choices().withKey(key));
      return Object.assign(codec.read(element, graph) as object, { $type: codec.name });
    },
    write(element, value, graph) {
      const codec = choices().named(isObject(value) ? (value.$type ?? base.name) : undefined);
      codec.write(element, value, graph);
      if (codec !== base) markType(element, codec);
    },
  };
}

export function objectCodec(known: () => Codec[]): Codec {
  const choices = once(() => new Choices(known()));
  return {
    name: 'anyType',
    namespace: ns.schema,
    isValueType: false,
    form: { kind: 'choice', declared: undefined, known: () => choices().all },
    read(element, graph) {
      const key = actualType(element);
      const codec =
        referredTo(element, graph)?.codec ?? (key === undefined ? undefined : choices().withKey(key));
      if (!codec) throw new Mismatch('must say what type it is, with xsi:type');
      return { $type: codec.name, value: codec.read(element, graph) };
    },
    write(element, value, graph) {
      const codec = choices().named(isObject(value) ? value.$type : undefined);
      codec.write(element, (value as { value: unknown }).value, graph);
      markType(element, codec);
    },
  };
}
