import { setTimeout as sleep } from 'node:timers/promises';
import { compareVersions, isVersion } from '@keelson/files';
import {
  SettingsError,
  type HistoryEntry,
  type HistoryQuery,
  type ProviderContext,
  type SettingChange,
  type SettingsLayer,
} from '@keelson/settings';
import { migrated, migrationEdits, needsMigration, saveEdits, settingsIn } from './edits.js';
import { historyAt } from './history.js';
import { placesBelow, type Edit, type Place, type SettingsStorage, type Snapshot } from './storage.js';
import { Watcher } from './watcher.js';

/** How long a write keeps trying while other writers get in first. */
const patience = 30_000;

/** One store's use of a storage. It takes no lock: a write names the revision it builds on, and is redone if that has gone. */
export class Tenant {
  /** Building on this spares a save its read. */
  #last: Snapshot | undefined;
  #watcher: Watcher | undefined;
  #opening: Promise<unknown> | undefined;

  constructor(
    readonly storage: SettingsStorage,
    readonly place: Place,
    readonly by: string,
    readonly context: ProviderContext,
  ) {}

  load(): Promise<SettingsLayer[]> {
    const loading = this.#load();
    this.#opening ??= loading;
    return loading;
  }

  async #load(): Promise<SettingsLayer[]> {
    let isUpToDate = false;
    try {
      const snapshot = await this.storage.read(this.place);
      isUpToDate = snapshot.stale === undefined;
      return this.#layersOf(isUpToDate ? await this.#change(snapshot, () => undefined) : snapshot);
    } finally {
      this.#watcher?.loaded(isUpToDate);
    }
  }

  async save(changes: readonly SettingChange[]): Promise<SettingsLayer[]> {
    const basis = this.#last ?? (await this.storage.read(this.place));
    return this.#layersOf(
      await this.#change(basis, ({ values }) => saveEdits(changes, values, this.context)),
    );
  }

  async update(decide: (current: SettingsLayer[]) => SettingChange | undefined): Promise<SettingsLayer[]> {
    const plan = (snapshot: Snapshot): Edit[] | undefined => {
      const change = decide(this.#layersOf(snapshot));
      return change && saveEdits([change], snapshot.values, this.context);
    };
    return this.#layersOf(await this.#change(await this.storage.read(this.place), plan));
  }

  watch(notify: () => void): () => void {
    // A store that fails to open must not load again beside that, and report the failure twice.
    const onceOpen = (): void =>
      void Promise.resolve()
        .then(() => this.#opening)
        .then(notify, () => undefined);
    const watcher = (this.#watcher = new Watcher(this.storage, this.place, onceOpen));
    return () => watcher.stop();
  }

  async previous(): Promise<SettingsLayer[]> {
    const own = this.place.version;
    if (own === '') return [];
    // Values from before the app kept versions come last.
    const [version = ''] = (await this.storage.versions(this.place))
      .filter((each) => isVersion(each) && compareVersions(each, own) < 0)
      .sort((a, b) => compareVersions(b, a));
    const place = { ...this.place, version };
    const { values } = await this.storage.read(place);
    return [this.#layerOf(place, migrated(values, this.context))];
  }

  history(query: HistoryQuery & { readonly limit: number }): Promise<HistoryEntry[]> {
    return historyAt(this.storage, this.place, query, this.context);
  }

  /** Stores any migration that is due, and then what `plan` makes of the values. */
  async #change(basis: Snapshot, plan: (snapshot: Snapshot) => Edit[] | undefined): Promise<Snapshot> {
    const { storage, place, by, context } = this;
    const deadline = performance.now() + patience;
    for (let snapshot = basis, losses = 0; ;) {
      const isMigration = needsMigration(snapshot.values, context);
      const edits = isMigration ? migrationEdits(snapshot.values, context) : plan(snapshot);
      if (!edits) return (this.#last = snapshot);
      const outcome = await storage.write(place, { revision: snapshot.revision, edits, by });
      this.#last = snapshot = outcome.snapshot;
      if (outcome.isWritten && !isMigration) return snapshot;
      if (outcome.isWritten || ++losses < 3) continue;
      if (performance.now() > deadline)
        throw new SettingsError(
          'lock-timeout',
          `Other writers kept changing "${place.group}" at ${storage.location} for ${patience} ms. Nothing was stored; save again.`,
        );
      await sleep(Math.random() * Math.min(2 ** losses, 100));
      snapshot = await storage.read(place);
    }
  }

  #layersOf({ values, below, stale }: Snapshot): SettingsLayer[] {
    const problems = stale === undefined ? [] : [{ code: 'stale', message: stale }];
    return [
      ...placesBelow(this.place).map((place, index) => this.#layerOf(place, below[index] ?? {})),
      { ...this.#layerOf(this.place, migrated(values, this.context)), problems },
    ];
  }

  #layerOf({ user, version }: Place, values: Snapshot['values']): SettingsLayer {
    const location = `${this.storage.location} (${user ? 'user' : 'application'}${version && `, version ${version}`})`;
    const forbidden = user
      ? Object.keys(values).filter((key) => this.context.settingFor(key)?.scope === 'application')
      : [];
    const rejected = forbidden.map(
      (key) => [key, 'is an application setting, which a user cannot set'] as const,
    );
    return { location, values: settingsIn(values), rejected: Object.fromEntries(rejected) };
  }
}
