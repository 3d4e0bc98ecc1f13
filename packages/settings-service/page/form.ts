// What the controls hold is looser than JSON: a dictionary may have a key twice, and JSON may be half typed.
import type { Control, Json } from '../src/editor/model.js';

export type Pair = readonly [key: string, form: Form];
/** A list, the pairs of a dictionary and the fields of a record are arrays. A value that may be null is an array of none or one. */
export type Form = string | boolean | number | readonly Form[];

export function formOf(control: Control, json: Json | undefined): Form {
  const object = (json ?? {}) as Record<string, Json>;
  switch (control.kind) {
    case 'switch':
      return json === true;
    case 'choice':
      return (json as string | undefined) ?? control.options[0] ?? '';
    case 'flags':
      return (json as string[] | undefined) ?? [];
    case 'json':
      return json === undefined ? '' : JSON.stringify(json, undefined, 2);
    case 'nullable':
      return json === null || json === undefined ? [] : [formOf(control.of, json)];
    case 'list':
      return Array.isArray(json) ? json.map((item: Json) => formOf(control.of, item)) : [];
    case 'dictionary':
      return Object.entries(object).map(([key, item]) => [key, formOf(control.of, item)]);
    case 'record':
      return control.fields.map(([name, field]) =>
        formOf(field, Object.hasOwn(object, name) ? object[name] : undefined),
      );
    default:
      return typeof json === 'string' ? json : json === undefined ? '' : JSON.stringify(json);
  }
}

/** Numbers stay as typed, as every type reads its own text. It throws what to tell the person. */
export function jsonOf(control: Control, form: Form): Json {
  const parts = form as readonly Form[];
  switch (control.kind) {
    case 'json':
      try {
        return JSON.parse(form as string) as Json;
      } catch {
        throw new Error('This must be JSON, such as {"name": "text"}.');
      }
    case 'nullable':
      return parts[0] === undefined ? null : jsonOf(control.of, parts[0]);
    case 'list':
      return parts.map((item) => jsonOf(control.of, item));
    case 'dictionary': {
      const pairs = parts as readonly Pair[];
      const twin = pairs.find(([key], index) => pairs.findIndex(([other]) => other === key) < index);
      if (twin) throw new Error(`The key "${twin[0]}" is there twice.`);
      return Object.fromEntries(pairs.map(([key, item]) => [key, jsonOf(control.of, item)]));
    }
    case 'record':
      return Object.fromEntries(
        control.fields.map(([name, field], index) => [name, jsonOf(field, parts[index] as Form)]),
      );
    default:
      return form;
  }
}

export function shown(json: Json | undefined): string {
  return typeof json === 'string' && json.trim() === json && json !== '' ? json : JSON.stringify(json);
}
