import { settingsOf, type Schemas, type SettingsDefinition, type ValuesOf } from '../definition.js';
import { SettingsError } from '../errors.js';
import type { HistoryEntry, HistoryQuery, SettingsPaths } from '../provider.js';
import type { Explanation, OpenOptions, Settings } from './api.js';
import { AutoSave } from './auto-save.js';
import { history, rollBack } from './history.js';
import * as operations from './operations.js';
import { callNow, type Call } from './operations.js';
import { inspectCustom, maskSecrets } from './printing.js';
import type { SettingsProblem } from './reading.js';
import { createSources } from './sources.js';
import { State, type Cell } from './state.js';
import { runAsync, runSync, TaskQueue, type Task } from './task.js';
import { valueOf } from './values.js';

type Values = Record<string, unknown>;

/**
 * Reads a group of settings into memory. It writes nothing unless a migration is due, and never keeps the
 * process alive. A damaged file or an unusable value of the user's is no error: see `problems`.
 *
 * @throws {SettingsError} if the options are wrong, deployed configuration is missing or malformed, a file
 * cannot be read, the key is wrong or a migration fails.
 * @example
 * await using settings = await openSettings(proxy, { app: 'my-app' });
 */
export function openSettings<Types extends Schemas>(
  definition: SettingsDefinition<Types>,
  options: OpenOptions,
): Promise<Settings<ValuesOf<SettingsDefinition<Types>>>> {
  return runAsync(Store.open(definition, options, false)) as Promise<never>;
}

/** `openSettings` for providers that can answer at once, as the file, environment and memory providers can. */
export function openSettingsSync<Types extends Schemas>(
  definition: SettingsDefinition<Types>,
  options: OpenOptions,
): Settings<ValuesOf<SettingsDefinition<Types>>> {
  return runSync(Store.open(definition, options, true)) as never;
}

class Store implements Settings {
  readonly values: Values;
  readonly changing: Settings['changing'];
  readonly changed: Settings['changed'];
  readonly saving: Settings['saving'];
  readonly loaded: Settings['loaded'];
  readonly failed: Settings['failed'];
  readonly #state: State;
  readonly #queue = new TaskQueue();
  readonly #autoSave: AutoSave | undefined;
  readonly #stopWatching: (() => void)[] = [];
  #isClosed = false;

