import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import {
  defineSettings,
  openSettings,
  types,
  type OpenOptions,
  type Settings,
  type SettingsDefinition,
  type SettingsProvider,
} from '@keelson/settings';

/** A provider to test, with storage of its own that starts empty. */
export interface ProviderSubject {
  /** Gives a provider over that storage. It is called for each store that a scenario opens. */
  provider(): SettingsProvider;
  /** Puts text under a user setting's name in the storage, as a person or another program would. */
  store(name: string, text: string, group: string): unknown;
  dispose?(): unknown;
}

/** The functions of `@cucumber/cucumber`, passed in so that the steps join the copy that is running. */
type Cucumber = Record<
  'Given' | 'When' | 'Then',
  (pattern: string, code: (...args: never[]) => unknown) => void
> & {
  After(code: () => unknown): void;
};

/** The folder of the features that every provider passes. Put it in cucumber's `paths`. */
export const providerFeatures = fileURLToPath(new URL('features', import.meta.url));

const user = { scope: 'user' } as const;
const samples = defineSettings('Keelson.Samples', {
  port: { ...user, type: types.int32({ min: 1, max: 65535 }), default: 8080 },
  string: { ...user, type: types.string(), default: 'default' },
  boolean: { ...user, type: types.boolean(), default: true },
  int64: { ...user, type: types.int64(), default: 1n },
  double: { ...user, type: types.double(), default: 1 },
  decimal: { ...user, type: types.decimal(), default: '1' },
  dateTime: { ...user, type: types.dateTime(), default: '2000-01-01' },
  duration: { ...user, type: types.duration(), default: 'PT1S' },
  guid: { ...user, type: types.guid(), default: '0'.repeat(32) },
  url: { ...user, type: types.url(), default: 'https://example.com/' },
  bytes: { ...user, type: types.bytes(), default: new Uint8Array([0]) },
  enumeration: { ...user, type: types.enumeration(['light', 'dark']), default: 'light' },
  array: { ...user, type: types.array(types.string()), default: ['default'] },
  dictionary: { ...user, type: types.dictionary(types.int32()), default: { default: 1 } },
  record: {
    ...user,
    type: types.record({ x: types.int32(), label: types.string() }),
    default: { x: 1, label: '' },
  },
  nullable: { ...user, type: types.nullable(types.string()), default: 'default' },
  token: { ...user, type: types.int32(), default: 0, secret: true },
});

type SampleName = keyof typeof samples.settings;

/** What one scenario has open. */
class Trial {
  readonly #subject: ProviderSubject;
  readonly #folder: string;
  readonly #stores = new Map<string, Settings>();

  constructor(subject: ProviderSubject, folder: string) {
    this.#subject = subject;
    this.#folder = folder;
  }

  can(ability: string): boolean {
    return typeof this.#subject.provider()[ability as 'save'] === 'function';
  }

  async put(name: string, text: string): Promise<void> {
    await this.#subject.store(name, text, samples.name);
  }

  async open(store: string, options: OpenOptions = {}): Promise<void> {
    await this.#stores.get(store)?.close();
    const all = {
      app: 'keelson-samples',
      secretKey: new Uint8Array(32),
      providers: [this.#subject.provider()],
      ...options,
    };
    this.#stores.set(store, (await openSettings(samples, all)) as unknown as Settings);
  }

  store(name: string): Settings {
    return this.#stores.get(name) ?? assert.fail(`Store ${name} is not open.`);
  }

  async dispose(): Promise<void> {
    for (const store of this.#stores.values()) await store.close();
    await this.#subject.dispose?.();
    rmSync(this.#folder, { recursive: true, force: true });
  }
}

function sample(name: string, json: string): unknown {
  const result = samples.settings[name as SampleName].type.fromJson(JSON.parse(json));
  return result.issues ? assert.fail(`${json} is not a value of "${name}".`) : result.value;
}

/**
 * Defines the steps of the provider features. `createSubject` runs once for each scenario and gets an empty folder,
 * and the definition that the scenarios open for the app `keelson-samples`.
 * A scenario that needs an optional method which the provider lacks is reported as skipped.
 */
export function defineProviderSteps(
  cucumber: Cucumber,
  createSubject: (
    folder: string,
    definition: SettingsDefinition,
  ) => ProviderSubject | Promise<ProviderSubject>,
): void {
  const { Given, When, Then } = cucumber;
  // Cucumber runs one scenario at a time in each process or thread.
  let current: Trial | undefined;
  const trial = (): Trial =>
    current ?? assert.fail('Start the scenario with "a provider with empty storage".');

  cucumber.After(async () => {
    const ended = current;
    current = undefined;
    await ended?.dispose();
  });

  Given('a provider with empty storage', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'keelson-provider-'));
    current = new Trial(await createSubject(folder, samples), folder);
  });
  Given('the provider can {word}', (ability: string) => (trial().can(ability) ? undefined : 'skipped'));
  Given('its storage holds {string} as the text {string}', (name: string, text: string) =>
    trial().put(name, text),
  );

  When('store {word} opens', (store: string) => trial().open(store));
  When('store {word} opens and watches', (store: string) => trial().open(store, { watch: true }));
  When('store {word} opens the instance {string}', (store: string, instance: string) =>
    trial().open(store, { instance }),
  );
  When('store {word} reloads', (store: string) => trial().store(store).reload());
  When('store {word} resets {string}', (store: string, name: string) => trial().store(store).reset(name));
  When('store {word} saves {string} as {}', async (store: string, name: string, json: string) => {
    trial().store(store).values[name] = sample(name, json);
    await trial().store(store).save();
  });
  When('stores A and B each add 1 to {string} {int} times at once', async (name: string, times: number) => {
    const stores = Array.from({ length: times }, () => [trial().store('A'), trial().store('B')]).flat();
    await Promise.all(stores.map((store) => store.update(name, (count) => (count as number) + 1)));
  });

  Then('store {word} reads {string} as {}', (store: string, name: string, json: string) => {
    assert.deepEqual(trial().store(store).values[name], sample(name, json));
  });
  Then('store {word} soon reads {string} as {}', async (store: string, name: string, json: string) => {
    const { values } = trial().store(store);
    for (let waited = 0; waited < 4000 && values[name] !== sample(name, json); waited += 20) await sleep(20);
    assert.deepEqual(values[name], sample(name, json));
  });
  Then('store {word} has no problems', (store: string) =>
    assert.deepEqual(trial().store(store).problems, []),
  );
  Then('store {word} reports {string} as its only problem', (store: string, name: string) => {
    assert.deepEqual(
      trial()
        .store(store)
        .problems.map(({ setting }) => setting),
      [name],
    );
  });
  Then('store {word} explains {string} by the provider, over the default', (store: string, name: string) => {
    const { provider, overridden } = trial().store(store).explain(name);
    assert.notEqual(provider, 'default');
    assert.deepEqual(
      overridden.map((origin) => origin.provider),
      ['default'],
    );
  });
}
