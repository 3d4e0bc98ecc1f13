/// <reference lib="esnext.disposable" preserve="true" />
import type { TlsOptions } from 'node:tls';
import { basicHttp, serve } from '@keelson/services';
import type { SettingsDefinition } from '@keelson/settings';
import { sharedProvider, type SettingsStorage } from '@keelson/settings/shared';
import type { FastifyInstance } from 'fastify';
import { paths, settingsContract } from '../contract.js';
import { addEditor } from '../editor/routes.js';
import { invalidOptions, isLoopback, requireOnly } from '../options.js';
import { createFront, healthPath, listen, open, shutDown, visitorOf } from './front.js';
import { Group, groupFinder } from './group.js';
import { detailsOf, logTo, type LogEntry } from './log.js';
import { loggedStorage } from './logged-storage.js';
import { operationsOver, toFault, type Locate } from './operations.js';
import { ChangeStreams } from './streams.js';
import { isName, signedWith, type Authenticate } from './tokens.js';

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

export interface SettingsServer extends AsyncDisposable {
  readonly address: string;
  /** Takes no more requests, and waits for those in flight. */
  close(): Promise<void>;
}

function checkOptions(options: ServerOptions): void {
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
}

/** The route needs no token, so one look at the storage answers all who ask within a second. */
function addHealth(front: FastifyInstance, probe: () => Promise<unknown>): void {
  let last: Promise<boolean> | undefined;
  front.get(healthPath, open, async (_request, reply) => {
    last ??= probe()
      .then(
        () => true,
        () => false,
      )
      .finally(() => setTimeout(() => (last = undefined), 1000).unref());
    return (await last) ? { status: 'ok' } : reply.code(503).send({ status: 'storage failed' });
  });
}

/**
 * Serves an app's settings to `serviceProvider`, and the editor at `/`.
 *
 * @throws {SettingsError} `invalid-options`, or the storage's error if it cannot be read
 */
export async function serveSettings(
  definitions: SettingsDefinition | readonly SettingsDefinition[],
  options: ServerOptions,
): Promise<SettingsServer> {
  checkOptions(options);
  const {
    app,
    host = '127.0.0.1',
    port = 7457,
    tls,
    maxRequestSize = 2 ** 20,
    maxRequestsPerMinute = 6000,
  } = options;
  const authenticate = options.authenticate ?? signedWith(options.key as string, app);
  const log = logTo(options.log);
  const storage = loggedStorage(options.storage, log);
  const groups = [definitions].flat().map((definition) => new Group(app, definition));
  const findGroup = groupFinder(app, groups);
  const locate: Locate = (
    { App, Group: name, Instance: instance, Version: version, IsApplication: isApplication },
    caller,
  ) => {
    const group = findGroup(App, name);
    return { group, place: group.placeFor(caller, { instance, version, isApplication }) };
  };
  const anywhere = { app, group: (groups[0] as Group).definition.name, user: '', instance: '', version: '' };
  await options.storage.read(anywhere);

  const allowedHosts = [host, ...(options.allowedHosts ?? [])];
  const front = await createFront({
    authenticate,
    allowedHosts,
    tls,
    maxRequestSize,
    maxRequestsPerMinute,
    log,
  });
  const streams = new ChangeStreams(front, authenticate);
  const contractHost = await serve(settingsContract, operationsOver(storage, locate), {
    endpoints: [{ address: paths.contract, binding: basicHttp({ maxMessageSize: maxRequestSize }) }],
    metadata: { wsdl: [paths.contract] },
    toFault,
    onError: (error) => log('failed', detailsOf(error)),
  });
  front.route({
    method: ['GET', 'POST'],
    url: paths.contract,
    // The contract's host reads the body itself.
    preParsing: (request, reply) => contractHost.handle(request.raw, reply.hijack().raw),
    handler: () => undefined,
  });
  front.get<{ Querystring: Record<string, unknown> }>(paths.changes, ({ query, raw }, reply) => {
    const [App, Group, Instance, Version] = ['App', 'Group', 'Instance', 'Version'].map((name) =>
      typeof query[name] === 'string' ? query[name] : '',
    ) as [string, string, string, string];
    const choice = { App, Group, Instance, Version, IsApplication: query.IsApplication === 'true' };
    const { place } = locate(choice, visitorOf(raw.headers));
    return streams.send(reply, (notify, signal) => storage.watch(place, notify, signal));
  });
  addHealth(front, () => storage.read(anywhere));
  addEditor(front, streams, (visitor) => ({
    title: app,
    user: visitor.user,
    definitions: groups.map(({ definition }) => definition),
    mayAdminister: visitor.administrator === true,
    choosesPlace: true,
    stampKey: visitor.token,
    optionsFor(name, wanted) {
      const { instance, version } = findGroup(app, name).placeFor(visitor, wanted);
      const providers = [sharedProvider(storage, { name: 'service', user: visitor.user })];
      return { app, providers, instance: instance || undefined, version: version || undefined };
    },
  }));

  const address = await listen(front, host, port);
  log('listening', {
    address,
    app,
    groups: groups.map(({ definition }) => definition.name),
    storage: options.storage.location,
  });
  let closed: Promise<void> | undefined;
  const close = (): Promise<void> =>
    (closed ??= (async () => {
      log('closing');
      await shutDown(front);
      await contractHost.close();
      log('closed');
    })());
  return { address, close, [Symbol.asyncDispose]: close };
}
