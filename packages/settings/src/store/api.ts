/// <reference lib="esnext.disposable" preserve="true" />
import type { Subscribable } from '@keelson/language';
import type { HistoryEntry, HistoryQuery, SettingsPaths, SettingsProvider } from '../provider.js';
import type { SettingsProblem } from './reading.js';
import type { SecretKey } from './secrets.js';

export interface OpenOptions {
  /** The app's name. It picks conf's folder and the prefix of environment variables (`MY_APP_`). */
  readonly app?: string;
  /** Sources from lowest to highest precedence. Left out: the conf provider, then the environment. */
  readonly providers?: readonly SettingsProvider[];
  /** Keeps separate settings for each version, which `upgrade` carries over. Most apps leave it out. */
  readonly version?: string;
  /** Names one of several independent copies of the group, such as one for each window. */
  readonly instance?: string;
  /** Saves straight after each run of assignments, and at exit. */
  readonly autoSave?: boolean;
  /** Applies what other processes and editors store. Unsaved assignments are kept. */
  readonly watch?: boolean;
  /** Encrypts secret settings. Without it they are stored plain, in a file that only its owner can read. */
  readonly secretKey?: SecretKey;
}

export interface Origin<Value> {
  readonly value: Value;
  /** A provider's name, `default`, or `assigned` for a value that is only in memory. */
  readonly provider: string;
  readonly location: string | undefined;
}

export interface Explanation<Value> extends Origin<Value> {
  /** The values that this one hides, strongest first. The last is the default. */
  readonly overridden: readonly Origin<Value>[];
}

type NameOf<Values> = keyof Values & string;

/** Checking `name` narrows the two values. */
export type ChangedEvent<Values> = {
  [Name in NameOf<Values>]: {
    readonly name: Name;
    readonly oldValue: Values[Name];
    readonly newValue: Values[Name];
  };
}[NameOf<Values>];

interface Cancellable {
  readonly cancel: () => void;
}

export type ChangingEvent<Values> = ChangedEvent<Values> & Cancellable;

export interface SavingEvent<Values> extends Cancellable {
  /** The settings that are about to be stored. */
  readonly names: readonly NameOf<Values>[];
  /** Every value as it will be. During an `update`, the store's own `values` do not have the new one yet. */
  readonly values: Readonly<Values>;
}

/** An open group of settings. Each operation that a file can answer has a synchronous twin. */
export interface Settings<Values = Record<string, unknown>> extends AsyncDisposable, Disposable {
  /** Reads come from memory. An assignment is validated at once, and stored by `save`. */
  readonly values: Values;
  /** What was stored but could not be used, as of the last load or save. */
  readonly problems: readonly SettingsProblem[];
  /** The user settings that the next `save` will store. */
  readonly unsaved: readonly NameOf<Values>[];
  /** The providers' files, whether or not they exist yet. */
  readonly paths: SettingsPaths;

  /** Before a valid assignment or update takes effect. */
  readonly changing: Subscribable<ChangingEvent<Values>>;
  /** After a value has become different, for whatever reason. */
  readonly changed: Subscribable<ChangedEvent<Values>>;
  /** Before each save or update. */
  readonly saving: Subscribable<SavingEvent<Values>>;
  /** After `reload`, `upgrade`, or a change found by watching. The first load is over when opening returns. */
  readonly loaded: Subscribable<{ readonly problems: readonly SettingsProblem[] }>;
  /** When auto-save, watching or a `changed` or `loaded` handler fails. With no handler, the error becomes a process warning. */
  readonly failed: Subscribable<Error>;

  /** Stores the user settings that were assigned. False if a `saving` handler cancelled it. On failure they stay unsaved. */
  save(): Promise<boolean>;
  saveSync(): boolean;
  /**
   * Reads, changes and stores one user setting as one step across processes, and gives its value afterwards.
   * `change` gets the stored value even when a higher provider hides it, or this store's unsaved one.
   */
  update<Name extends NameOf<Values>>(
    name: Name,
    change: (current: Values[Name]) => Values[Name],
  ): Promise<Values[Name]>;
  updateSync<Name extends NameOf<Values>>(
    name: Name,
    change: (current: Values[Name]) => Values[Name],
  ): Values[Name];
  /** Reads every provider again and drops assignments. Transient values stay. */
  reload(): Promise<void>;
  reloadSync(): void;
  /** Removes what was assigned and stored for one setting, or for all, at once and without a `save`. */
  reset(name?: NameOf<Values>): Promise<void>;
  resetSync(name?: NameOf<Values>): void;
  /** Stores the previous version's values over this one's, and names the settings. Call it once for each version. */
  upgrade(): Promise<NameOf<Values>[]>;
  upgradeSync(): NameOf<Values>[];
  /** What the previous version stored. Undefined if it stored nothing: never the default. */
  previous<Name extends NameOf<Values>>(name: Name): Promise<Values[Name] | undefined>;
  previousSync<Name extends NameOf<Values>>(name: Name): Values[Name] | undefined;
  /** Who changed what and when, newest first. It needs a provider that keeps a history. */
  history(query?: HistoryQuery<NameOf<Values>>): Promise<HistoryEntry[]>;
  /** Stores the value from before this change, as a new change. False if a handler cancelled it. A secret has none to store. */
  rollBack(change: HistoryEntry): Promise<boolean>;
  /** Where a value comes from and what it hides. A secret reads `[secret]` unless `reveal` is set. */
  explain<Name extends NameOf<Values>>(
    name: Name,
    options?: { readonly reveal?: boolean },
  ): Explanation<Values[Name]>;
  /** Stops watching and waits for saves under way. It saves only under `autoSave`. Values stay readable. */
  close(): Promise<void>;
}
