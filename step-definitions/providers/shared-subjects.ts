import { join } from 'node:path';
import { postgresProvider, postgresStorage } from '@keelson/settings-postgres';
import { serviceProvider } from '@keelson/settings-service';
import { fileStorage, serveSettings } from '@keelson/settings-service/server';

const app = 'keelson-samples';
const user = 'ada';

// The scenario that starts these names its database. Each subject has a new schema in it.
let schemas = 0;
const newSchema = () => ({ connectionString: process.env.DATABASE, schema: `trial_${++schemas}` });

/** Writes straight to the storage, past the provider and the server's checks. */
const storeIn = (storage) => async (key, value, group) => {
  const place = { app, group, user, instance: '', version: '' };
  const { revision } = await storage.read(place);
  await storage.write(place, { revision, edits: [{ key, value, secret: false }], by: 'another program' });
};

export function postgresSubject() {
  const database = newSchema();
  return {
    provider: () => postgresProvider({ ...database, user }),
    store: storeIn(postgresStorage(database)),
  };
}

export async function serviceSubject(folder, definition) {
  const storage = process.env.DATABASE ? postgresStorage(newSchema()) : fileStorage(join(folder, 'data'));
  const server = await serveSettings(definition, {
    app,
    storage,
    port: 0,
    authenticate: () => ({ user }),
    log() {},
  });
  return {
    provider: () =>
      serviceProvider({ address: server.address, token: 'any', offlineFolder: join(folder, 'offline') }),
    store: storeIn(storage),
    dispose: () => server.close(),
  };
}
