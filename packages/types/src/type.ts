import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';

export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

export interface Issue {
  /** What the value should have been, as in "must be true or false". Built-in types never quote the value. */
  readonly message: string;
  readonly path?: readonly PropertyKey[];
}

export type Result<Value> =
  { readonly value: Value; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** What a type is made of, for code that stores it in another form. More kinds may be added. */
export type Shape =
  | {
      readonly kind:
        'string' | 'boolean' | 'double' | 'decimal' | 'dateTime' | 'duration' | 'guid' | 'url' | 'bytes';
    }
  | { readonly kind: 'int32'; readonly min: number; readonly max: number }
  | { readonly kind: 'int64'; readonly min: bigint; readonly max: bigint }
  | {
      readonly kind: 'enumeration';
      readonly members: Readonly<Record<string, number>>;
      readonly flags: boolean;
    }
  | { readonly kind: 'array' | 'dictionary' | 'nullable'; readonly of: Type }
  | { readonly kind: 'record'; readonly fields: Readonly<Record<string, Type>> }
  | { readonly kind: 'schema'; readonly schema: StandardSchemaV1 };

/** A Standard Schema that also knows its values' JSON and text forms. */
export interface Type<Value = unknown, Input = Value> {
  readonly '~standard': StandardSchemaV1.Props<Input, Value> & StandardJSONSchemaV1.Props<Input, Value>;
  readonly shape: Shape;
  /** Checks a value from code, and gives it in its usual spelling. */
  check(input: unknown): Result<Value>;
  toJson(value: Value): Json;
  /** Reads what `toJson` writes, and unambiguous spellings of it such as `"7"` and `"True"`. */
  fromJson(json: unknown): Result<Value>;
  /** Reads text typed by a person: an environment variable or a command's argument. */
  fromText(text: string): Result<Value>;
  /** A JSON Schema for what `toJson` writes. */
  jsonSchema(): Record<string, unknown>;
}

type Parts<Value> = Pick<Type<Value>, 'shape' | 'check' | 'fromText' | 'jsonSchema'> &
  Partial<Pick<Type<Value>, 'toJson' | 'fromJson'>>;

export function createType<Value, Input = Value>(parts: Parts<Value>): Type<Value, Input> {
  const { check, fromText, jsonSchema } = parts;
  return {
    '~standard': {
      version: 1,
      vendor: 'keelson',
      validate: check,
      jsonSchema: { input: jsonSchema, output: jsonSchema },
    },
    toJson: (value) => value as Json,
    fromJson: (json) => (typeof json === 'string' ? fromText(json) : check(json)),
    ...parts,
  };
}

export function refuse(message: string): { readonly issues: readonly Issue[] } {
  return { issues: [{ message }] };
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** A type was declared wrongly, or a helper was given a value that is not of its type. */
export class TypesError extends Error {
  override readonly name = 'TypesError';

  constructor(
    readonly code: 'invalid-type' | 'invalid-value',
    message: string,
  ) {
    super(message);
  }
}

export function requireOrdered(type: string, min: number | bigint, max: number | bigint): void {
  if (!(min <= max)) {
    throw new TypesError(
      'invalid-type',
      `types.${type} allows nothing from ${min} to ${max}. Give the lower limit first.`,
    );
  }
}
