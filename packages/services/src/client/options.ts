import { checkAccess } from '../binding/access.js';
import { positive } from '../bindings.js';
import type { Interceptor } from '../contract/call.js';
import type { CompiledContract, Contract, Handlers, Proxy } from '../contract/types.js';
import type { HostCall } from '../dispatch/host-call.js';
import type { Concurrency } from '../dispatch/service.js';
import { invalidOptions, requireKnown } from '../errors.js';
import { isJwt, type TokenSource } from '../tokens/keeper.js';
import type { SettledEndpoint } from '../transport/endpoint.js';
import type { DialOptions } from '../transport/transport.js';
import type { ReconnectOptions } from './connection.js';

export interface ClientOptions<Of extends Contract = Contract> extends DialOptions {
  /** Where the binding's `clientCredentials` is 'token'. A function is called again before its token expires. */
  readonly token?: TokenSource;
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
  /** Is given what a callback threw, and why reconnecting or renewing a token failed. These go to standard error unless it is set. */
  readonly onError?: (error: unknown, call?: HostCall) => unknown;
}

const known = [
  'credentials',
  'token',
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

export function checkOptions(
  options: ClientOptions,
  endpoint: SettledEndpoint,
  contract: CompiledContract,
): void {
  const { credentials, token, tls, reconnect, onOpen, callbacks, proxy } = options;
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
  if (clientCredentials === 'token' && typeof token !== 'function' && !isJwt(token))
    refuse('needs token: a JWT without "Bearer", or a function that gives one.');
  if (token !== undefined && clientCredentials !== 'token')
    refuse("has a token that its binding would not send. Set the binding's clientCredentials to 'token'.");
  if (token && proxy && !hasTls) refuse('would show its token to the proxy. Use an https address.');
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
