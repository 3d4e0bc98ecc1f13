import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { SettingsStorage } from '@keelson/settings/shared';
import { fileStorage, issueToken, serveSettings } from '@keelson/settings-service/server';
import { CommandError, print, printJson } from '../output.js';
import { untilStopped } from '../stop.js';
import { loadDefinitions, type DefinitionOptions } from './load.js';

interface KeyOptions {
  readonly app?: string;
  readonly data: string;
  readonly keyFile?: string;
}

interface ServeOptions extends KeyOptions, DefinitionOptions {
  readonly postgres?: string;
  readonly schema?: string;
  readonly host?: string;
  readonly port?: number;
  readonly tlsKey?: string;
  readonly tlsCert?: string;
  readonly behindProxy?: boolean;
  readonly allowHost?: string[];
  readonly maxRequestSize?: number;
  readonly maxRequestsPerMinute?: number;
}

function read(path: string, option: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    throw new CommandError(
      'unreadable-file',
      `${path} could not be read (${(error as NodeJS.ErrnoException).code}). Check ${option}.`,
    );
  }
}

/** Only a server makes a key. A token signed with a new one would be of no use. */
function keyOf({ data, keyFile }: KeyOptions, { mayCreate = false } = {}): string {
  if (keyFile !== undefined) return read(keyFile, '--key-file').trim();
  if (process.env.KEELSON_SETTINGS_KEY) return process.env.KEELSON_SETTINGS_KEY.trim();
  const path = join(data, 'token.key');
  if (!existsSync(path)) {
    if (!mayCreate)
      throw new CommandError(
        'missing-file',
        `There is no key at ${path}. Start the server first, or give its --data, --key-file or KEELSON_SETTINGS_KEY.`,
      );
    mkdirSync(data, { recursive: true, mode: 0o700 });
    writeFileSync(path, `${randomBytes(32).toString('base64url')}\n`, {
      flag: 'wx',
      mode: 0o600,
      flush: true,
    });
  }
  return read(path, '--data').trim();
}

async function storageOf({
  data,
  schema,
  postgres = process.env.KEELSON_SETTINGS_POSTGRES,
}: ServeOptions): Promise<SettingsStorage> {
  if (postgres === undefined) return fileStorage(data);
  return (await import('@keelson/settings-postgres')).postgresStorage({ connectionString: postgres, schema });
}

export async function serve(path: string, options: ServeOptions): Promise<void> {
  const { definitions, openOptions } = await loadDefinitions(path, options);
  const {
    app = openOptions.app,
    host,
    port,
    tlsKey,
    tlsCert,
    behindProxy,
    maxRequestSize,
    maxRequestsPerMinute,
  } = options;
  if (app === undefined)
    throw new CommandError('usage', 'Give the app\'s name with --app, or export "options" from the module.');
  if ((tlsKey === undefined) !== (tlsCert === undefined))
    throw new CommandError('usage', 'TLS needs both --tls-key and --tls-cert.');
  const stopped = untilStopped();
  const server = await serveSettings(definitions, {
    ...{
      app,
      host,
      port,
      behindProxy,
      maxRequestSize,
      maxRequestsPerMinute,
      allowedHosts: options.allowHost,
    },
    tls:
      tlsKey && tlsCert ? { key: read(tlsKey, '--tls-key'), cert: read(tlsCert, '--tls-cert') } : undefined,
    storage: await storageOf(options),
    key: keyOf(options, { mayCreate: true }),
  });
  await stopped;
  await server.close();
}

export async function token(
  user: string,
  options: KeyOptions & {
    readonly app: string;
    readonly admin?: boolean;
    readonly days: number;
    readonly json?: boolean;
  },
): Promise<void> {
  const { app, admin: administrator, days, json } = options;
  const issued = await issueToken({ app, user, administrator, key: keyOf(options), lifetime: days * 86_400 });
  if (json) printJson({ token: issued });
  else print(issued);
}
