// Each person's machine has a store of its own. The last one used is "the app" of the other steps.
import assert from 'node:assert/strict';
import { defineParameterType, Given, Then, When, type DataTable } from '@cucumber/cucumber';
import { openApplicationSettings, openSettings } from '@keelson/settings';
import { postgresProvider } from '@keelson/settings-postgres';
import { serviceProvider } from '@keelson/settings-service';
import { evaluate } from '../support/code.js';
import { name, run } from '../support/names.js';
import { eventually } from '../support/processes.js';
import { startServer, tokenFor, type SharingWorld } from './world.js';

defineParameterType({
  name: 'machine',
  regexp: /[A-Z][a-z]+'s (?:laptop|desktop|console)/,
  useForSnippets: false,
});

async function open(world: SharingWorld, machine: string, options = {}) {
  const [user, kind] = machine.split("'s ");
  await world.stores.get(machine)?.close();
  world.stores.delete(machine);
  const settings = await (kind === 'console' ? openApplicationSettings : openSettings)(
    evaluate(world.app.definitionCode),
    {
      ...evaluate(world.app.optionsCode),
      providers: [await world.providerFor(user, machine)],
      ...options,
    },
  );
  world.cleanUps.unshift(() => settings.close());
  world.stores.set(machine, settings);
  settings.failed.subscribe(() => undefined);
}

export async function storeOf(world: SharingWorld, machine: string) {
  if (!world.stores.has(machine)) await open(world, machine);
  const settings = world.stores.get(machine);
  world.app.adopt(settings);
  name(world, { settings });
  return settings;
}

Given('they are shared through PostgreSQL', function (this: SharingWorld) {
  this.providerFor = (user) => postgresProvider({ connectionString: this.database, user });
});

Given(
  /^they are shared through (a service|a service on PostgreSQL|two services on PostgreSQL)(?: with `(.+)`)?$/,
  async function (this: SharingWorld, kind: string, options: string | null) {
    assert.equal(
      kind.endsWith('PostgreSQL'),
      this.database !== undefined,
      'The tag @postgres makes the database.',
    );
    this.serverOptions = run(this, options ?? '{}');
    await startServer(this);
    if (kind.startsWith('two')) await startServer(this);
    this.providerFor = async (user, machine) =>
      serviceProvider({
        address: this.servers.at(machine.endsWith('laptop') ? 0 : -1).address,
        token: await tokenFor(user),
        offlineFolder: machine.replace(/\W+/g, '-'),
        ...this.names.providerOptions,
      });
  },
);

When('{machine} opens the settings', function (this: SharingWorld, machine: string) {
  return this.attempt(() => open(this, machine).then(() => storeOf(this, machine)));
});

When('{machine} opens the settings with {}', function (this: SharingWorld, machine: string, options: string) {
  return this.attempt(() => open(this, machine, run(this, options)).then(() => storeOf(this, machine)));
});

When(
  '{machine} saves {string} as {value}',
  function (this: SharingWorld, machine: string, name: string, value) {
    return this.attempt(async () => {
      const settings = await storeOf(this, machine);
      settings.values[name] = value;
      await settings.save();
    });
  },
);

When('{machine} resets {string}', function (this: SharingWorld, machine: string, name: string) {
  return this.attempt(async () => (await storeOf(this, machine)).reset(name));
});

When(
  '{machine} rolls back the latest change to {string}',
  function (this: SharingWorld, machine: string, name: string) {
    return this.attempt(async () => {
      const settings = await storeOf(this, machine);
      await settings.rollBack((await settings.history({ name }))[0]);
    });
  },
);

When(
  '{machine} and {machine} each add 1 to {string} {int} times at once',
  async function (this: SharingWorld, first: string, second: string, name: string, times: number) {
    const stores = [await storeOf(this, first), await storeOf(this, second)];
    await Promise.all(
      Array.from({ length: times * 2 }, (_, index) => stores[index % 2].update(name, (count) => count + 1)),
    );
  },
);

Then(
  '{machine} reads {string} as {value}',
  async function (this: SharingWorld, machine: string, name: string, value) {
    this.throwUnexpected();
    assert.deepEqual((await storeOf(this, machine)).values[name], value);
  },
);

Then(
  '{machine} soon reads {string} as {value}',
  async function (this: SharingWorld, machine: string, name: string, value) {
    this.throwUnexpected();
    const { values } = await storeOf(this, machine);
    await eventually(() => assert.deepEqual(values[name], value), 30_000);
  },
);

Then('{machine} sees the history:', async function (this: SharingWorld, machine: string, table: DataTable) {
  this.throwUnexpected();
  const entries = await (await storeOf(this, machine)).history();
  const shown = (value) => JSON.stringify(value) ?? '';
  assert.deepEqual(
    entries.map(({ by, name, oldValue, newValue }) => ({
      by,
      name,
      before: shown(oldValue),
      after: shown(newValue),
    })),
    table.hashes(),
  );
  for (const { at } of entries) assert.ok(Math.abs(Date.now() - Date.parse(at)) < 90_000, at);
});
