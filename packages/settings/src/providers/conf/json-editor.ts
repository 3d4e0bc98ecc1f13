import type { SourceText, Splice } from '@keelson/files';
import { areEqual, isObject } from '../../store/values.js';
import type { JsonMember, JsonObject } from './json-parser.js';

/** New values by key. Undefined removes the key, and a nested Map edits the object under it. */
export type Patch = Map<string, unknown>;

/** Works out a patch's splices in one pass. Every character outside the changed values stays, comments included. */
export function patchJson(source: SourceText, root: JsonObject, patch: Patch): Splice[] {
  const newline = source.newline ?? '\n';
  const indentUnit = (root.members[0] && source.indentAt(root.members[0].start)) ?? '\t';
  const splices: Splice[] = [];

  /** Lays a value out at an indent, or on one line if there is none. */
  const print = (value: unknown, indent: string | undefined): string => {
    const json = value instanceof Map ? objectOf(value as Patch) : value;
    return indent === undefined
      ? JSON.stringify(json)
      : JSON.stringify(json, undefined, indentUnit).replaceAll('\n', newline + indent);
  };

  const replace = ({ start, value: node }: JsonMember, value: unknown): void => {
    if (node.kind === 'object' && value instanceof Map) return editObject(node, value as Patch);
    if (value instanceof Map && isEmpty(value as Patch)) return;
    splices.push([node.start, node.end, print(value, source.indentAt(start))]);
  };

  const editObject = (object: JsonObject, edits: Patch): void => {
    const placed = new Set<string>();
    const kept = object.members.filter((member) => {
      if (!edits.has(member.key)) return true;
      const value = edits.get(member.key);
      if (value === undefined || (placed.has(member.key) && !(value instanceof Map))) {
        remove(member);
        return false;
      }
      placed.add(member.key);
      replace(member, value);
      return true;
    });
    const added = [...edits].filter(
      ([key, value]) =>
        !placed.has(key) && value !== undefined && !(value instanceof Map && isEmpty(value as Patch)),
    );
    const hasTrailingComma = object.members.at(-1)?.comma !== undefined;
    const last = kept.at(-1);
    if (last && last.comma === undefined && added.length > 0)
      splices.push([last.value.end, last.value.end, ',']);
    if (last?.comma !== undefined && added.length === 0 && !hasTrailingComma)
      splices.push([last.comma, last.comma + 1, '']);
    if (added.length > 0) append(object, added, hasTrailingComma);
  };

  const remove = ({ start, value, comma }: JsonMember): void => {
    const isCommaNext = comma !== undefined && source.text.slice(value.end, comma).trim() === '';
    splices.push(source.removal(start, isCommaNext ? comma + 1 : value.end));
    if (comma !== undefined && !isCommaNext) splices.push([comma, comma + 1, '']);
  };

  const append = (
    object: JsonObject,
    added: readonly [string, unknown][],
    hasTrailingComma: boolean,
  ): void => {
    const closer = object.end - 1;
    const closerIndent = source.indentAt(closer);
    const last = object.members.at(-1);
    const isOneLine = closerIndent === undefined && (last !== undefined || object !== root);
    const indent = isOneLine
      ? undefined
      : ((last && source.indentAt(last.start)) ?? (closerIndent ?? '') + indentUnit);
    const members = added.map(
      ([key, value]) => `${indent ?? ''}${JSON.stringify(key)}: ${print(value, indent)}`,
    );
    const text = members.join(isOneLine ? ', ' : `,${newline}`) + (hasTrailingComma ? ',' : '');
    if (isOneLine) {
      const end = source.text.slice(0, closer).trimEnd().length;
      splices.push([end, end, last ? ` ${text}` : text]);
    } else {
      const lineStart = closer - (closerIndent ?? '').length;
      splices.push([lineStart, lineStart, (closerIndent === undefined ? newline : '') + text + newline]);
    }
  };

  editObject(root, patch);
  return splices;
}

/** The least patch that turns one object into another, which leaves the text of all that is equal alone. */
export function difference(before: Record<string, unknown>, after: Record<string, unknown>): Patch {
  const patch: Patch = new Map(
    Object.keys(before)
      .filter((key) => !Object.hasOwn(after, key))
      .map((key) => [key, undefined]),
  );
  for (const [key, value] of Object.entries(after)) {
    const old = Object.hasOwn(before, key) ? before[key] : undefined;
    if (!areEqual(old, value))
      patch.set(key, isObject(old) && isObject(value) ? difference(old, value) : value);
  }
  return patch;
}

function isEmpty(patch: Patch): boolean {
  return [...patch.values()].every(
    (value) => value === undefined || (value instanceof Map && isEmpty(value as Patch)),
  );
}

function objectOf(patch: Patch): unknown {
  const entries = [...patch].filter(([, value]) => !(value instanceof Map && isEmpty(value as Patch)));
  return Object.fromEntries(
    entries.map(([key, value]) => [key, value instanceof Map ? objectOf(value as Patch) : value]),
  );
}
