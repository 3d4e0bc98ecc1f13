import { isIP } from 'node:net';
import { createSecureContext, type TlsOptions } from 'node:tls';
import type { SettingsStorage } from '@keelson/settings/shared';
import { invalidOptions, isLoopback, requireOnly } from '../options.js';
import type { LogEntry } from './log.js';
import { isName, type Authenticate } from './tokens.js';

export interface ServerOptions {
  readonly app: string;
  /** `fileStorage(folder)`, or `postgresStorage(…)` where several servers share the load. */
  readonly storage: SettingsStorage;
  /** Checks the tokens that `issueToken` makes. Give this or `authenticate`. */
  readonly key?: string;
  /** Checks tokens of your own. It is called for each request. */
  readonly authenticate?: Authenticate;
  /** 127.0.0.1 unless set. Any but loopback needs `tls` or `behindProxy`. */
  readonly host?: string;
  /** 7457 unless set. With 0, any that is free. */
  readonly port?: number;
  /** As for `tls.createServer`. */
  readonly tls?: TlsOptions;
  /** Something in front of this server does the TLS. */
  readonly behindProxy?: boolean;
  /** The names that it goes by, besides `host`, localhost and bare addresses. */
  readonly allowedHosts?: readonly string[];
  /** In bytes. 1 MiB. */
  readonly maxRequestSize?: number;
  /** For each user, at each server. 6,000. */
  readonly maxRequestsPerMinute?: number;
  /** Each entry is a line of JSON on standard output, unless this is set. */
  readonly log?: (entry: LogEntry) => void;
}

function checkTls(tls: TlsOptions): void {
  try {
    createSecureContext(tls);
  } catch (error) {
    const { reason = 'they are not text' } = error as { reason?: string };
    throw invalidOptions(
      `The TLS key and certificate cannot be used (${reason}). Give a matching pair, in PEM.`,
    );
  }
}

/** Anything but a bare name would never match, and every client would be refused. */
function checkHosts(hosts: readonly string[]): void {
  const wrong = Array.isArray(hosts)
    ? hosts.filter((name: string) => !/^[\w.-]+$/.test(name) && !isIP(name))
    : [hosts];
  if (wrong.length > 0)
    throw invalidOptions(
      `${JSON.stringify(wrong[0])} cannot be an allowed host. List each name alone, such as settings.example, with no scheme, port or wildcard.`,
    );
}

export function checkOptions(options: ServerOptions): void {
  requireOnly(
    'app, storage, key, authenticate, host, port, tls, behindProxy, allowedHosts, maxRequestSize, maxRequestsPerMinute, log',
    options,
    'serveSettings',
  );
  const { app, storage, key, authenticate, host = '127.0.0.1', tls, behindProxy } = options;
  if (!isName(app) || typeof storage?.read !== 'function')
    throw invalidOptions("serveSettings needs the app's name, and a storage such as fileStorage('data').");
  if ((key === undefined) === (authenticate === undefined))
    throw invalidOptions('Every request needs a token. Give serveSettings either key or authenticate.');
  if (!isLoopback(host) && !tls && !behindProxy)
    throw invalidOptions(
      `On ${host || 'every interface'}, tokens would travel in the clear. Give it a TLS key and certificate, or say that it is behind a proxy.`,
    );
  for (const name of ['maxRequestSize', 'maxRequestsPerMinute'] as const)
    if (!Number.isSafeInteger(options[name] ?? 1) || (options[name] ?? 1) < 1)
      throw invalidOptions(`${name} must be a whole number above 0.`);
  if (tls) checkTls(tls);
  checkHosts(options.allowedHosts ?? []);
}
