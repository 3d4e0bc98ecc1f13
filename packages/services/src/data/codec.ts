import type { Result } from '@keelson/types';
import { XmlElement, type QName } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';
import type { Member } from './members.js';

export interface Field extends Member {
  readonly codec: Codec;
}

/** What a schema must say of a type. */
export type Form =
  | { readonly kind: 'builtIn' | 'xml' | 'stream' }
  | {
      readonly kind: 'enumeration';
      readonly members: Readonly<Record<string, number>>;
      readonly flags: boolean;
    }
  | { readonly kind: 'list'; readonly item: Codec; readonly itemName: string }
  | {
      readonly kind: 'dictionary';
      readonly entryName: string;
      readonly fields: readonly Field[];
      readonly isMap: boolean;
    }
  | {
      readonly kind: 'class';
      readonly base?: Codec | undefined;
      readonly isReference: boolean;
      /** Only its own. */
      fields(): readonly Field[];
    }
  /** The declared type, and those that may stand in for it. */
  | { readonly kind: 'choice'; readonly declared: Codec | undefined; known(): readonly Codec[] };

/** Turns one type's values into elements and back, checking them on the way. Its name is the schema type's. */
export interface Codec extends QName {
  readonly form: Form;
  readonly isValueType: boolean;
  readonly isNullable?: boolean;
  /** What stands for an absent member. Without it, absence is an error. */
  readonly absent?: (() => unknown) | undefined;
  read(element: XmlElement, graph: ReadGraph): unknown;
  write(element: XmlElement, value: unknown, graph: WriteGraph): void;
}

/** One parameter's objects. Ids start again for each parameter. */
export interface ReadGraph {
  objects?: Map<string, { readonly value: Record<PropertyKey, unknown>; readonly codec: Codec }>;
}

export interface WriteGraph {
  ids?: Map<unknown, string>;
  lastId: number;
  depth: number;
  streamed?: XmlElement;
}

/** A value or an element does not fit its type. The path is filled in on the way out. */
export class Mismatch extends Error {
  readonly path: (string | number)[] = [];

  get place(): string {
    const path = this.path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
    return path.replace(/^\./, '') || 'the value';
  }

  describe(): string {
    return `${this.place} ${this.message}`;
  }
}

export function within(step: string | number, error: unknown): unknown {
  if (error instanceof Mismatch) error.path.unshift(step);
  return error;
}

/** Runs some work on one part of a value, so that a mismatch names that part. */
export function at<Value>(step: string | number, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw within(step, error);
  }
}

export function accepted<Value>(result: Result<Value>): Value {
  if (result.issues) throw new Mismatch(result.issues[0]?.message);
  return result.value;
}

/** The element of a value that stands alone, as DataContractSerializer names it. */
export function rootNameOf({ name, namespace }: Codec): QName {
  return { name, namespace: namespace === ns.schema ? ns.serialization : namespace };
}

/** Whether a value has a form as text. The only class that is a value type, DateTimeOffset, has. */
export function isTextual({ form, isValueType }: Codec): boolean {
  return form.kind === 'builtIn' || form.kind === 'enumeration' || (form.kind === 'class' && isValueType);
}

const nil = Object.freeze([{ name: 'nil', namespace: ns.instance, value: 'true', prefix: 'i' }]);

export function readValue(codec: Codec, element: XmlElement, graph: ReadGraph): unknown {
  if (element.attributes.length > 0) {
    if (element.attribute('Ref', ns.serialization) !== undefined) {
      if (codec.form.kind === 'class' || codec.form.kind === 'choice') return codec.read(element, graph);
      throw new Mismatch('is a reference, which only a data contract with isReference can be');
    }
    if (element.flag('nil', ns.instance)) {
      if (codec.isNullable) return null;
      throw new Mismatch('is null, which its type does not allow (see types.nullable)');
    }
  }
  return codec.read(element, graph);
}

export function writeValue(
  codec: Codec,
  { name, namespace }: QName,
  value: unknown,
  graph: WriteGraph,
): XmlElement {
  const element = new XmlElement(name, namespace);
  if (codec.isNullable && (value === null || value === undefined)) element.attributes = nil;
  else codec.write(element, value, graph);
  return element;
}

export function textOf(element: XmlElement): string {
  if (element.children.length > 0) throw new Mismatch('must be text, not elements');
  return element.bytes ? Buffer.from(element.bytes).toString('base64') : element.text;
}

export function requireNoText({ text, bytes, children }: XmlElement): void {
  if (children.length === 0 && (bytes || (text && text.trim())))
    throw new Mismatch('must be elements, not text');
}
