/// <reference lib="esnext.disposable" preserve="true" />
import { basicHttp, serve } from '@keelson/services';
import type { SettingsDefinition } from '@keelson/settings';
import { sharedProvider } from '@keelson/settings/shared';
import type { FastifyInstance } from 'fastify';
import { paths, settingsContract } from '../contract.js';
import { addEditor } from '../editor/routes.js';
import { createFront, healthPath, listen, open, shutDown, visitorOf } from './front.js';
import { Group, groupFinder } from './group.js';
import { detailsOf, logTo } from './log.js';
import { loggedStorage } from './logged-storage.js';
import { operationsOver, toFault, type Locate } from './operations.js';
import { checkOptions, type ServerOptions } from './server-options.js';
import { ChangeStreams } from './streams.js';
import { signedWith } from './tokens.js';

export interface SettingsServer extends AsyncDisposable {
  readonly address: string;
  /** Takes no more requests, and waits for those in flight. */
  close(): Promise<void>;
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
