import type { FileError } from '@keelson/files';
import type { Json } from '@keelson/types';
import type { Setting } from '../definition.js';
import { messageOf, SettingsError } from '../errors.js';
import type {
  Awaitable,
  HistoryEntry,
  HistoryQuery,
  Layers,
  ProviderContext,
  SettingChange,
  SettingsPaths,
  SettingsProvider,
} from '../provider.js';
import { createContext, type Context, type Identity } from './context.js';
import { LayerReader, type Reading } from './reading.js';
import type { Secrets } from './secrets.js';
import { isPromise, runSync, wait, type Task } from './task.js';
import { isObject } from './values.js';

/** One provider as one store uses it: what it last held, and its failures as SettingsErrors. */
export class Source {
  reading: Reading = { values: new Map(), problems: [] };
  readonly #context: Context;
  readonly #secrets: Secrets | undefined;
  readonly #reader: LayerReader;
  /** The changes of a save that is still waiting. */
  #waiting: SettingChange[] = [];

  constructor(
    readonly provider: SettingsProvider,
    readonly settings: readonly Setting[],
    identity: Identity,
  ) {
    this.#context = createContext(identity, settings);
    this.#secrets = identity.secrets;
    this.#reader = new LayerReader(provider.name, this.#context, identity.secrets);
  }

  get paths(): SettingsPaths {
    return this.provider.paths?.(this.#context) ?? {};
  }

  watch(notify: () => void): (() => void) | undefined {
    return runSync(this.#call('watch', true, (context) => this.provider.watch?.(notify, context)));
  }

  *load(sync: boolean): Task<Reading> {
    for (;;) {
      const before = this.reading;
      const layers = yield* this.#call('load', sync, (context) => this.provider.load(context));
      if (this.reading === before) return this.#read(layers);
    }
  }

  *previous(sync: boolean): Task<Reading> {
    return this.#read(
      (yield* this.#call('previous', sync, (context) => this.provider.previous?.(context))) ?? [],
    );
  }

  *history(query: HistoryQuery & { readonly limit: number }): Task<HistoryEntry[]> {
    const entries = yield* this.#call(
      'history',
      false,
      (context) => this.provider.history?.(query, context) ?? [],
    );
    return entries.map((entry) => {
      const { id, by, at } = entry;
      const { name = entry.name, secret = false } = this.#context.settingFor(entry.name) ?? {};
      return secret || entry.secret ? { id, name, by, at, secret: true } : { ...entry, name };
    });
  }

  *save(changes: SettingChange[], sync: boolean): Task<void> {
    if (!sync) this.#waiting = changes;
    yield* this.#write('save', sync, (context) => this.provider.save?.(changes, context));
    if (sync) this.#overtake(changes);
  }

  *update(name: string, decide: (current: Reading) => SettingChange | undefined, sync: boolean): Task<void> {
    let thrown: { error: unknown } | undefined;
    let change: SettingChange | undefined;
    const decideOn = (layers: Layers): SettingChange | undefined => {
      try {
        return (change = decide(this.#read(layers)));
      } catch (error) {
        // The app's own error is its to see, not the provider's.
        thrown = { error };
        return undefined;
      }
    };
    yield* this.#write('update', sync, (context) => this.provider.update?.(name, decideOn, context));
    if (thrown) throw thrown.error;
    if (sync && change) this.#overtake([change]);
  }

  /** The change that stores a value, or that removes it. */
  changeOf({ name, secret }: Setting, json: Json | undefined): SettingChange {
    return {
      name,
      value: secret && this.#secrets && json !== undefined ? this.#secrets.encrypt(name, json) : json,
    };
  }

  /** Keeps a save that is still waiting from writing its older values over these. */
  #overtake(newer: readonly SettingChange[]): void {
    const names = new Set(newer.map(({ name }) => name));
    const remaining = this.#waiting.splice(0).filter(({ name }) => !names.has(name));
    for (const change of remaining) this.#waiting.push(change);
  }

  *#write(
    method: Method,
    sync: boolean,
    call: (context: ProviderContext) => Awaitable<Layers | void>,
  ): Task<void> {
    const before = this.reading;
    const layers = yield* this.#call(method, sync, call);
    this.reading = isLayers(layers) && this.reading === before ? this.#read(layers) : yield* this.load(sync);
  }

  #read(layers: unknown): Reading {
    if (!isLayers(layers)) {
      const remedy = 'It must return { values: { … } }, or a list of those.';
      throw new SettingsError(
        'provider-failed',
        `The ${this.provider.name} provider returned no values. ${remedy}`,
      );
    }
    return this.#reader.read(layers, this.reading);
  }

  *#call<Result>(
    method: Method,
    sync: boolean,
    call: (context: ProviderContext) => Awaitable<Result>,
  ): Task<Result> {
    const { name } = this.provider;
    const mustWait = (): SettingsError =>
      new SettingsError(
        'unsupported',
        `The ${name} provider's ${method} is asynchronous. Use the awaited form, without Sync in its name.`,
      );
    try {
      if (sync && this.provider[method]?.constructor.name === 'AsyncFunction') throw mustWait();
      const result = call({ ...this.#context, sync });
      if (!sync || !isPromise(result)) return yield* wait(result);
      result.then(undefined, () => undefined);
      throw mustWait();
    } catch (cause) {
      if (cause instanceof SettingsError) throw cause;
      if (isFileError(cause)) {
        const { code, message, path, line, column, written } = cause;
        throw new SettingsError(code, message, {
          location: path,
          line,
          column,
          written: written.length > 0 ? written : undefined,
          cause,
        });
      }
      throw new SettingsError(
        'provider-failed',
        `The ${name} provider's ${method} failed for "${this.#context.group}": ${messageOf(cause)}.`,
        { cause },
      );
    }
  }
}

type Method = 'load' | 'save' | 'update' | 'previous' | 'watch' | 'history';

function isLayers(layers: unknown): layers is Layers {
  return [layers].flat().every((layer) => isObject(layer) && isObject(layer.values));
}

/** By name, as a provider may come with its own copy of the files package. */
export function isFileError(error: unknown): error is FileError {
  return error instanceof Error && error.name === 'FileError';
}
