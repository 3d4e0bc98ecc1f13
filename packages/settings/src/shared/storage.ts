import type { HistoryEntry, Json } from '@keelson/settings';

/** Where one set of values is kept. Any part but `app` and `group` may be empty. */
export interface Place {
  readonly app: string;
  readonly group: string;
  /** Empty for the application values. */
  readonly user: string;
  readonly instance: string;
  readonly version: string;
}

export interface Snapshot {
  /** It differs whenever `values` does. */
  readonly revision: string;
  readonly values: Readonly<Record<string, Json>>;
  /** The values of each of `placesBelow`. */
  readonly below: readonly Readonly<Record<string, Json>>[];
  /** Says why these may be out of date, if they are a copy. */
  readonly stale?: string;
}

export interface Edit {
  readonly key: string;
  /** Undefined removes it. */
  readonly value: Json | undefined;
  /** The history must hold none of this key's values, in any letter case, earlier ones included. */
  readonly secret: boolean;
}

/** A database for many users' settings. It knows nothing of types, migrations or former names. */
export interface SettingsStorage {
  /** Shown by `explain`, so it holds no password. */
  readonly location: string;
  read(place: Place): Promise<Snapshot>;
  /** Stores and records all the edits as one step, unless the revision has moved on. Either way it gives what is now stored. */
  write(
    place: Place,
    change: { readonly revision: string; readonly edits: readonly Edit[]; readonly by: string },
  ): Promise<{ readonly isWritten: boolean; readonly snapshot: Snapshot }>;
  /** The versions that have values, for places otherwise like this one. */
  versions(place: Place): Promise<readonly string[]>;
  /** Newest first, and the entries of one write have the same time. `keys` match in any letter case. */
  history(
    place: Place,
    query: {
      readonly keys: readonly string[] | undefined;
      readonly before: number | undefined;
      readonly limit: number;
    },
  ): Promise<readonly HistoryEntry[]>;
  /**
   * Calls `notify` once it is listening, and then after each change here or below. It settles when it can no longer
   * listen or the signal aborts, and never keeps the process alive.
   */
  watch(place: Place, notify: () => void, signal: AbortSignal): Promise<void>;
}

/** The application values under a place, weakest first: those for every version, and then those for its own. */
export function placesBelow(place: Place): Place[] {
  return [...new Set(['', place.version])]
    .filter((version) => place.user !== '' || version !== place.version)
    .map((version) => ({ ...place, user: '', instance: '', version }));
}
