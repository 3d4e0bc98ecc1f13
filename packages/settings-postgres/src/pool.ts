import { SettingsError } from '@keelson/settings';
import pg from 'pg';

export interface Queryable {
  /** Every column is asked for as text, since an app may have changed how pg parses the other types. */
  query(text: string, values?: unknown[]): Promise<{ rows: Record<string, string | null>[] }>;
}

interface Borrowed extends Queryable {
  on(event: 'error', listener: () => void): unknown;
  off(event: 'error', listener: () => void): unknown;
  release(destroy?: boolean): void;
}

/** What is used of pg's Pool, so that any version of it fits. */
export interface Pool extends Queryable {
  readonly options: object;
  connect(): Promise<Borrowed>;
}

export function createPool(connectionString: string): Pool {
  const pool = new pg.Pool({
    connectionString,
    allowExitOnIdle: true,
    connectionTimeoutMillis: 10_000,
    query_timeout: 30_000,
    fallback_application_name: 'keelson-settings',
  });
  // The pool drops an idle connection that fails. With no listener, that would end the process.
  return pool.on('error', () => undefined);
}

export function locationOf({ options }: Pool): string {
  try {
    // It only works out the address, from the options and the PG… variables.
    const { host, port, database } = new pg.Client(options);
    return `postgres://${host}:${port}/${database}`;
  } catch (error) {
    const { code = 'it is malformed' } = error as NodeJS.ErrnoException;
    throw new SettingsError(
      'invalid-options',
      `The PostgreSQL connection string cannot be used (${code}). Write it as postgres://role:password@host/database, with special characters percent-encoded.`,
    );
  }
}
