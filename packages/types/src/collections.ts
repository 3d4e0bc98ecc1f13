import type { StandardSchemaV1 } from '@standard-schema/spec';
import { asType } from './foreign.js';
import {
  createType,
  isPlainObject,
  refuse,
  TypesError,
  type Issue,
  type Json,
  type Result,
  type Type,
} from './type.js';

type Output<Schema extends StandardSchemaV1> = StandardSchemaV1.InferOutput<Schema>;
type Input<Schema extends StandardSchemaV1> = StandardSchemaV1.InferInput<Schema>;
type Reading = 'check' | 'fromJson';

/** Enough to mend a value by, without holding one issue for each item of a huge list. */
const mostIssues = 10;

function readParts<Key extends PropertyKey>(
  keys: Iterable<Key>,
  read: (key: Key) => Result<unknown>,
): Result<[Key, unknown][]> {
  const value: [Key, unknown][] = [];
  const issues: Issue[] = [];
  for (const key of keys) {
    const part = read(key);
    if (!part.issues) value.push([key, part.value]);
    else
      issues.push(
        ...part.issues
          .slice(0, mostIssues)
          .map(({ message, path = [] }) => ({ message, path: [key, ...path] })),
      );
    if (issues.length >= mostIssues) break;
  }
  return issues.length > 0 ? { issues } : { value };
}

function readObject(keys: readonly string[], read: (key: string) => Result<unknown>): Result<unknown> {
  const parts = readParts(keys, read);
  // fromEntries defines keys, so "__proto__" stays an ordinary one.
  return parts.issues ? parts : { value: Object.fromEntries(parts.value) };
}

/** JSON.parse would round a long decimal and drop the zero from 1.50. As text, each reaches its type whole. */
function quoteInexactNumbers(json: string): string {
  return json.replace(/"(?:[^"\\]+|\\.)*"?|-?\d[\d.e+-]*/gi, (token) =>
    token.startsWith('"') || String(Number(token)) === token ? token : `"${token}"`,
  );
}

function collection<Value, In>(
  parts: Pick<Type, 'shape' | 'toJson' | 'jsonSchema'>,
  example: string,
  read: (input: unknown, reading: Reading) => Result<unknown>,
): Type<Value, In> {
  return createType<unknown>({
    ...parts,
    check: (input) => read(input, 'check'),
    fromJson: (json) => read(json, 'fromJson'),
    fromText: (text) => {
      try {
        return read(JSON.parse(quoteInexactNumbers(text)), 'fromJson');
      } catch {
        return refuse(`must be JSON such as ${example}`);
      }
    },
  }) as Type<Value, In>;
}

/** A list. As text it is JSON. */
export function array<Item extends StandardSchemaV1>(
  item: Item,
): Type<Output<Item>[], readonly Input<Item>[]> {
  const of: Type = asType(item);
  return collection(
    {
      shape: { kind: 'array', of },
      toJson: (value) => (value as unknown[]).map((each) => of.toJson(each)),
      jsonSchema: () => ({ type: 'array', items: of.jsonSchema() }),
    },
    '["a", "b"] or [1, 2]',
    (input, reading) => {
      if (!Array.isArray(input)) return refuse('must be a list');
      const parts = readParts(input.keys(), (index) => of[reading](input[index]));
      return parts.issues ? parts : { value: parts.value.map(([, each]) => each) };
    },
  );
}

/** An object with any text as keys, and values of one type. As text it is JSON. */
export function dictionary<Item extends StandardSchemaV1>(
  item: Item,
): Type<Record<string, Output<Item>>, Readonly<Record<string, Input<Item>>>> {
  const of: Type = asType(item);
  return collection(
    {
      shape: { kind: 'dictionary', of },
      toJson: (value) =>
        Object.fromEntries(Object.entries(value as object).map(([key, each]) => [key, of.toJson(each)])),
      jsonSchema: () => ({ type: 'object', additionalProperties: of.jsonSchema() }),
    },
    '{"key": "value"}',
    (input, reading) =>
      isPlainObject(input)
        ? readObject(Object.keys(input), (key) => of[reading](input[key]))
        : refuse('must be a plain object'),
  );
}

