import {
  defineSettings,
  openApplicationSettings,
  openSettings,
  types,
  type HistoryEntry,
  type Json,
  type SettingsProvider,
} from '@keelson/settings';
import { postgresProvider, postgresStorage } from '@keelson/settings-postgres';
import type { SettingsStorage } from '@keelson/settings/shared';
import pg from 'pg';
import { expectType } from '../../../scripts/expect-type.js';

const pool = new pg.Pool();
expectType<SettingsProvider>()(postgresProvider({ pool, user: 'ada' }));
expectType<SettingsStorage>()(postgresStorage({ pool, schema: 'desk' }));
postgresProvider({ connectionString: process.env.DATABASE_URL, user: 'ada' });
// @ts-expect-error one connection is not a pool
postgresProvider({ pool: new pg.Client(), user: 'ada' });
// @ts-expect-error a provider is for one user
postgresProvider({ pool });
// @ts-expect-error a storage is for all of them
postgresStorage({ pool, user: 'ada' });

const proxy = defineSettings('proxy', {
  port: { scope: 'user', type: types.int32(), default: 8080 },
  context: { scope: 'application', type: types.enumeration(['live', 'test']), default: 'live' },
});
const options = { app: 'app', providers: [postgresProvider({ pool, user: 'ada' })] };

await using settings = await openSettings(proxy, options);
const changes = await settings.history({ name: 'port', before: 7, limit: 1 });
expectType<HistoryEntry[]>()(changes);
for (const change of changes) {
  expectType<Json | undefined>()(change.oldValue);
  expectType<boolean>()(await settings.rollBack(change));
  // @ts-expect-error it takes the entry, and not its id
  await settings.rollBack(change.id);
}
// @ts-expect-error not a setting
await settings.history({ name: 'prot' });

await using everyone = await openApplicationSettings(proxy, options);
expectType<typeof settings>()(everyone);
expectType<'live' | 'test'>()(everyone.values.context);
// @ts-expect-error not a member
everyone.values.context = 'staging';
