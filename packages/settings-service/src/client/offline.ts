import { createHash } from 'node:crypto';
import { mkdirSync, statSync, utimesSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { FileError, readBytes, rewriteFile } from '@keelson/files';
import { SettingsError } from '@keelson/settings';
import type { Place, Snapshot } from '@keelson/settings/shared';
import envPaths from 'env-paths';
import { isObject, jsonIn } from '../json-file.js';
import { parsedJson } from '../options.js';

/** Whose copy, of what. */
export interface CopyKey {
  readonly address: string;
  readonly token: string;
  readonly place: Place;
}

/** A JWT names its user, so the copy outlives a renewal. Any other token has a copy to itself. */
function ownerOf(token: string): string {
  const claims = parsedJson(Buffer.from(token.split('.')[1] ?? '', 'base64url').toString());
  const { sub } = Object(claims) as { sub?: unknown };
  return typeof sub === 'string' ? `user ${sub}` : `token ${token}`;
}

function copyAt(path: string): Snapshot | undefined {
  const bytes = readBytes(path);
  if (!bytes) return undefined;
  const { format, revision, values, below } = Object(jsonIn(bytes, path)) as Record<string, unknown>;
  if (
    format === 1 &&
    typeof revision === 'string' &&
    isObject(values) &&
    Array.isArray(below) &&
    below.every(isObject)
  )
    return { revision, values, below } as Snapshot;
  throw new FileError('malformed-file', 'it is not in the format that this release writes', 'Delete it.', {
    path,
  });
}

/** The last values that the server gave, in files that only their owner can read. A file's time is when it last vouched for them. */
export class OfflineCopies {
  readonly #folder: string | undefined;
  #hasWarned = false;

  constructor(folder: string | undefined) {
    this.#folder = folder && resolve(folder);
  }

  /** The app can run without a copy, so a failure here is only a warning. */
  async keep(key: CopyKey, snapshot: Snapshot): Promise<void> {
    const path = this.#pathOf(key);
    const text = JSON.stringify({ format: 1, ...snapshot });
    try {
      mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
      await rewriteFile(path, (old) =>
        old?.toString() === text ? void utimesSync(path, new Date(), new Date()) : text,
      );
    } catch (error) {
      if (!this.#hasWarned)
        process.emitWarning(
          `No offline copy of the settings was kept. ${(error as Error).message}`,
          'KeelsonWarning',
        );
      this.#hasWarned = true;
    }
  }

  /** `failure` is why the server could not be asked. */
  find(key: CopyKey, failure: SettingsError): Snapshot {
    const path = this.#pathOf(key);
    let lack = 'There is no offline copy to start from, as one is made only once it has answered.';
    try {
      const copy = copyAt(path);
      if (copy) {
        const stale = `These settings are an offline copy from ${statSync(path).mtime.toISOString()}, and may be out of date. ${failure.message}`;
        return { ...copy, stale };
      }
    } catch (error) {
      const { problem = 'it has gone' } = error as Partial<FileError>;
      lack = `The offline copy ${path} cannot be used: ${problem}. It is made again when the service answers.`;
    }
    throw new SettingsError('unreachable', `${failure.message} ${lack}`, {
      location: key.address,
      cause: failure.cause,
    });
  }

  #pathOf({ address, token, place: { app, group, instance, version } }: CopyKey): string {
    const hash = createHash('sha256').update(
      JSON.stringify([address, ownerOf(token), app, group, instance, version]),
    );
    const folder = this.#folder ?? join(envPaths(app.replace(/[^\w.@-]/g, '-')).data, 'offline-settings');
    return join(folder, `${hash.digest('hex').slice(0, 32)}.json`);
  }
}
