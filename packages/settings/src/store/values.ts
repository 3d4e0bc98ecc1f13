import type { Issue, Json, Result, Type } from '@keelson/types';
import type { SettingInfo } from '../provider.js';

export const mask = '[secret]';
export const inspectCustom = Symbol.for('nodejs.util.inspect.custom');

/** A valid value that no caller can change. */
export interface Held {
  readonly value: unknown;
  /** Bytes, dates, sets and maps cannot be frozen, so each read of a value with one gets a copy. */
  readonly copy: (() => unknown) | undefined;
  readonly issues?: undefined;
}

export interface Accepted extends Held {
  readonly json: Json;
}

interface Refused {
  readonly issues: readonly Issue[];
}

export function valueOf(held: Held): unknown {
  return held.copy ? held.copy() : held.value;
}

export function areEqual(a: unknown, b: unknown): boolean {
  return (
    Object.is(a, b) ||
    (typeof a === 'object' && process.getBuiltinModule('node:util').isDeepStrictEqual(a, b))
  );
}

/** Freezes what can be frozen, and says whether that was everything. */
function freeze(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return true;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (!Array.isArray(value) && prototype !== Object.prototype && prototype !== null) return false;
  return Object.values(Object.freeze(value)).map(freeze).every(Boolean);
}

/** Converts a stored value. Each conversion makes a new value, so converting again makes a copy. */
export function hold(type: Type, reading: 'fromJson' | 'fromText', stored: unknown): Held | Refused {
  const read = (): Result<unknown> =>
    reading === 'fromText' ? type.fromText(String(stored)) : type.fromJson(stored);
  const result = read();
  if (result.issues) return result;
  if (freeze(result.value)) return { value: result.value, copy: undefined };
  const copy = (): unknown => {
    const { value } = read() as { value: unknown };
    freeze(value);
    return value;
  };
  return { value: result.value, copy };
}

/** Validates a value from code, and proves that it will read back the same after a save. */
export function accept(type: Type, input: unknown): Accepted | Refused {
  const checked = type.check(input);
  if (checked.issues) return checked;
  // A schema that transforms reads its input back, not its output.
  for (const form of [checked.value, input]) {
    const json = tryToJson(type, form);
    const held = json === undefined ? undefined : hold(type, 'fromJson', json);
    if (held && !held.issues && areEqual(held.value, checked.value))
      return { value: held.value, copy: held.copy, json: json as Json };
  }
  return { issues: [{ message: 'must be a value that JSON can carry unchanged' }] };
}

function tryToJson(type: Type, value: unknown): Json | undefined {
  try {
    return type.toJson(value);
  } catch {
    return undefined;
  }
}

export function isObject(json: unknown): json is Record<string, unknown> {
  return typeof json === 'object' && json !== null && !Array.isArray(json);
}

/** Carries over the fields of a stored record that only a newer release knows. */
export function keepUnknownFields({ shape }: Type, json: Json, stored: unknown): Json {
  if (shape.kind === 'nullable') return keepUnknownFields(shape.of, json, stored);
  if (!isObject(json) || !isObject(stored) || (shape.kind !== 'record' && shape.kind !== 'dictionary'))
    return json;
  const known = Object.entries(json).map(([key, value]): [string, unknown] => {
    const type = shape.kind === 'record' ? (shape.fields[key] as Type) : shape.of;
    return [key, keepUnknownFields(type, value, Object.hasOwn(stored, key) ? stored[key] : undefined)];
  });
  const names = new Set(known.map(([key]) => key.toLowerCase()));
  const unknown =
    shape.kind === 'record' ? Object.entries(stored).filter(([key]) => !names.has(key.toLowerCase())) : [];
  return Object.fromEntries([...known, ...unknown]) as Json;
}

function preview(value: unknown): string {
  const text =
    typeof value === 'string'
      ? JSON.stringify(value.slice(0, 100))
      : process
          .getBuiltinModule('node:util')
          .inspect(value, { depth: 1, breakLength: Infinity, maxArrayLength: 5, maxStringLength: 30 });
  return text.length > 80 ? `${text.slice(0, 80)}…` : text;
}

/** As in: "port" must be a whole number, but config.json holds "three". */
export function describeRefusal(
  setting: SettingInfo,
  issues: readonly Issue[],
  input: unknown,
  holder: string,
): string {
  const [{ message, path = [] } = { message: 'is not valid' }] = issues;
  // Another library's message may quote the value, and a dictionary's keys are part of it.
  if (setting.secret) {
    const rule = message.replace(/ its schema \(.*/s, ' its schema');
    return `${path.length > 0 ? 'a part of ' : ''}"${setting.name}" ${rule}, but ${holder} ${mask}`;
  }
  const place = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
  const part = path.reduce((value, key) => (value as Record<PropertyKey, unknown> | undefined)?.[key], input);
  return `"${setting.name}${place}" ${message}, but ${holder} ${preview(part === undefined ? input : part)}`;
}
