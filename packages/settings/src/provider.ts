import type { Json, Type } from '@keelson/types';

export type Awaitable<Value> = Value | Promise<Value>;

/** Stored values by key, in their JSON form. */
export type StoredValues = Readonly<Record<string, unknown>>;

/**
 * A source of settings. Only `name` and `load` are required. Each method may return a promise, except when
 * `context.sync` is set. One provider may serve many stores, so it keeps no state about any one of them.
 */
export interface SettingsProvider {
  /** Shown by `explain` and in errors. */
  readonly name: string;
  /** Reads everything, and writes nothing. */
  load(context: ProviderContext): Awaitable<Layers>;
  /**
   * Stores these changes and leaves all else. Returning the new layers spares a `load`. A provider that waits
   * should go through `changes` afterwards: any that a synchronous save overtakes meanwhile are taken out.
   */
  save?(changes: readonly SettingChange[], context: ProviderContext): Awaitable<Layers | void>;
  /** Reads, calls `decide` and stores its answer, if any, with no other writer in between. It may retry. */
  update?(
    name: string,
    decide: (current: Layers) => SettingChange | undefined,
    context: ProviderContext,
  ): Awaitable<Layers | void>;
  /** Calls `notify` when the values may have changed, without keeping the process alive. Returns how to stop. */
  watch?(notify: () => void, context: ProviderContext): () => void;
  /** What the last version before `context.version` stored. */
  previous?(context: ProviderContext): Awaitable<Layers>;
  paths?(context: ProviderContext): SettingsPaths;
  /** The recorded changes, newest first, each under the key that was stored. */
  history?(
    query: HistoryQuery & { readonly limit: number },
    context: ProviderContext,
  ): Awaitable<readonly HistoryEntry[]>;
  /** A provider that saves to this one's application values, for `openApplicationSettings`. */
  applicationValues?(): SettingsProvider;
}

export interface HistoryQuery<Name extends string = string> {
  /** Only this setting's changes, under any name that it has had. */
  readonly name?: Name | undefined;
  /** Only changes older than the one with this id, for the next page. */
  readonly before?: number | undefined;
  /** From 1 to 1,000. 100 unless set. */
  readonly limit?: number | undefined;
}

/** One change to one stored value. */
export interface HistoryEntry {
  /** A later change has a higher one. */
  readonly id: number;
  readonly name: string;
  readonly by: string;
  /** ISO 8601, in UTC. */
  readonly at: string;
  /** A secret's entry has no values. */
  readonly secret: boolean;
  /** In JSON form. Absent if nothing was stored before. */
  readonly oldValue?: Json;
  /** Absent if the value was removed. */
  readonly newValue?: Json;
}

/** One layer, or several with the weakest first. */
export type Layers = SettingsLayer | readonly SettingsLayer[];

/** The values in one place. The store matches keys to settings, then converts and validates. */
export interface SettingsLayer {
  readonly values: StoredValues;
  /** A file's path, a variable's name or the like. */
  readonly location?: string;
  /** The values are text as a person types it (`[1, 2]` for a list), not JSON. */
  readonly text?: boolean;
  /** Keys whose value must not be used, each with the reason, as in "must be True or False". */
  readonly rejected?: Readonly<Record<string, string>>;
  /** Trouble with the place as a whole. */
  readonly problems?: readonly {
    readonly code: string;
    readonly message: string;
    readonly line?: number;
    readonly column?: number;
  }[];
  readonly lineOf?: (key: string) => number | undefined;
}

export interface SettingChange {
  readonly name: string;
  /** The JSON form, already encrypted where it should be. Undefined removes the stored value. */
  readonly value: Json | undefined;
}

export interface SettingsPaths {
  readonly application?: string;
  readonly roaming?: string;
  readonly local?: string;
}

export interface SettingInfo {
  readonly name: string;
  readonly scope: 'application' | 'user' | 'transient';
  readonly type: Type;
  readonly roaming: boolean;
  readonly secret: boolean;
  readonly formerNames: readonly string[];
}

export interface ProviderContext {
  readonly app: string | undefined;
  readonly version: string | undefined;
  /** The definition's name. */
  readonly group: string;
  readonly instance: string | undefined;
  /** The caller cannot wait for a promise. */
  readonly sync: boolean;
  /** The application and user settings that this provider serves. One store always passes the same array. */
  readonly settings: readonly SettingInfo[];
  /** The setting that a stored key stands for, in any letter case and under any former name. */
  settingFor(key: string): SettingInfo | undefined;
  /** For a provider that records how many migrations its values have had. `apply` runs the rest. */
  readonly migrations: { readonly count: number; apply(values: StoredValues, applied: number): StoredValues };
  /** The same values, with secrets that were stored plain now encrypted, if the app gave a key. */
  encryptSecrets(values: StoredValues): StoredValues;
  /** The value to store over `stored`, with the fields of `stored` that only a newer release knows. */
  keepUnknownFields(key: string, value: unknown, stored: unknown): unknown;
  /** Whether a secret's stored value is encrypted text, which must be kept as it is whatever the type. */
  isEncrypted(value: unknown): value is string;
}
