// The tables, and the functions that let each read or write be one round trip.
import { SettingsError } from '@keelson/settings';
import type { Pool, Queryable } from './pool.js';

const key = 'app, group_name, user_name, instance, version';
const keyColumns = `
  app text COLLATE "C" NOT NULL,
  group_name text COLLATE "C" NOT NULL,
  user_name text COLLATE "C" NOT NULL,
  instance text COLLATE "C" NOT NULL DEFAULT '',
  version text COLLATE "C" NOT NULL DEFAULT '',
  name text COLLATE "C" NOT NULL`;
const keyOf = (row: string): string => key.replace(/\w+/g, `${row}.$&`);
const place = 'p[1], p[2], p[3], p[4], p[5]';
const atPlace = `(${key}) = (${place})`;
const revisionOf = (json: string): string => `encode(sha256(convert_to(${json}, 'UTF8')), 'hex')`;

export const channelOf = (schema: string): string => `${schema}_settings`;

/** Each step runs once in a database, so only ever add to the end. Values are json, as jsonb refuses some text. */
const stepsFor = (schema: string, s = `"${schema}"`): string[] => [
  `
  CREATE TABLE ${s}.settings (${keyColumns},
    value json NOT NULL,
    secret boolean NOT NULL DEFAULT false,
    PRIMARY KEY (${key}, name));

  CREATE TABLE ${s}.settings_history (id bigint GENERATED ALWAYS AS IDENTITY, ${keyColumns},
    old_value json,
    new_value json,
    secret boolean NOT NULL,
    changed_by text NOT NULL,
    changed_at timestamptz NOT NULL,
    PRIMARY KEY (${key}, id));

  CREATE FUNCTION ${s}.settings_record(r ${s}.settings, was json, becomes json, hidden boolean) RETURNS void
  LANGUAGE plpgsql AS $$ BEGIN
    INSERT INTO ${s}.settings_history (${key}, name, old_value, new_value, secret, changed_by, changed_at)
    VALUES (${keyOf('r')}, r.name, CASE WHEN NOT hidden THEN was END, CASE WHEN NOT hidden THEN becomes END, hidden,
      coalesce(nullif(current_setting('keelson.changed_by', true), ''), session_user), statement_timestamp());
    PERFORM pg_notify('${channelOf(schema)}', to_json(ARRAY[${keyOf('r')}])::text);
  END $$;

  -- A trigger, so that a change made with plain SQL is recorded and heard too.
  CREATE FUNCTION ${s}.settings_changed() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
    IF (${keyOf('OLD')}, OLD.name) = (${keyOf('NEW')}, NEW.name) THEN
      IF OLD.value::text <> NEW.value::text THEN
        PERFORM ${s}.settings_record(NEW, OLD.value, NEW.value, OLD.secret OR NEW.secret);
      END IF;
    ELSE
      IF TG_OP <> 'INSERT' THEN PERFORM ${s}.settings_record(OLD, OLD.value, NULL, OLD.secret); END IF;
      IF TG_OP <> 'DELETE' THEN PERFORM ${s}.settings_record(NEW, NULL, NEW.value, NEW.secret); END IF;
    END IF;
    RETURN NULL;
  END $$;

  CREATE TRIGGER changed AFTER INSERT OR UPDATE OR DELETE ON ${s}.settings
  FOR EACH ROW EXECUTE FUNCTION ${s}.settings_changed();

  CREATE FUNCTION ${s}.settings_at(p text[]) RETURNS text LANGUAGE plpgsql STABLE AS $$ BEGIN
    RETURN (SELECT coalesce(json_object_agg(name, value ORDER BY name)::text, '{}') FROM ${s}.settings WHERE ${atPlace});
  END $$;

  -- A place's values, and then the application's for every version and for this one.
  CREATE FUNCTION ${s}.settings_read(p text[]) RETURNS text LANGUAGE plpgsql STABLE AS $$
  DECLARE own text := ${s}.settings_at(p);
  BEGIN
    RETURN format('["%s",%s,%s,%s]', ${revisionOf('own')}, own,
      ${s}.settings_at(ARRAY[p[1], p[2], '', '', '']),
      CASE WHEN p[5] = '' THEN '{}' ELSE ${s}.settings_at(ARRAY[p[1], p[2], '', '', p[5]]) END);
  END $$;

  CREATE FUNCTION ${s}.settings_write(
    p text[], revision text, author text, names text[], texts text[], secrets boolean[], OUT written text, OUT stored text)
  LANGUAGE plpgsql AS $$ BEGIN
    PERFORM pg_advisory_xact_lock(hashtextextended(p::text, 0)), set_config('keelson.changed_by', author, true);
    -- A save that has returned must outlive a crash.
    IF current_setting('synchronous_commit') = 'off' THEN SET LOCAL synchronous_commit = 'local'; END IF;
    written := ${revisionOf(`${s}.settings_at(p)`)} = revision;
    FOR i IN 1 .. CASE written WHEN 'true' THEN cardinality(names) ELSE 0 END LOOP
      IF secrets[i] THEN
        UPDATE ${s}.settings SET secret = true WHERE ${atPlace} AND name = names[i] AND NOT secret;
        UPDATE ${s}.settings_history SET secret = true, old_value = NULL, new_value = NULL
        WHERE ${atPlace} AND lower(name) = lower(names[i] COLLATE "C") AND NOT secret;
      END IF;
      IF texts[i] IS NULL THEN
        DELETE FROM ${s}.settings WHERE ${atPlace} AND name = names[i];
      ELSE
        INSERT INTO ${s}.settings AS kept VALUES (${place}, names[i], texts[i]::json, secrets[i])
        ON CONFLICT (${key}, name) DO UPDATE SET value = excluded.value, secret = excluded.secret
        WHERE kept.value::text <> excluded.value::text;
      END IF;
    END LOOP;
    stored := ${s}.settings_read(p);
  END $$;`,
];

