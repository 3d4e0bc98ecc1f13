import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { createType, refuse, TypesError, type Issue, type Json, type Result, type Type } from './type.js';

/**
 * Gives any synchronous Standard Schema (zod, valibot, arktype…) JSON and text forms. A Keelson type is
 * returned as it is.
 *
 * @throws {TypesError} `invalid-type` if `schema` is not a Standard Schema.
 */
export function asType<Schema extends StandardSchemaV1>(
  schema: Schema,
): Type<StandardSchemaV1.InferOutput<Schema>, StandardSchemaV1.InferInput<Schema>> {
  const standard = (schema as Partial<StandardSchemaV1> | undefined)?.['~standard'];
  if (typeof standard?.validate !== 'function') {
    const hint =
      typeof schema === 'function'
        ? 'Call the function, as in types.string().'
        : 'Give one such as types.string().';
    throw new TypesError('invalid-type', `The type is not a Standard Schema. ${hint}`);
  }
  if (standard.vendor === 'keelson' && 'shape' in schema) return schema as unknown as Type;

  const validate = (input: unknown): Result<unknown> => validateNow(standard, input);
  const fromJson = (json: unknown): Result<unknown> => reviveUntilValid(json, validate);
  return createType({
    shape: { kind: 'schema', schema },
    check: validate,
    toJson,
    fromJson,
    fromText: (text) => {
      const asText = validate(text);
      if (!asText.issues) return asText;
      const asScalar = fromJson(text);
      if (!asScalar.issues) return asScalar;
      try {
        return fromJson(JSON.parse(text));
      } catch {
        return asText;
      }
    },
    jsonSchema: () => jsonSchemaOf(standard),
  });
}

function validateNow(standard: StandardSchemaV1.Props, input: unknown): Result<unknown> {
  let result: ReturnType<typeof standard.validate>;
  try {
    result = standard.validate(input);
  } catch (error) {
    return refuse(`must satisfy its schema (it threw ${String(error)})`);
  }
  if (result instanceof Promise) {
    result.catch(() => undefined);
    return refuse('must be checked by a synchronous schema, and this one is asynchronous or threw');
  }
  if (!result.issues) return { value: result.value };
  return {
    issues: Array.from(result.issues, ({ message, path = [] }): Issue => ({
      message: `must satisfy its schema (${message})`,
      path: Array.from(path, (segment) => (typeof segment === 'object' ? segment.key : segment)),
    })),
  };
}

function toJson(value: unknown): Json {
  const text = JSON.stringify(value, (_key, part: unknown) => {
    if (typeof part === 'bigint') return String(part);
    return part instanceof Set || part instanceof Map ? [...part] : part;
  }) as string | undefined;
  return text === undefined ? null : (JSON.parse(text) as Json);
}

/** What a piece of JSON may stand for, where the schema refused it as it is. */
function otherReadings(json: unknown): unknown[] {
  if (json === null) return [undefined];
  if (Array.isArray(json)) {
    // Schemas give no path into a set or a map, so its members are all read the same way.
    const isPairs = json.every((item) => Array.isArray(item) && item.length === 2);
    return [-1, 0, 1].flatMap((choice) => {
      const read = (part: unknown): unknown =>
        typeof part === 'object' ? part : (otherReadings(part)[choice] ?? part);
      const set = new Set(json.map(read));
      return isPairs ? [set, new Map((json as unknown[][]).map(([key, item]) => [key, read(item)]))] : [set];
    });
  }
  if (Number.isSafeInteger(json)) return [BigInt(json as number)];
  const text = typeof json === 'string' ? json.trim() : '';
  if (/^(true|false)$/i.test(text)) return [text.toLowerCase() === 'true'];
  if (/^-?\d{1,400}$/.test(text))
    return Number.isSafeInteger(Number(text)) ? [Number(text), BigInt(text)] : [BigInt(text)];
  if (/^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text)) return [Number(text)];
  return /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)$/.test(text) ? [new Date(text)] : [];
}

/** JSON has no dates, bigints, sets or maps. Each place that the schema refuses is offered its other readings. */
function reviveUntilValid(json: unknown, validate: (input: unknown) => Result<unknown>): Result<unknown> {
  // The schema may return its input, and the caller's JSON must not be shared or changed.
  const root = { value: structuredClone(json) };
  const first = validate(root.value);
  const untried = new Map<string, unknown[]>();
  for (let result = first; ; result = validate(root.value)) {
    if (!result.issues) return result;
    const places = new Map(result.issues.map(({ path = [] }) => [JSON.stringify(path.map(String)), path]));
    let changed = false;
    for (const [place, path] of places) {
      const keys = ['value', ...path];
      const key = keys.pop() as PropertyKey;
      const parent = keys.reduce<unknown>((part, step) => (holds(part, step) ? part[step] : undefined), root);
      if (!holds(parent, key)) continue;
      const readings = untried.get(place) ?? otherReadings(parent[key]);
      untried.set(place, readings);
      if (readings.length === 0) continue;
      parent[key] = readings.shift();
      changed = true;
    }
    if (!changed) return first;
  }
}

function holds(parent: unknown, key: PropertyKey): parent is Record<PropertyKey, unknown> {
  return typeof parent === 'object' && parent !== null && Object.hasOwn(parent, key);
}

function jsonSchemaOf(standard: Partial<StandardJSONSchemaV1.Props>): Record<string, unknown> {
  try {
    const schema = { ...standard.jsonSchema?.input({ target: 'draft-07' }) };
    delete schema.$schema;
    // References are relative to the schema's own root, and would dangle inside another.
    return JSON.stringify(schema).includes('"$ref"') ? {} : schema;
  } catch {
    // The standard lets a library throw for what JSON Schema cannot say.
    return {};
  }
}
