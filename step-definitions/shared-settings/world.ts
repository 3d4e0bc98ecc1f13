import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Settings, SettingsProvider } from '@keelson/settings';
import { postgresProvider, postgresStorage } from '@keelson/settings-postgres';
import { serviceProvider } from '@keelson/settings-service';
import {
  fileStorage,
  issueToken,
  serveSettings,
  type SettingsServer,
} from '@keelson/settings-service/server';
import { evaluate } from '../support/code.js';
import { name, namesFor } from '../support/names.js';
import type { KeelsonWorld } from '../support/world.js';

export type SharingWorld = KeelsonWorld & {
  /** The connection string of the scenario's own database. */
  database?: string;
  /** Gives a person's provider on one of their machines. */
  providerFor(user: string, machine: string): SettingsProvider | Promise<SettingsProvider>;
  stores: Map<string, Settings<any>>;
  servers: SettingsServer[];
  serverOptions: object;
  logged: object[];
};

export const key = 'a key for the scenarios, and for nothing else';
export const tokenFor = (user: string, options = {}) =>
  issueToken({ key, app: 'my-app', user, administrator: user === 'Grace', ...options });

namesFor(['shared-settings'], (world) => {
  Object.assign(world, { stores: new Map(), servers: [], serverOptions: {}, logged: [] });
  return { postgresProvider, serviceProvider, serveSettings, fileStorage, tokenFor, key };
});

/** With `port`, it takes the place of the server that was there. */
export async function startServer(world: SharingWorld, port = 0) {
  const server = await serveSettings(evaluate(world.app.definitionCode), {
    app: 'my-app',
    key,
    port,
    storage: world.database ? postgresStorage({ connectionString: world.database }) : fileStorage('data'),
    log: (entry) => world.logged.push(entry),
    ...world.serverOptions,
  });
  world.cleanUps.push(() => server.close());
  if (!port) world.servers.push(server);
  else world.servers[0] = server;
  name(world, { address: world.servers[0].address });
}

/** The text of every file under a folder. */
export function textUnder(folder: string) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => readFileSync(join(entry.parentPath, entry.name), 'utf8'))
    .join('\n');
}
