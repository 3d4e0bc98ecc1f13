import { quoted } from '../errors.js';
import { keyOf, XmlElement } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';
import { Mismatch, type Codec, type Field, type ReadGraph, type WriteGraph } from './codec.js';
import { unknownMembers } from './data-contract.js';
import { Fields, type Unclaimed } from './fields.js';
import { isObject, once, type ContractWire } from './wire.js';

/** Well short of the stack's end, and more than any receiver takes. */
const deepestValue = 500;

interface Kept {
  readonly members: readonly Unclaimed[];
  readonly graph: ReadGraph;
}

export function classCodec(wire: ContractWire, base: Codec | undefined, compileFields: () => Field[]): Codec {
  const { name, namespace, isReference, keepsUnknown } = wire;
  const fields = once(() => new Fields(compileFields()));
  const codec: Codec = {
    name,
    namespace,
    isValueType: false,
    form: {
      kind: 'class',
      base,
      isReference,
      fields: () => fields().list.slice(wire.base?.members().length),
    },
    read(element, graph) {
      const value: Record<PropertyKey, unknown> = {};
      if (element.attributes.length > 0) {
        const earlier = referredTo(element, graph, codec);
        if (earlier) return earlier.value;
        const actual = actualType(element);
        if (actual !== undefined && actual !== keyOf(codec))
          throw new Mismatch(
            `is of the type ${quoted(actual)}, which is not a known type (see types.polymorphic)`,
          );
        const id = element.attribute('Id', ns.serialization);
        if (id !== undefined && isReference) (graph.objects ??= new Map()).set(id, { value, codec });
      }
      const members = fields().read(element, value, graph);
      if (members && keepsUnknown) value[unknownMembers] = { members, graph } satisfies Kept;
      return value;
    },
    write(element, value, graph) {
      if (!isObject(value)) throw new Mismatch(`must be an object (${name})`);
      if (value.$type !== undefined && value.$type !== name)
        throw new Mismatch(`has a $type that is not ${name} or a known type (see types.polymorphic)`);
      if (isReference && isWrittenAsReference(element, value, graph)) return;
      if (++graph.depth > deepestValue)
        throw new Mismatch(
          `is nested over ${deepestValue} deep. If it holds a cycle, give ${name} isReference`,
        );
      const kept = value[unknownMembers] as Kept | undefined;
      fields().write(element, value, graph, kept && keptAfter(kept, fields().list, graph));
      graph.depth--;
    },
  };
  return codec;
}

/** The `i:type` of an element, as a key. */
export function actualType(element: XmlElement): string | undefined {
  const text = element.attribute('type', ns.instance);
  if (text === undefined) return undefined;
  const name = element.resolve(text);
  if (!name) throw new Mismatch(`has the type ${quoted(text)}, whose prefix is not declared`);
  return keyOf(name);
}

export function isDerived(codec: Codec | undefined, from: Codec): boolean {
  return codec === from || (codec?.form.kind === 'class' && isDerived(codec.form.base, from));
}

export function referredTo(
  element: XmlElement,
  graph: ReadGraph,
  declared?: Codec,
): { value: Record<PropertyKey, unknown>; codec: Codec } | undefined {
  const id = element.attribute('Ref', ns.serialization);
  if (id === undefined) return undefined;
  const earlier = graph.objects?.get(id);
  if (earlier && (!declared || isDerived(earlier.codec, declared))) return earlier;
  throw new Mismatch(`refers to ${quoted(id)}, which is no earlier object of its type with isReference`);
}

function isWrittenAsReference(element: XmlElement, value: unknown, graph: WriteGraph): boolean {
  const earlier = graph.ids?.get(value);
  element.set(earlier ? 'Ref' : 'Id', earlier ?? newId(value, graph), ns.serialization, 'z');
  return earlier !== undefined;
}

function newId(owner: unknown, graph: WriteGraph): string {
  const id = `i${++graph.lastId}`;
  (graph.ids ??= new Map()).set(owner, id);
  return id;
}

/** Puts each unknown member back after the member that it followed. */
function keptAfter(kept: Kept, fields: readonly Field[], graph: WriteGraph): (field?: Field) => XmlElement[] {
  const placeOf = ({ after }: Unclaimed): string | undefined =>
    after && (fields.some(({ key }) => key === after.key) ? after.key : fields.at(-1)?.key);
  // The value may be going out under a newer contract, which has the member and writes it itself.
  const members = kept.members.filter(
    ({ element }) => !fields.some((field) => element.is(field.name, field.namespace)),
  );
  return (field) =>
    members
      .filter((member) => placeOf(member) === field?.key)
      .map(({ element }) => Object.assign(renumbered(element, kept.graph, graph), { tail: '' }));
}

/** A copy whose ids are those of the message being written. */
function renumbered(element: XmlElement, from: ReadGraph, graph: WriteGraph): XmlElement {
  const copy = Object.assign(new XmlElement(element.name, element.namespace), element);
  copy.attributes = element.attributes.map((attribute) => {
    const { name, namespace, value } = attribute;
    if (namespace !== ns.serialization || (name !== 'Id' && name !== 'Ref')) return attribute;
    const owner = from.objects?.get(value)?.value ?? `unknown ${value}`;
    return { ...attribute, value: name === 'Id' ? newId(owner, graph) : (graph.ids?.get(owner) ?? value) };
  });
  copy.children = element.children.map((child) => renumbered(child, from, graph));
  return copy;
}
