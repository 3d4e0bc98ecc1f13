import type { Result, StandardSchemaV1, Type } from '@keelson/types';
import type { Member } from './members.js';
import type { Primitive } from './primitives.js';

export type Output<Of extends StandardSchemaV1> = StandardSchemaV1.InferOutput<Of>;
export type Input<Of extends StandardSchemaV1> = StandardSchemaV1.InferInput<Of>;

export interface Names {
  /** The name of the .NET type, or the Name in its attribute. */
  readonly name?: string;
  /** The XML namespace. `clrNamespace` makes one from a C# namespace. */
  readonly namespace?: string;
}

export interface CollectionNames extends Names {
  readonly itemName?: string;
  readonly keyName?: string;
  readonly valueName?: string;
}

export interface ContractWire {
  readonly kind: 'contract';
  readonly name: string;
  readonly namespace: string;
  readonly base: ContractWire | undefined;
  readonly isReference: boolean;
  readonly keepsUnknown: boolean;
  /** In the order of the wire, inherited ones first. */
  members(): readonly Member[];
}

/** What a type's shape does not say about its XML. */
export type Wire =
  | ContractWire
  | { readonly kind: 'primitive'; readonly primitive: Primitive }
  | { readonly kind: 'named'; readonly names: CollectionNames }
  | { readonly kind: 'map'; readonly key: Type; readonly value: Type; readonly names: CollectionNames }
  | { readonly kind: 'polymorphic'; readonly base: Type; readonly subtypes: () => readonly Type[] }
  | { readonly kind: 'object'; readonly known: () => readonly Type[] }
  | { readonly kind: 'xml' | 'stream' | 'dateTimeOffset' };

export function wireOf(type: Type): Wire | undefined {
  return (type as { '~wire'?: Wire })['~wire'];
}

export function withWire<Of extends Type>(type: Of, wire: Wire): Of {
  return { ...type, '~wire': wire };
}

export function isType(value: unknown): value is Type {
  return typeof value === 'object' && value !== null && '~standard' in value && 'shape' in value;
}

export function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function refuse(message: string): Result<never> {
  return { issues: [{ message }] };
}

type Parts = Pick<Type, 'check' | 'toJson' | 'fromJson' | 'jsonSchema'> & Partial<Pick<Type, 'fromText'>>;

/** A type that only services have. Elsewhere, as in a setting, it is stored as its JSON. */
export function defineType<Value, In = Value>(parts: Parts, wire?: Wire): Type<Value, In> {
  const { check, fromJson, jsonSchema } = parts;
  const standard = {
    version: 1,
    vendor: 'keelson',
    validate: check,
    jsonSchema: { input: jsonSchema, output: jsonSchema },
  } as const;
  const fromText = (text: string): Result<unknown> => {
    try {
      return fromJson(JSON.parse(text));
    } catch {
      return refuse('must be JSON');
    }
  };
  const shape = { kind: 'schema', schema: { '~standard': standard } } as const;
  return { '~standard': standard, shape, fromText, ...parts, '~wire': wire } as Type as Type<Value, In>;
}

/** Defers a definition, so that types can refer to themselves and to later ones. */
export type Lazy<Value> = Value | (() => Value);

export function once<Value>(make: Lazy<Value>): () => Value {
  let made: { value: Value } | undefined;
  return () => (made ??= { value: typeof make === 'function' ? (make as () => Value)() : make }).value;
}
