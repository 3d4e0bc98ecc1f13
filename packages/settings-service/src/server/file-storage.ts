import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { readBytes, rewriteFile, watchFiles } from '@keelson/files';
import { SettingsError, type HistoryEntry, type Json } from '@keelson/settings';
import {
  placesBelow,
  type Edit,
  type Place,
  type SettingsStorage,
  type Snapshot,
} from '@keelson/settings/shared';
import { isObject, jsonIn } from '../json-file.js';

/** One file. The history is beside the values so that one rename stores both. */
interface Document {
  readonly format: number;
  readonly values: Snapshot['values'];
  /** The keys whose values stay out of the history. */
  readonly secrets: readonly string[];
  /** Newest first. */
  readonly history: readonly HistoryEntry[];
}

const empty: Document = { format: 1, values: {}, secrets: [], history: [] };
const mostEntries = 500;
const mostHistorySize = 1_000_000;
const unversioned = 'current';

const hashOf = (value: unknown): string =>
  createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 32);

/** Readable at the front, and told apart by the hash on any file system. */
function folderName(...names: string[]): string {
  return `${names
    .filter(Boolean)
    .join('-')
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '-')
    .slice(0, 40)}-${hashOf(names)}`;
}

function isEntry(entry: unknown): boolean {
  const { id, name, by, at } = Object(entry) as Partial<HistoryEntry>;
  return Number.isSafeInteger(id) && [name, by, at].every((part) => typeof part === 'string');
}

function documentOf(bytes: Buffer | undefined, location: string): Document {
  if (!bytes) return empty;
  const read = Object(jsonIn(bytes, location)) as Partial<Document>;
  const document = { ...empty, ...read };
  if (document.format > empty.format)
    throw new SettingsError('unsupported', `${location} is of a newer Keelson. Update this server.`, {
      location,
    });
  const malformed = (problem: string): SettingsError =>
    new SettingsError('malformed-file', `${location}: ${problem}. Correct it, or restore a copy.`, {
      location,
    });
  if (!isObject(read.values)) throw malformed('it must have an object of "values"');
  if (!Array.isArray(document.secrets)) throw malformed('"secrets" must be a list of names');
  if (!Array.isArray(document.history) || !document.history.every(isEntry))
    throw malformed('"history" must be a list of changes, each with a whole "id", a "name", "by" and "at"');
  return document;
}

function trimmed(history: readonly HistoryEntry[]): HistoryEntry[] {
  let size = 0;
  // The newest always stays, as the next id follows from it.
  return history
    .slice(0, mostEntries)
    .filter((entry, index) => (size += JSON.stringify(entry).length) < mostHistorySize || index === 0);
}

function edited(document: Document, edits: readonly Edit[], by: string): Document {
  const values = new Map<string, Json>(Object.entries(document.values));
  const secrets = new Set(document.secrets);
  const at = new Date().toISOString();
  const added: HistoryEntry[] = [];
  let id = document.history[0]?.id ?? 0;
  for (const { key, value, secret: isMarked } of edits) {
    const oldValue = values.get(key);
    const secret = isMarked || secrets.has(key);
    if (JSON.stringify(oldValue) !== JSON.stringify(value))
      added.push({ id: ++id, name: key, by, at, secret, oldValue, newValue: value });
    if (value === undefined) values.delete(key);
    else values.set(key, value);
    if (isMarked && value !== undefined) secrets.add(key);
    else secrets.delete(key);
  }
  const hidden = new Set(edits.filter(({ secret }) => secret).map(({ key }) => key.toLowerCase()));
  const history = [...added.reverse(), ...document.history].map((entry) =>
    entry.secret || hidden.has(entry.name.toLowerCase())
      ? { ...entry, secret: true, oldValue: undefined, newValue: undefined }
      : entry,
  );
  return {
    ...document,
    values: Object.fromEntries(values),
    secrets: [...secrets],
    history: trimmed(history),
  };
}

/** Keeps every user's settings under one folder, with locked and durable saves, and each user's latest 500 changes. */
export function fileStorage(folder: string): SettingsStorage {
  const root = resolve(folder);
  const pathOf = ({ app, group, user, instance, version }: Place): string =>
    join(
      root,
      user ? join('users', folderName(user)) : 'application',
      folderName(app, group, instance),
      `${version || unversioned}.json`,
    );
  const documentAt = (place: Place): Document => documentOf(readBytes(pathOf(place)), pathOf(place));
  const snapshotOf = (place: Place, { values } = documentAt(place)): Snapshot => ({
    revision: hashOf(values),
    values,
    below: placesBelow(place).map((each) => documentAt(each).values),
  });
  const promised = <Result>(work: () => Result): Promise<Result> => Promise.resolve().then(work);

  return {
    location: root,
    read: (place) => promised(() => snapshotOf(place)),
    async write(place, { revision, edits, by }) {
      const path = pathOf(place);
      let document = documentAt(place);
      let isWritten = hashOf(document.values) === revision;
      if (isWritten && edits.length > 0) {
        mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
        await rewriteFile(path, (bytes) => {
          document = documentOf(bytes, path);
          isWritten = hashOf(document.values) === revision;
          if (!isWritten) return undefined;
          document = edited(document, edits, by);
          return `${JSON.stringify({ place, ...document }, undefined, 1)}\n`;
        });
      }
      return { isWritten, snapshot: snapshotOf(place, document) };
    },
    versions: (place) =>
      promised(() =>
        filesIn(dirname(pathOf(place)))
          .flatMap((name) => /^(\d.*)\.json$/.exec(name)?.[1] ?? [])
          .filter((version) => Object.keys(documentAt({ ...place, version }).values).length > 0),
      ),
    history: (place, { keys, before = Infinity, limit }) =>
      promised(() => {
        const wanted = keys && new Set(keys.map((key) => key.toLowerCase()));
        return documentAt(place)
          .history.filter(({ id, name }) => id < before && (wanted?.has(name.toLowerCase()) ?? true))
          .slice(0, limit);
      }),
    async watch(place, notify, signal) {
      if (signal.aborted) return;
      const stop = watchFiles([place, ...placesBelow(place)].map(pathOf), notify);
      notify();
      await new Promise((resolve) => signal.addEventListener('abort', resolve, { once: true }));
      stop();
    },
  };
}

function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return [];
    throw error;
  }
}
