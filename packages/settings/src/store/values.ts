import type { Issue, Json, Result, Type } from '@keelson/types';
import type { SettingInfo } from '../provider.js';

export const mask = '[secret]';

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
    if (
      held &&
      !held.issues &&
      (areEqual(held.value, checked.value) || areEqual(held.value, withoutUndefined(checked.value)))
    )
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

/** An optional field that is undefined is the same as one left out. */
function withoutUndefined(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutUndefined);
  if (!isObject(value) || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, part]) =>
      part === undefined ? [] : [[key, withoutUndefined(part)]],
    ),
  );
}

/** Carries over the fields of a stored object that its type passes over, which a newer release may have added. */
export function withUnknownFields(type: Type, json: unknown, stored: unknown): unknown {
  const read = isObject(json) && isObject(stored) ? type.fromJson(stored) : undefined;
  return read && !read.issues ? merge(json, stored, tryToJson(type, read.value)) : json;
}

function merge(json: unknown, stored: unknown, understood: unknown): unknown {
  if (!isObject(json) || !isObject(stored) || !isObject(understood)) return json;
  const known = new Set([...Object.keys(json), ...Object.keys(understood)].map((key) => key.toLowerCase()));
  const own = (object: Record<string, unknown>, key: string): unknown =>
    Object.hasOwn(object, key) ? object[key] : undefined;
  return Object.fromEntries([
    ...Object.entries(json).map(
      ([key, part]) => [key, merge(part, own(stored, key), own(understood, key))] as const,
    ),
    ...Object.entries(stored).filter(([key]) => !known.has(key.toLowerCase())),
  ]);
}

function preview(value: unknown): string {
  const text =
    typeof value === 'string'
      ? JSON.stringify(value.slice(0, 100))
      : process
          .getBuiltinModule('node:util')
          .inspect(value, { depth: 1, breakLength: Infinity, maxArrayLength: 5, maxStringLength: 30 });
  // An address may hold a password, even in a setting that is no secret. It may be cut off before its @.
  const safe = text.replace(/(:\/\/[^\s/@:['"]*:)(?!\d{1,5}[/'"])[^'"]*/g, `$1${mask}`);
  return safe.length > 80 ? `${safe.slice(0, 80)}…` : safe;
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
