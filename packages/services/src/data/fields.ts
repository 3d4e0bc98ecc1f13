import { quoted } from '../errors.js';
import { keyOf, XmlElement } from '../xml/element.js';
import {
  Mismatch,
  readValue,
  requireNoText,
  textOf,
  within,
  writeValue,
  type Codec,
  type Field,
  type ReadGraph,
  type WriteGraph,
} from './codec.js';
import { memberValue } from './data-contract.js';

type Values = Record<PropertyKey, unknown>;

/** An element that no member claims, and the member that it followed. */
export interface Unclaimed {
  readonly element: XmlElement;
  readonly after: Field | undefined;
}

function itemOf({ form }: Codec): Codec {
  return (form as Extract<Codec['form'], { kind: 'list' }>).item;
}

/** Reads and writes a list of members: a class's, or an operation's parameters. */
export class Fields {
  readonly #byName: ReadonlyMap<string, number>;
  readonly #hasContent: boolean;

  constructor(readonly list: readonly Field[]) {
    const isElement = ({ as }: Field): boolean => as !== 'attribute' && as !== 'content';
    this.#byName = new Map(list.flatMap((field, index) => (isElement(field) ? [[keyOf(field), index]] : [])));
    this.#hasContent = list.some(({ as }) => as === 'content');
  }

  /** Members may come in any order. With no graph, each has one of its own, as parameters do. */
  read(parent: XmlElement, into: Values, graph?: ReadGraph): Unclaimed[] | undefined {
    const { list } = this;
    const found: unknown[] = new Array(list.length);
    let unclaimed: Unclaimed[] | undefined;
    let last = -1;
    if (!this.#hasContent) requireNoText(parent);
    for (const element of this.#hasContent ? [] : parent.children) {
      const next = list[last + 1];
      const isNext = next?.name === element.name && next.namespace === element.namespace && !next.as;
      const index = isNext ? last + 1 : this.#byName.get(keyOf(element));
      if (index === undefined) {
        (unclaimed ??= []).push({ element, after: list[last] });
        continue;
      }
      const { as, codec, key } = list[(last = index)] as Field;
      try {
        if (as === 'repeated')
          ((found[index] ??= []) as unknown[]).push(readValue(itemOf(codec), element, graph ?? {}));
        else if (found[index] !== undefined) throw new Mismatch('is given twice');
        else found[index] = readValue(codec, element, graph ?? {});
      } catch (error) {
        throw within(key, error);
      }
    }
    for (let index = 0; index < list.length; index++) {
      const field = list[index] as Field;
      try {
        into[field.key] = found[index] !== undefined ? found[index] : readUnlisted(field, parent, unclaimed);
      } catch (error) {
        throw within(field.key, error);
      }
    }
    return unclaimed;
  }

  write(
    parent: XmlElement,
    values: Values,
    graph: WriteGraph,
    after?: (field?: Field) => XmlElement[],
  ): void {
    const children = after?.() ?? [];
    const isParameters = graph.depth === 0;
    for (const field of this.list) {
      if (isParameters) graph.ids = undefined;
      try {
        writeField(field, memberValue(values, field.key), parent, children, graph);
      } catch (error) {
        throw within(field.key, error);
      }
      if (after) for (const element of after(field)) children.push(element);
    }
    if (children.length > 0) parent.children = children;
  }
}

/** A member that is no child element: it is absent, or lives elsewhere. */
function readUnlisted(field: Field, parent: XmlElement, unclaimed: readonly Unclaimed[] = []): unknown {
  const { as, codec, name, namespace } = field;
  if (as === 'content') return codec.read(parent, {});
  const text = as === 'attribute' ? parent.attribute(name, namespace) : undefined;
  if (text !== undefined) return codec.read(new XmlElement(name, namespace, text), {});
  // WCF would read null or zero here without a word, and it is the commonest mistake in a hand-written contract.
  const namesake = unclaimed.find(({ element }) => element.name === name)?.element;
  if (namesake) {
    throw new Mismatch(
      `is in the namespace ${quoted(namesake.namespace)}, but the contract has it in ${quoted(namespace)}`,
    );
  }
  return absentValue(field);
}

/** What a member reads as where a message leaves it out. */
export function absentValue({ as, codec, required }: Field): unknown {
  if (as === 'repeated') return [];
  if (required || !codec.absent) throw new Mismatch('is missing');
  return codec.absent();
}

function writeField(
  field: Field,
  value: unknown,
  parent: XmlElement,
  children: XmlElement[],
  graph: WriteGraph,
): void {
  const { as, codec } = field;
  const isNull = value === null || value === undefined;
  if (as === 'repeated') {
    if (isNull && codec.isNullable) return;
    if (!Array.isArray(value)) throw new Mismatch('must be a list');
    for (const item of value) children.push(writeValue(itemOf(codec), field, item, graph));
  } else if (as === 'content') {
    if (!(isNull && codec.isNullable)) codec.write(parent, value, graph);
  } else if (as === 'attribute') {
    if (!(isNull && codec.isNullable))
      parent.set(field.name, textOf(writeValue(codec, field, value, graph)), field.namespace);
  } else if (
    field.emitDefault !== false ||
    field.required ||
    !codec.absent ||
    (value ?? null) !== codec.absent()
  ) {
    children.push(writeValue(codec, field, value, graph));
  }
}
