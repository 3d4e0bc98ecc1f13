import type { HistoryEntry, Json } from '@keelson/settings';
import { placesBelow, type Place, type SettingsStorage, type Snapshot } from '@keelson/settings/shared';
import { failureOf, isConnectionFailure, stateOf } from './failure.js';
import { Notices } from './notices.js';
import { locationOf, type Pool } from './pool.js';
import { channelOf, prepareTables } from './tables.js';

type Row = Record<string, string | null>;
type Values = Snapshot['values'];

const partsOf = ({ app, group, user, instance, version }: Place): string[] => [
  app,
  group,
  user,
  instance,
  version,
];
const ofUser = '(app, group_name, user_name, instance) = ($1, $2, $3, $4)';

function snapshotOf(place: Place, row: Row | undefined): Snapshot {
  const [revision, values, ...application] = JSON.parse(row?.stored ?? '') as [
    string,
    Values,
    Values,
    Values,
  ];
  return { revision, values, below: application.slice(0, placesBelow(place).length) };
}

function entryOf(row: Row): HistoryEntry {
  const {
    id,
    name,
    changed_by: by,
    at,
    secret,
  } = row as Record<'id' | 'name' | 'changed_by' | 'at' | 'secret', string>;
  return {
    id: Number(id),
    name,
    by,
    at: new Date(Number(at)).toISOString(),
    secret: secret === 'true',
    ...(row.old_value && { oldValue: JSON.parse(row.old_value) as Json }),
    ...(row.new_value && { newValue: JSON.parse(row.new_value) as Json }),
  };
}

export class PostgresStorage implements SettingsStorage {
  readonly location: string;
  readonly #pool: Pool;
  readonly #schema: string;
  #tables: Promise<void> | undefined;
  #notices: Notices | undefined;

  constructor(pool: Pool, schema: string) {
    this.location = locationOf(pool);
    this.#pool = pool;
    this.#schema = schema;
  }

  async read(place: Place): Promise<Snapshot> {
    const [row] = await this.#select(`SELECT "${this.#schema}".settings_read($1) AS stored`, [
      partsOf(place),
    ]);
    return snapshotOf(place, row);
  }

  async write(
    place: Place,
    { revision, edits, by }: Parameters<SettingsStorage['write']>[1],
  ): ReturnType<SettingsStorage['write']> {
    const names = edits.map(({ key }) => key);
    const texts = edits.map(({ value }) => (value === undefined ? null : JSON.stringify(value)));
    const values = [partsOf(place), revision, by, names, texts, edits.map(({ secret }) => secret)];
    try {
      const [row] = await this.#query(
        `SELECT * FROM "${this.#schema}".settings_write($1, $2, $3, $4, $5, $6)`,
        values,
      );
      return { isWritten: row?.written === 'true', snapshot: snapshotOf(place, row) };
    } catch (error) {
      // Where transactions are serializable by default, a rival writer shows as an error of this class.
      if (stateOf(error)?.startsWith('40')) return { isWritten: false, snapshot: await this.read(place) };
      // It is never sent again, as an update could then count twice.
      const wasRefused = (error as NodeJS.ErrnoException).code === 'ECONNREFUSED';
      throw failureOf(
        error,
        this.location,
        wasRefused ? 'Nothing was stored. ' : 'The change may have been stored. ',
      );
    }
  }

  async versions(place: Place): Promise<string[]> {
    const text = `SELECT DISTINCT version FROM "${this.#schema}".settings WHERE ${ofUser}`;
    return (await this.#select(text, partsOf(place).slice(0, 4))).map(({ version }) => version ?? '');
  }

  async history(
    place: Place,
    { keys, before, limit }: Parameters<SettingsStorage['history']>[1],
  ): Promise<HistoryEntry[]> {
    const text = `
      SELECT id::text, name, changed_by, (extract(epoch FROM changed_at) * 1000)::text AS at, secret::text,
        old_value::text, new_value::text
      FROM "${this.#schema}".settings_history AS history
      WHERE ${ofUser} AND version = $5 AND id < $6 AND ($7::text[] IS NULL OR ARRAY[name, lower(name)] && $7)
      ORDER BY history.id DESC LIMIT $8`;
    const spellings = keys?.flatMap((key) => [key, key.toLowerCase()]);
    return (
      await this.#select(text, [...partsOf(place), before ?? Number.MAX_SAFE_INTEGER, spellings, limit])
    ).map(entryOf);
  }

  async watch(place: Place, notify: () => void, signal: AbortSignal): Promise<void> {
    if (!this.#notices || this.#notices.isOver)
      this.#notices = new Notices(this.#pool, channelOf(this.#schema));
    await this.#notices.watch([place, ...placesBelow(place)].map(partsOf), notify, signal);
  }

  /** A pooled connection may have died while it was idle, so a read is tried twice. */
  async #select(text: string, values: unknown[]): Promise<Row[]> {
    try {
      return await this.#query(text, values).catch((error: Error) => {
        if (!isConnectionFailure(error) || /timeout/i.test(error.message)) throw error;
        return this.#query(text, values);
      });
    } catch (error) {
      throw failureOf(error, this.location);
    }
  }

  async #query(text: string, values: unknown[]): Promise<Row[]> {
    await (this.#tables ??= prepareTables(this.#pool, this.#schema, this.location).catch((error: unknown) => {
      this.#tables = undefined;
      throw error;
    }));
    try {
      return (await this.#pool.query(text, values)).rows;
    } catch (error) {
      // The schema, a table or a function has been dropped since, so the next call looks at them again.
      if (['3F000', '42P01', '42883'].includes(stateOf(error) ?? '')) this.#tables = undefined;
      throw error;
    }
  }
}
