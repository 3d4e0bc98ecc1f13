import type { SettingsStorage } from '@keelson/settings/shared';
import { fileStorage, issueToken, serveSettings } from '@keelson/settings-service/server';
import { CommandError, print, printJson } from '../output.js';
import { untilStopped } from '../stop.js';
import { loadDefinitions, type DefinitionOptions } from './load.js';
import { keyOf, prepareFolder, readText, type KeyOptions } from './server-files.js';

interface ServeOptions extends KeyOptions, DefinitionOptions {
  readonly app?: string;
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

async function storageOf({
  data,
  schema,
  postgres = process.env.KEELSON_SETTINGS_POSTGRES,
}: ServeOptions): Promise<SettingsStorage> {
  if (postgres !== undefined)
    return (await import('@keelson/settings-postgres')).postgresStorage({
      connectionString: postgres,
      schema,
    });
  if (schema !== undefined)
    throw new CommandError(
      'usage',
      '--schema is for PostgreSQL. Give --postgres or KEELSON_SETTINGS_POSTGRES too.',
    );
  prepareFolder(data);
  return fileStorage(data);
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
      tlsKey && tlsCert
        ? { key: readText(tlsKey, '--tls-key'), cert: readText(tlsCert, '--tls-cert') }
        : undefined,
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
  if (days === 0)
    throw new CommandError('usage', 'That token would already have expired. Give --days 1 or more.');
  const issued = await issueToken({ app, user, administrator, key: keyOf(options), lifetime: days * 86_400 });
  if (json) printJson({ token: issued });
  else print(issued);
}