/**
 * An object with fixed fields. Code must give exactly those. Stored JSON may spell them in another letter case,
 * leave out nullable ones, and hold others, which a newer program may have added.
 */
export function record<Fields extends Readonly<Record<string, StandardSchemaV1>>>(
  schemas: Fields,
): Type<
  { -readonly [Name in keyof Fields]: Output<Fields[Name]> },
  { [Name in keyof Fields]: Input<Fields[Name]> }
> {
  if (!isPlainObject(schemas)) {
    throw new TypesError(
      'invalid-type',
      'types.record needs its fields. Give an object such as { x: types.int32() }.',
    );
  }
  const fields = new Map<string, Type>(
    Object.entries(schemas).map(([name, schema]) => [name, asType(schema)]),
  );
  const names = [...fields.keys()];
  const accepts = `must be an object with the fields ${names.join(', ')}`;
  const mapFields = <Each>(map: (type: Type, name: string) => Each): Record<string, Each> =>
    Object.fromEntries([...fields].map(([name, type]) => [name, map(type, name)]));

  const readStored = (input: Record<string, unknown>, name: string, type: Type): Result<unknown> => {
    const [key, ...others] = Object.keys(input).filter(
      (each) => each === name || (!fields.has(each) && each.toLowerCase() === name.toLowerCase()),
    );
    if (others.length > 0) return refuse('must be given once, not in two spellings');
    return type.fromJson(key !== undefined ? input[key] : type.shape.kind === 'nullable' ? null : undefined);
  };

  return collection(
    {
      shape: { kind: 'record', fields: mapFields((type) => type) },
      toJson: (value) =>
        mapFields((type, name): Json => type.toJson((value as Record<string, unknown>)[name])),
      jsonSchema: () => ({
        type: 'object',
        properties: mapFields((type) => type.jsonSchema()),
        required: names.filter((name) => fields.get(name)?.shape.kind !== 'nullable'),
      }),
    },
    `{"${names[0] ?? 'field'}": …}`,
    (input, reading) => {
      if (!isPlainObject(input)) return refuse(accepts);
      if (reading === 'fromJson')
        return readObject(names, (name) => readStored(input, name, fields.get(name) as Type));
      if (Object.keys(input).some((key) => !fields.has(key))) return refuse(`${accepts} and no others`);
      return readObject(names, (name) => (fields.get(name) as Type).check(input[name]));
    },
  );
}

/** The type's values, or null. The text `null` means null only where the type itself refuses it. */
export function nullable<Inner extends StandardSchemaV1>(
  inner: Inner,
): Type<Output<Inner> | null, Input<Inner> | null> {
  const of = asType(inner);
  const orNull = (result: Result<Output<Inner>>): Result<Output<Inner>> =>
    result.issues
      ? {
          issues: result.issues.map((issue) =>
            issue.path?.length ? issue : { message: `${issue.message}, or null` },
          ),
        }
      : result;
  return createType<Output<Inner> | null, Input<Inner> | null>({
    shape: { kind: 'nullable', of },
    check: (input) => (input === null ? { value: null } : orNull(of.check(input))),
    toJson: (value) => (value === null ? null : of.toJson(value)),
    fromJson: (json) => (json === null ? { value: null } : orNull(of.fromJson(json))),
    fromText: (text) => {
      const result = of.fromText(text);
      const meansNull = text.trim() === 'null' && (result.issues !== undefined || of.shape.kind === 'bytes');
      return meansNull ? { value: null } : orNull(result);
    },
    jsonSchema: () => ({ anyOf: [of.jsonSchema(), { type: 'null' }] }),
  });
}
