import { SettingsError, type SettingsProvider } from '@keelson/settings';
import { sharedProvider, type SettingsStorage } from '@keelson/settings/shared';
import { createPool, type Pool } from './pool.js';
import { PostgresStorage } from './storage.js';

/** Give one of `connectionString` and `pool`. */
export interface PostgresOptions {
  /** As pg takes it: `postgres://role:password@host/database`. */
  readonly connectionString?: string | undefined;
  /** The app's own pg Pool, which it remains the app's to end. */
  readonly pool?: Pool;
  /** Where the tables are. `keelson` unless set. */
  readonly schema?: string;
}

// A provider is made for each user, so all those of one database share its pool and its LISTEN connection.
const ownPools = new Map<string, Pool>();
const storages = new WeakMap<Pool, Map<string, SettingsStorage>>();

const invalid = (message: string): SettingsError => new SettingsError('invalid-options', message);

function poolFor({ connectionString, pool }: PostgresOptions): Pool {
  if (pool?.options && connectionString === undefined) return pool;
  if (pool || typeof connectionString !== 'string' || !/^(postgres(ql)?:|socket:|\/)/.test(connectionString))
    throw invalid(
      'Give the PostgreSQL provider either a connectionString that starts with postgres://, or a pg Pool as pool.',
    );
  const own = ownPools.get(connectionString) ?? createPool(connectionString);
  ownPools.set(connectionString, own);
  return own;
}

/** Every user's settings, for `serveSettings`. */
export function postgresStorage(options: PostgresOptions): SettingsStorage {
  const unknown = Object.keys(options).find((key) => !['connectionString', 'pool', 'schema'].includes(key));
  if (unknown)
    throw invalid(
      `The PostgreSQL provider has no option "${unknown}". Use connectionString, pool, schema or user.`,
    );
  const { schema = 'keelson' } = options;
  if (!/^[a-z_][a-z\d_]{0,49}$/.test(schema))
    throw invalid(
      `${JSON.stringify(schema)} cannot be the schema. Use up to 50 small letters, digits and underscores.`,
    );
  const pool = poolFor(options);
  const bySchema = storages.get(pool) ?? new Map<string, SettingsStorage>();
  const storage = bySchema.get(schema) ?? new PostgresStorage(pool, schema);
  storages.set(pool, bySchema.set(schema, storage));
  return storage;
}

/**
 * Keeps one user's settings in PostgreSQL, over the application's values. It makes its tables when first used, needs no
 * closing, and never keeps the process alive. `user` is a name of your app's choosing, and not a database role.
 *
 * @example
 * await openSettings(proxy, { app: 'my-app', providers: [postgresProvider({ connectionString, user: 'ada' })] });
 */
export function postgresProvider({
  user,
  ...options
}: PostgresOptions & { readonly user: string }): SettingsProvider {
  return sharedProvider(postgresStorage(options), { name: 'postgres', user });
}
