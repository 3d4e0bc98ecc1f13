/// <reference lib="esnext.disposable" preserve="true" />
import { type Endpoint } from '../bindings.js';
import { compiledOf } from '../contract/define.js';
import type { CompiledContract, Contract, Proxy } from '../contract/types.js';
import { Router } from '../dispatch/router.js';
import { reporter, Service } from '../dispatch/service.js';
import { Throttle } from '../dispatch/throttle.js';
import { invalidOptions } from '../errors.js';
import { routesOf } from '../rest/routes.js';
import { UserNameChannel } from '../security/client.js';
import { tokenChannel } from '../tokens/channel.js';
import { TokenKeeper } from '../tokens/keeper.js';
import { requireFit, settle, type SettledEndpoint } from '../transport/endpoint.js';
import { transportOf } from '../transport/registry.js';
import type { Channel } from '../transport/transport.js';
import { Caller } from './caller.js';
import { Connector, type Connection } from './connection.js';
import { checkOptions, type ClientOptions } from './options.js';

/** A method for each operation. It has `close` too, unless an operation has that key. */
export type Client<Of extends Contract> = Proxy<Of['operations']> &
  AsyncDisposable &
  Omit<{ close(): Promise<void> }, keyof Of['operations']>;

const connections = new WeakMap<object, Connection>();

/**
 * Makes a client. It connects at its first call, or at once if it has `reconnect` or `onOpen`.
 *
 * @throws {ServiceError} `invalid-options` or `binding-mismatch`
 */
export function connect<Of extends Contract>(
  contract: Of,
  endpoint: Endpoint,
  options: ClientOptions<NoInfer<Of>> = {},
): Client<Of> {
  const compiled = compiledOf(contract);
  const settled = settle(endpoint, 'client');
  const given = options as ClientOptions;
  requireFit(compiled, settled);
  checkOptions(given, settled, compiled);
  const routes = settled.binding.name === 'webHttp' && routesOf(compiled.compiled, settled.binding);
  const report = reporter(given.onError);
  const callbacks = callbackRouter(compiled, settled, given, report);
  const { reconnect, interceptors, onOpen } = given;
  const keeper =
    given.token === undefined ? undefined : new TokenKeeper(given.token, settled.timeout, report);

  async function dial(signal: AbortSignal): Promise<Channel> {
    if (settled.broker)
      return (await import('../binding/transport.js')).brokerChannel(
        settled,
        compiled.compiled,
        given,
        report,
        signal,
      );
    if (routes) return (await import('../rest/channel.js')).restChannel(routes, settled, given);
    const channel = await (await transportOf(settled)).open(settled, given, signal);
    if (channel.session)
      channel.session.receiver = {
        receive: (message, origin) => callbacks.dispatch(message, origin),
        report,
      };
    if (settled.clientCredentials !== 'userName' || !given.credentials) return channel;
    return UserNameChannel.open(channel, settled, given.credentials, signal);
  }

  const connector = new Connector({
    endpoint: settled,
    reconnect: reconnect === true ? {} : reconnect || undefined,
    needsSession: compiled.needsSession,
    report,
    dial: keeper ? async (signal) => tokenChannel(await dial(signal), settled, keeper) : dial,
    greet: (channel) =>
      onOpen?.(new Caller(channel, settled, interceptors).proxy(compiled.compiled) as never),
  });
  const caller = new Caller(connector, settled, interceptors);
  let closed: Promise<void> | undefined;
  const close = (): Promise<void> =>
    (closed ??= connector.close((closure) => caller.drain(closure)).finally(() => keeper?.close()));
  const client = { close, ...caller.proxy(compiled.compiled), [Symbol.asyncDispose]: close };
  connections.set(client, {
    get state() {
      return connector.state;
    },
    open: async () => void (await connector.open()),
    close,
    opened: connector.opened.event,
    lost: connector.lost.event,
  });
  if (reconnect || onOpen) connector.openInBackground();
  return client as unknown as Client<Of>;
}

/** A client's connection is kept apart from it, so that no name can clash with an operation's. */
export function connectionOf(client: AsyncDisposable): Connection {
  const connection = connections.get(client);
  if (!connection) throw invalidOptions('connectionOf needs a client that connect() made.');
  return connection;
}

function callbackRouter(
  { compiled, compiledCallbacks }: CompiledContract,
  endpoint: SettledEndpoint,
  { callbacks = {}, concurrency }: ClientOptions,
  report: ReturnType<typeof reporter>,
): Router {
  const router = new Router(endpoint);
  const surroundings = {
    throttle: new Throttle({}),
    report,
    canCallBack: compiled.some(({ reply }) => reply),
  };
  router.add(new Service(compiledCallbacks, callbacks, { concurrency }, surroundings));
  return router;
}
