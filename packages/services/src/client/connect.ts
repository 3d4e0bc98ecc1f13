/// <reference lib="esnext.disposable" preserve="true" />
import { checkAccess } from '../binding/access.js';
import { positive, type Endpoint } from '../bindings.js';
import type { Interceptor } from '../contract/call.js';
import { compiledOf } from '../contract/define.js';
import type { CompiledContract, Contract, Handlers, Proxy } from '../contract/types.js';
import type { HostCall } from '../dispatch/host-call.js';
import { Router } from '../dispatch/router.js';
import { reporter, Service, type Concurrency } from '../dispatch/service.js';
import { Throttle } from '../dispatch/throttle.js';
import { invalidOptions, requireKnown } from '../errors.js';
import { routesOf } from '../rest/routes.js';
import { UserNameChannel } from '../security/client.js';
import { requireFit, settle, type SettledEndpoint } from '../transport/endpoint.js';
import { transportOf } from '../transport/registry.js';
import type { Channel, DialOptions } from '../transport/transport.js';
import { Caller } from './caller.js';
import { Connector, type Connection, type ReconnectOptions } from './connection.js';

/** A method for each operation. It has `close` too, unless an operation has that key. */
export type Client<Of extends Contract> = Proxy<Of['operations']> &
  AsyncDisposable &
  Omit<{ close(): Promise<void> }, keyof Of['operations']>;

export interface ClientOptions<Of extends Contract = Contract> extends DialOptions {
  /** The first is outermost. */
  readonly interceptors?: readonly Interceptor[];
  /** What the service can call, if the contract has a callback. */
  readonly callbacks?: Handlers<NonNullable<Of['callbacks']>, HostCall>;
  /** How the callbacks run. 'single' unless set: one at a time, in order. */
  readonly concurrency?: Concurrency;
  /** Opens a new session whenever one is lost. Calls that were in flight fail, and later ones wait. */
  readonly reconnect?: boolean | ReconnectOptions;
  /** Runs at the start of each session, before any other call: the place to register. Use the client that it is given. */
  readonly onOpen?: (client: Proxy<Of['operations']>) => unknown;
  /** Is given what a callback threw, and why reconnecting stopped. These go to standard error unless it is set. */
  readonly onError?: (error: unknown, call?: HostCall) => unknown;
}

const known = [
  'credentials',
  'tls',
  'httpHeaders',
  'proxy',
  'interceptors',
  'callbacks',
  'concurrency',
  'reconnect',
  'onOpen',
  'onError',
];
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

  const connector = new Connector({
    endpoint: settled,
    reconnect: reconnect === true ? {} : reconnect || undefined,
    needsSession: compiled.needsSession,
    report,
    async dial(signal): Promise<Channel> {
      if (settled.broker)
        return (await import('../binding/transport.js')).brokerChannel(
          settled,
          compiled.compiled,
          given,
          report,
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
    },
    greet: (channel) =>
      onOpen?.(new Caller(channel, settled, interceptors).proxy(compiled.compiled) as never),
  });
  const caller = new Caller(connector, settled, interceptors);
  let closed: Promise<void> | undefined;
  const close = (): Promise<void> => (closed ??= connector.close((closure) => caller.drain(closure)));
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

function checkOptions(options: ClientOptions, endpoint: SettledEndpoint, contract: CompiledContract): void {
  const { credentials, tls, reconnect, onOpen, callbacks, proxy } = options;
  const { clientCredentials, hasTls, hasSessions, url, binding } = endpoint;
  const refuse = (problem: string): never => {
    throw invalidOptions(`The client for ${url.href} ${problem}`);
  };
  requireKnown(options, known, 'connect');
  const hasPassword = typeof credentials?.userName === 'string' && typeof credentials.password === 'string';
  const needsPassword = clientCredentials === 'basic' || clientCredentials === 'userName';
  if (needsPassword && !hasPassword) refuse('needs credentials: { userName, password }.');
  if (endpoint.broker) checkAccess(endpoint, { credentials, tls });
  else if (credentials && !needsPassword)
    refuse("has credentials that its binding would not send. Set the binding's clientCredentials.");
  if (clientCredentials === 'basic' && credentials?.userName.includes(':'))
    refuse('has a colon in its user name, which Basic cannot carry.');
  if (clientCredentials === 'certificate' && !(tls?.cert ?? tls?.pfx ?? tls?.secureContext))
    refuse('needs a certificate: tls: { cert, key }.');
  if (proxy && !url.protocol.startsWith('http')) refuse('has a proxy, which only an HTTP binding can use.');
  if (tls && !hasTls) refuse('has tls options, but its address and binding do not use TLS.');
  if (contract.callbacks && !callbacks)
    refuse(`needs callbacks, with ${Object.keys(contract.callbacks).join(', ')}.`);
  if ((reconnect || onOpen) && !hasSessions)
    refuse(`has reconnect or onOpen, but this ${binding.name} has no sessions.`);
  if (typeof reconnect !== 'object') return;
  requireKnown(reconnect, ['firstDelay', 'longestDelay', 'attempts'], 'reconnect');
  for (const [name, value] of Object.entries(reconnect))
    if (value !== undefined && !positive[1](value)) refuse(`needs ${positive[0]} for ${name}.`);
}
