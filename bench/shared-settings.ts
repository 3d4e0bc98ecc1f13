import assert from 'node:assert/strict';
import { randomBytes, randomInt } from 'node:crypto';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  defineSettings,
  openApplicationSettings,
  openSettings,
  types,
  type SettingsProvider,
} from '@keelson/settings';
import { postgresProvider, postgresStorage } from '@keelson/settings-postgres';
import { serviceProvider } from '@keelson/settings-service';
import { fileStorage, serveSettings, type SettingsServer } from '@keelson/settings-service/server';
import type { SettingsStorage } from '@keelson/settings/shared';
import pg from 'pg';
import { Cluster } from '../scripts/postgres.js';
import { figure, printTable, takingTurns } from './measure.js';

const app = 'bench';
const names = Array.from({ length: 20 }, (_, index) => `key${index}`);
const definition = defineSettings(
  'bench',
  Object.fromEntries(
    names.map((name) => [name, { scope: 'user', type: types.int32(), default: -1 } as const]),
  ),
);
const sizes = [1000, 100_000];

type ProviderFor = (user: string) => SettingsProvider;

async function millisecondsEach(times: number, work: (index: number) => Promise<unknown>): Promise<number> {
  const start = performance.now();
  for (let index = 0; index < times; index++) await work(index);
  return (performance.now() - start) / times;
}

async function databaseOf(cluster: Cluster, users: number): Promise<string> {
  const connectionString = await cluster.newDatabase();
  await openSettings(definition, { app, providers: [postgresProvider({ connectionString, user: 'first' })] });
  const rows = `'${app}', 'bench', 'user' || u, '', '', 'key' || k`;
  const all = `FROM generate_series(0, ${users - 1}) u, generate_series(0, ${names.length - 1}) k`;
  // With the trigger off, the history is filled in one statement too.
  await cluster.query(
    connectionString,
    `SET session_replication_role = replica;
    INSERT INTO keelson.settings SELECT ${rows}, to_json(u) ${all};
    INSERT INTO keelson.settings_history (app, group_name, user_name, instance, version, name, new_value, secret, changed_by, changed_at)
      SELECT ${rows}, to_json(u), false, 'bench', now() ${all};
    CREATE TABLE bare AS SELECT user_name, name, value FROM keelson.settings;
    ALTER TABLE bare ADD PRIMARY KEY (user_name, name);
    ANALYZE`,
  );
  await cluster.query(connectionString, 'CHECKPOINT');
  return connectionString;
}

async function filesOf(folder: string, users: number): Promise<SettingsStorage> {
  const storage = fileStorage(join(folder, String(users)));
  const placeOf = (user: string): Parameters<SettingsStorage['read']>[0] => ({
    app,
    group: 'bench',
    user,
    instance: '',
    version: '',
  });
  const { revision } = await storage.read(placeOf('nobody'));
  for (let value = 0; value < users; value++)
    await storage.write(placeOf(`user${value}`), {
      revision,
      by: 'bench',
      edits: names.map((key) => ({ key, value, secret: false })),
    });
  return storage;
}

async function opening(providers: readonly ProviderFor[]): Promise<string[]> {
  const [few = NaN, many = NaN] = await takingTurns([0, 1], 9, (index) =>
    millisecondsEach(200, async () => {
      const user = randomInt(sizes[index] as number);
      const { values } = await openSettings(definition, {
        app,
        providers: [(providers[index] as ProviderFor)(`user${user}`)],
      });
      assert.equal(values.key7, user);
    }),
  );
  return [figure(few), figure(many), `${figure(many / few)}×`];
}