interface Format {
  /** How many of the steps have run. */
  readonly steps: number;
  /** How many of them a release must know, to use the tables. */
  readonly needed: number;
}

async function formatOf(database: Queryable, schema: string): Promise<Format | undefined> {
  // The catalog is asked directly, as a name's lookup is cached and would miss a table made while this waited.
  const { rows: tables } = await database.query(
    `SELECT 1 FROM pg_catalog.pg_tables WHERE schemaname = $1 AND tablename = 'settings_format'`,
    [schema],
  );
  if (tables.length === 0) return undefined;
  const { rows } = await database.query(`SELECT steps::text, needed::text FROM "${schema}".settings_format`);
  return { steps: Number(rows[0]?.steps), needed: Number(rows[0]?.needed) };
}

async function runSteps(client: Queryable, schema: string, steps: readonly string[]): Promise<void> {
  await client.query('BEGIN ISOLATION LEVEL READ COMMITTED');
  await client.query('SELECT pg_advisory_xact_lock(hashtextextended($1, 0))', [`keelson tables ${schema}`]);
  const format = await formatOf(client, schema);
  if (!format) {
    // IF NOT EXISTS would need the right to make a schema even where an administrator has made it.
    const { rows } = await client.query('SELECT 1 FROM pg_catalog.pg_namespace WHERE nspname = $1', [schema]);
    if (rows.length === 0) await client.query(`CREATE SCHEMA "${schema}"`);
    await client.query(`CREATE TABLE "${schema}".settings_format AS SELECT 0 AS steps, 1 AS needed`);
  }
  for (const step of steps.slice(format?.steps ?? 0))
    await client.query(`${step}\nUPDATE "${schema}".settings_format SET steps = steps + 1`);
  await client.query('COMMIT');
}

/** Creates or migrates the tables, in one transaction that others who start at the same time wait for. */
export async function prepareTables(pool: Pool, schema: string, location: string): Promise<void> {
  const steps = stepsFor(schema);
  const format = await formatOf(pool, schema);
  if (format && format.needed > steps.length)
    throw new SettingsError(
      'unsupported',
      `The tables at ${location} are of a newer Keelson, which this one cannot use. Update @keelson/settings-postgres.`,
    );
  if (format && format.steps >= steps.length) return;
  const client = await pool.connect();
  // The query in hand fails too, and reports it.
  const ignore = (): void => undefined;
  client.on('error', ignore);
  try {
    await runSteps(client, schema, steps);
    client.off('error', ignore);
    client.release();
  } catch (error) {
    // Ending the connection rolls the transaction back.
    client.release(true);
    throw error;
  }
}