  static *open(definition: SettingsDefinition, options: OpenOptions = {}, sync: boolean): Task<Store> {
    const settings = settingsOf(definition);
    const store = new Store(
      new State(definition.name, settings, createSources(definition, settings, options)),
      options,
    );
    try {
      // Watching starts first, so that no change falls between the load and the watch.
      if (options.watch) store.#watch();
      yield* operations.load(callNow(store.#state, sync));
    } catch (error) {
      store.#stop();
      throw error;
    }
    store.#state.settle();
    return store;
  }

  constructor(state: State, { autoSave }: OpenOptions) {
    this.#state = state;
    this.values = createValues(state, (cell, input) => this.#assign(cell, input));
    this.changing = state.changing.event;
    this.changed = state.changed.event;
    this.saving = state.saving.event;
    this.loaded = state.loaded.event;
    this.failed = state.failed.event;
    this.#autoSave = autoSave
      ? new AutoSave({
          isOwed: () => state.unsaved.size > 0,
          save: () => this.#queue.run(saveIfOwed(callNow(state, false))),
          saveSync: () => runSync(saveIfOwed(callNow(state, true))),
          report: (error, isExiting) => state.report(error, isExiting),
        })
      : undefined;
    Object.freeze(this);
  }

  get problems(): readonly SettingsProblem[] {
    return this.#state.problems;
  }

  get unsaved(): readonly string[] {
    return [...this.#state.unsaved.keys()].map(({ setting }) => setting.name);
  }

  get paths(): SettingsPaths {
    // A provider that serves only some settings gives way to one that serves more.
    const sources = this.#state.sources.toSorted((a, b) => a.settings.length - b.settings.length);
    return Object.fromEntries(
      sources.flatMap(({ paths }) => Object.entries(paths).filter(([, path]) => path !== undefined)),
    );
  }

  save(): Promise<boolean> {
    return this.#run(operations.save);
  }

  saveSync(): boolean {
    return this.#runSync(operations.save);
  }

  update(name: string, change: (current: unknown) => unknown): Promise<unknown> {
    return this.#run((call) => operations.update(call, name, change));
  }

  updateSync(name: string, change: (current: unknown) => unknown): unknown {
    return this.#runSync((call) => operations.update(call, name, change));
  }

  reload(): Promise<void> {
    return this.#run(operations.reload);
  }

  reloadSync(): void {
    this.#runSync(operations.reload);
  }

  reset(name?: string): Promise<void> {
    return this.#run((call) => operations.reset(call, name));
  }

  resetSync(name?: string): void {
    this.#runSync((call) => operations.reset(call, name));
  }

  upgrade(): Promise<string[]> {
    return this.#run(operations.upgrade);
  }

  upgradeSync(): string[] {
    return this.#runSync(operations.upgrade);
  }

  previous(name: string): Promise<unknown> {
    return this.#run((call) => operations.previous(call, name));
  }

  previousSync(name: string): unknown {
    return this.#runSync((call) => operations.previous(call, name));
  }

  history(query: HistoryQuery = {}): Promise<HistoryEntry[]> {
    return this.#run((call) => history(call, query));
  }

  rollBack(change: HistoryEntry): Promise<boolean> {
    return this.#run((call) => rollBack(call, change));
  }

  explain(name: string, { reveal = false }: { readonly reveal?: boolean } = {}): Explanation<unknown> {
    return this.#state.explain(name, reveal);
  }

  async close(): Promise<void> {
    const wasOpen = this.#stop();
    if (wasOpen && this.#autoSave) await this.#queue.run(saveIfOwed(callNow(this.#state, false)));
    await this.#queue.drained();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  [Symbol.dispose](): void {
    if (this.#stop() && this.#autoSave) runSync(saveIfOwed(callNow(this.#state, true)));
  }

  toJSON(): unknown {
    return { name: this.#state.group, values: this.values, unsaved: this.unsaved, problems: this.problems };
  }

  [inspectCustom](): unknown {
    return this.toJSON();
  }

  #assign(cell: Cell, input: unknown): void {
    this.#requireOpen();
    const accepted = this.#state.propose(cell, input);
    if (!accepted) return;
    cell.assigned = {
      value: accepted.value,
      copy: accepted.copy,
      json: accepted.json,
      at: this.#state.tick(),
    };
    if (cell.setting.scope === 'user') this.#autoSave?.schedule();
    this.#state.settle([cell]);
  }

  async #run<Result>(operation: (call: Call) => Task<Result>): Promise<Result> {
    return this.#queue.run(operation(this.#begin(operation, false)));
  }

  #runSync<Result>(operation: (call: Call) => Task<Result>): Result {
    return runSync(operation(this.#begin(operation, true)));
  }

  #begin(operation: unknown, sync: boolean): Call {
    this.#requireOpen();
    // The app's own save stands in for a scheduled one, and gets its error.
    if (operation !== operations.save) this.#autoSave?.hurry(sync);
    return callNow(this.#state, sync);
  }

  #requireOpen(): void {
    if (this.#isClosed)
      throw new SettingsError(
        'closed',
        `The settings "${this.#state.group}" are closed. Open them again to change them.`,
      );
  }

  #watch(): void {
    const notify = (): void => {
      if (!this.#isClosed)
        this.#queue
          .run(operations.refresh(callNow(this.#state, false)))
          .catch((error: unknown) => this.#state.report(error));
    };
    for (const source of this.#state.sources) {
      // A provider may notify from within a save, which must finish first.
      const stop = source.watch(() => queueMicrotask(notify));
      if (stop) this.#stopWatching.push(stop);
    }
  }

  /** Says whether the store was open. */
  #stop(): boolean {
    const wasOpen = !this.#isClosed;
    this.#isClosed = true;
    for (const stop of this.#stopWatching.splice(0)) stop();
    return wasOpen;
  }
}

function* saveIfOwed(call: Call): Task<void> {
  if ([...call.unsaved].some(([cell, { at }]) => at > cell.storedAt)) yield* operations.save(call);
}

function createValues(state: State, assign: (cell: Cell, input: unknown) => void): Values {
  // Only an assignment to a name that is not a setting gets as far as the prototype.
  const unknownNames = new Proxy({}, { set: (_target, name) => Boolean(state.cell(String(name))) });
  const values = Object.create(unknownNames) as Values;
  for (const [name, cell] of state.cells) {
    Object.defineProperty(values, name, {
      enumerable: true,
      get: () => valueOf(cell),
      set: (input) => assign(cell, input),
    });
  }
  maskSecrets(values, () => [...state.cells.values()].map((cell) => [cell.setting, cell]));
  return Object.freeze(values);
}
