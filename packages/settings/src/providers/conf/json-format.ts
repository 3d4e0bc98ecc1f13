import type { Edits, ParsedFile, SourceText, Splice } from '@keelson/files';
import type { Type } from '@keelson/types';
import { SettingsError } from '../../errors.js';
import type { ProviderContext } from '../../provider.js';
import { areEqual, isObject } from '../../store/values.js';
import { difference, patchJson, type Patch } from './json-editor.js';
import {
  parseJsonObject,
  valueOfNode,
  type JsonMember,
  type JsonNode,
  type JsonObject,
} from './json-parser.js';

export interface JsonOptions {
  /** As in conf, the setting `window.width` is stored as `{ "window": { "width": … } }`. */
  readonly nestsDottedNames: boolean;
  /** The user's own file cannot override the deployed configuration. */
  readonly isUserFile: boolean;
}

/** conf hides this key from its users and keeps it through its own writes. */
const internalKey = '__internal__';

interface Entry {
  readonly member: JsonMember;
  /** The keys that lead to it from the root, as the file spells them. */
  readonly path: readonly string[];
}

/** Makes the parser that turns a conf file into one value for each key. */
export function jsonParser(
  context: ProviderContext,
  { nestsDottedNames, isUserFile }: JsonOptions,
): (source: SourceText) => ParsedFile {
  const branches = nestsDottedNames ? branchesOf(context) : new Set<string>();
  const markerPath = [internalKey, 'keelsonMigrations', context.group];

  return (source) => {
    const root = parseJsonObject(source);
    const entries = new Map<string, Entry[]>();
    const branchPaths = new Map<string, readonly string[]>();
    const collect = (object: JsonObject, parent: readonly string[]): void => {
      for (const member of object.members) {
        const keys = [...parent, member.key];
        const key = parent.length === 0 ? member.key : keys.join('.');
        if (key === internalKey || key === '$schema') continue;
        if (member.value.kind === 'object' && branches.has(key.toLowerCase())) {
          branchPaths.set(key.toLowerCase(), keys);
          collect(member.value, keys);
        } else if (!entries.get(key)?.push({ member, path: keys }))
          entries.set(key, [{ member, path: keys }]);
      }
    };
    collect(root, []);

    // With no prototype, "__proto__" is an ordinary key.
    const values = Object.create(null) as Record<string, unknown>;
    const rejected = Object.create(null) as Record<string, string>;
    for (const [key, found] of entries) {
      const setting = context.settingFor(key);
      const { value } = (found.at(-1) as Entry).member;
      values[key] = valueOfNode(
        value,
        !setting ? 'unrounded' : needsExactDigits(setting.type) ? 'exact' : 'plain',
      );
      if (found.length > 1 || repeatsKey(value))
        rejected[key] = 'must have each key once, as either copy could be meant';
      else if (isUserFile && setting?.scope === 'application')
        rejected[key] = "is an application setting, which a user's file cannot set";
    }

    const newPath = (key: string): readonly string[] => {
      const dot = key.lastIndexOf('.');
      const branch = key.slice(0, Math.max(dot, 0));
      if (!branches.has(branch.toLowerCase())) return [key];
      return [...(branchPaths.get(branch.toLowerCase()) ?? newPath(branch)), key.slice(dot + 1)];
    };
    const edit = (edits: Edits, migrations: number | undefined): Splice[] => {
      const patch: Patch = new Map();
      for (const [key, value] of edits) {
        const [first = newPath(key), ...others] = entries.get(key)?.map((entry) => entry.path) ?? [];
        for (const other of others) place(patch, other, undefined);
        const old = key in rejected ? undefined : values[key];
        if (old !== undefined && areEqual(old, value)) continue;
        place(patch, first, isObject(old) && isObject(value) ? difference(old, value) : value);
      }
      if (migrations !== undefined) place(patch, markerPath, migrations);
      return patchJson(source, root, patch);
    };

    const internal = root.members.find(({ key }) => key === internalKey);
    const marker = markerPath
      .slice(1)
      .reduce(
        (part, key) => (isObject(part) ? part[key] : undefined),
        internal && valueOfNode(internal.value, 'plain'),
      );
    return {
      values,
      rejected,
      migrations: Number(marker) || 0,
      lineOf: (key) =>
        entries
          .get(key)
          ?.map(({ member }) => source.placeOf(member.start).line)
          .at(-1),
      edit,
    };
  };
}

/** The dotted prefixes of the settings' names, in lower case. */
function branchesOf(context: ProviderContext): Set<string> {
  const branches = new Set<string>();
  for (const { name, formerNames } of context.settings) {
    for (const key of [name, ...formerNames]) {
      for (let dot = key.indexOf('.'); dot > 0; dot = key.indexOf('.', dot + 1)) {
        const parent = context.settingFor(key.slice(0, dot));
        if (parent) {
          const remedy = 'Rename one, or set accessPropertiesByDotNotation to false.';
          throw new SettingsError(
            'invalid-options',
            `conf would store "${key}" inside the setting "${parent.name}". ${remedy}`,
          );
        }
        branches.add(key.slice(0, dot).toLowerCase());
      }
    }
  }
  return branches;
}

function place(patch: Patch, [key = '', ...rest]: readonly string[], value: unknown): void {
  const inner = patch.get(key);
  if (rest.length === 0) {
    if (value !== undefined || !(inner instanceof Map)) patch.set(key, value);
    return;
  }
  const branch = inner instanceof Map ? (inner as Patch) : new Map<string, unknown>();
  patch.set(key, branch);
  place(branch, rest, value);
}

function needsExactDigits({ shape }: Type): boolean {
  if ('of' in shape) return needsExactDigits(shape.of);
  return shape.kind === 'record'
    ? Object.values(shape.fields).some(needsExactDigits)
    : shape.kind === 'int64' || shape.kind === 'decimal';
}

function repeatsKey(node: JsonNode): boolean {
  if (node.kind === 'array') return node.items.some(repeatsKey);
  if (node.kind !== 'object') return false;
  return (
    new Set(node.members.map(({ key }) => key)).size < node.members.length ||
    node.members.some(({ value }) => repeatsKey(value))
  );
}