async function saving(connectionString: string): Promise<string[]> {
  const settings = await openSettings(definition, {
    app,
    providers: [postgresProvider({ connectionString, user: 'user1' })],
  });
  const pool = new pg.Pool({ connectionString });
  const upsert =
    'INSERT INTO bare VALUES ($1, $2, $3) ON CONFLICT (user_name, name) DO UPDATE SET value = excluded.value';
  let value = 1;
  const saves = [
    (name: string) => pool.query(upsert, ['user1', name, ++value]),
    (name: string) => ((settings.values[name] = ++value), settings.save()),
  ];
  const [bare = NaN, ours = NaN] = await takingTurns(saves, 15, (save) =>
    millisecondsEach(300, (index) => save(names[index % names.length] as string)),
  );
  await pool.end();
  return [figure(bare), figure(ours), `${figure(ours / bare)}×`];
}

/** Each change is made once all have heard the last, as a store that is behind reads only the latest value. */
async function watching(providerFor: ProviderFor): Promise<string[]> {
  const [clients, changes] = [200, 25];
  const administrator = await openApplicationSettings(definition, { app, providers: [providerFor('admin')] });
  const delays: number[] = [];
  let savedAt = 0;
  const stores = [];
  for (let index = 0; index < clients; index++) {
    const store = await openSettings(definition, {
      app,
      providers: [providerFor(`watcher${index}`)],
      watch: true,
    });
    store.changed.subscribe(
      ({ newValue }) => newValue === administrator.values.key0 && delays.push(performance.now() - savedAt),
    );
    stores.push(store);
  }
  await sleep(1000);
  for (let change = 1; change <= changes; change++) {
    administrator.values.key0 = randomInt(2 ** 30);
    savedAt = performance.now();
    await administrator.save();
    while (delays.length < change * clients && performance.now() - savedAt < 10_000) await sleep(5);
  }
  await Promise.all(stores.map((store) => store.close()));
  delays.sort((a, b) => a - b);
  return [
    String(clients * changes - delays.length),
    figure(delays[delays.length >> 1] ?? NaN),
    figure(delays.at(-1) ?? NaN),
  ];
}

export async function benchSharedSettings(folder: string): Promise<void> {
  const cluster = await Cluster.create();
  const servers: SettingsServer[] = [];
  const served = async (storage: SettingsStorage): Promise<ProviderFor> => {
    // A token is its user's name behind a prefix that only this process knows.
    const prefix = randomBytes(16).toString('hex');
    const server = await serveSettings(definition, {
      ...{ app, storage, port: 0, log: () => undefined },
      authenticate: (token) =>
        token.startsWith(prefix) ? { user: token.slice(prefix.length), administrator: true } : undefined,
    });
    servers.push(server);
    return (user) => serviceProvider({ address: server.address, token: prefix + user, offlineFolder: false });
  };
  try {
    const databases: string[] = [];
    const fileStorages: SettingsStorage[] = [];
    for (const size of sizes) databases.push(await databaseOf(cluster, size));
    for (const size of sizes) fileStorages.push(await filesOf(folder, size));
    const connectionString = databases[1] as string;
    printTable("Opening one user's 20 settings (ms)", [
      ['', '1,000 users', '100,000 users', 'ratio'],
      [
        'PostgreSQL',
        ...(await opening(
          databases.map((each) => (user) => postgresProvider({ connectionString: each, user })),
        )),
      ],
      [
        'Service, on files',
        ...(await opening(await Promise.all(fileStorages.map((storage) => served(storage))))),
      ],
    ]);
    printTable('Saving one value (ms)', [
      ['', 'bare upsert', 'Keelson', 'ratio'],
      ['PostgreSQL', ...(await saving(connectionString))],
    ]);
    // A connection string of its own gives each client its own connections, as if it were on its own machine.
    const apart: ProviderFor = (user) =>
      postgresProvider({ connectionString: `${connectionString}?application_name=${user}`, user });
    printTable('25 changes to 200 watching clients', [
      ['', 'missed', 'median ms', 'worst ms'],
      ['PostgreSQL', ...(await watching(apart))],
      ['Service, on PostgreSQL', ...(await watching(await served(postgresStorage({ connectionString }))))],
      ['Service, on files', ...(await watching(await served(fileStorages[1] as SettingsStorage)))],
    ]);
  } finally {
    for (const server of servers) await server.close();
    await cluster.remove();
  }
}
