/// <reference lib="esnext.disposable" preserve="true" />
import type { IncomingMessage, ServerResponse } from 'node:http';
import { isDeepStrictEqual } from 'node:util';
import type { Endpoint } from '../bindings.js';
import { compiledOf } from '../contract/define.js';
import type { Contract } from '../contract/types.js';
import { behaviourOptions, reporter, Service } from '../dispatch/service.js';
import { Throttle } from '../dispatch/throttle.js';
import { invalidOptions, requireKnown } from '../errors.js';
import { atMost } from '../timing.js';
import { checkRequiredClaims } from '../tokens/claims.js';
import { addressOf, requireFit, settle } from '../transport/endpoint.js';
import type { Listener } from '../transport/transport.js';
import { listenAll, placeOf } from './listen.js';
import {
  checkHostOptions,
  checkSecurity,
  type HostOptions,
  type Implementation,
  type ServiceOptions,
} from './options.js';
import { EndpointReceiver, type HostContext } from './receiver.js';

export interface Host extends AsyncDisposable {
  /** In the order given, with the ports that were assigned. */
  readonly endpoints: readonly Endpoint[] & { readonly 0: Endpoint; readonly 1: Endpoint };
  /** Serves the endpoints whose address is a path, from your own server. It calls `next` for other paths, or answers 404. */
  readonly handle: (request: IncomingMessage, response: ServerResponse, next?: () => void) => void;
  /** Takes no more calls, waits for those in flight, and ends each session. */
  close(): Promise<void>;
}

type Source<Of extends Contract> =
  Implementation<Of> | (() => Implementation<Of> | Promise<Implementation<Of>>);

/** A contract with its implementation and endpoints, for a host that has several. */
export interface Implemented {
  readonly contract: Contract;
  readonly implementation: unknown;
  readonly options: ServiceOptions;
}

/** Its options stand over the host's. Its interceptors run inside the host's. */
export function implement<Of extends Contract>(
  contract: Of,
  implementation: Source<NoInfer<Of>>,
  options: ServiceOptions,
): Implemented {
  return { contract, implementation, options };
}

/**
 * Starts a host. The implementation is an object, or a function that makes one for each instance.
 *
 * @throws {ServiceError} `invalid-options`, `binding-mismatch` or `listen-failed`
 */
export function serve<Of extends Contract>(
  contract: Of,
  implementation: Source<NoInfer<Of>>,
  options: ServiceOptions & HostOptions,
): Promise<Host>;
export function serve(services: readonly Implemented[], options?: HostOptions): Promise<Host>;
export async function serve(
  first: Contract | readonly Implemented[],
  second?: unknown,
  third?: ServiceOptions & HostOptions,
): Promise<Host> {
  if (Array.isArray(first)) return start(first as Implemented[], second ?? {});
  const { endpoints = [], requiredClaims, ...options } = third ?? {};
  return start(
    [{ contract: first as Contract, implementation: second, options: { endpoints, requiredClaims } }],
    options,
  );
}

async function start(all: readonly Implemented[], options: HostOptions): Promise<Host> {
  checkHostOptions(options);
  const { maxSessions = 10_000, closeTimeout = 30_000 } = options;
  const throttle = new Throttle(options);
  const report = reporter(options.onError);
  const context: HostContext = {
    sessions: new Set(),
    checksAddress: options.addressFilter !== 'any',
    hasRoom: () => !throttle.isClosing && context.sessions.size < maxSessions,
    authenticate: async (credentials) => (await options.authenticate?.(credentials)) === true,
    verifyToken:
      options.trust && (await import('../tokens/verifier.js')).createVerifier(options.trust, report),
    report,
  };

  const receivers = new Map<string, EndpointReceiver>();
  const listed: EndpointReceiver[] = [];
  const services = all.map(({ contract, implementation, options: own }) => {
    const compiled = compiledOf(contract);
    if (!Array.isArray(own?.endpoints) || own.endpoints.length === 0)
      throw invalidOptions(`${compiled.name} has no endpoints. Give endpoints: [{ address, binding }].`);
    requireKnown(own, ['endpoints', 'requiredClaims', ...behaviourOptions], 'implement');
    if (own.requiredClaims !== undefined) checkRequiredClaims(own.requiredClaims, compiled.compiled);
    const interceptors = [...(options.interceptors ?? []), ...(own.interceptors ?? [])];
    const canCallBack = compiled.compiledCallbacks.some(({ reply }) => reply);
    const service = new Service(
      compiled.compiled,
      implementation,
      { ...options, ...own, interceptors },
      { throttle, report, canCallBack },
    );
    for (const endpoint of (own.endpoints as Endpoint[]).map((each) => settle(each, 'host'))) {
      requireFit(compiled, endpoint);
      const receiver = receivers.get(placeOf(endpoint)) ?? new EndpointReceiver(endpoint, context);
      if (!isDeepStrictEqual(receiver.endpoint.binding, endpoint.binding))
        throw invalidOptions(
          `Two endpoints at ${addressOf(endpoint)} have different bindings. Give each its own path.`,
        );
      receiver.add(compiled, service, own.requiredClaims);
      receivers.set(placeOf(endpoint), receiver);
      listed.push(receiver);
    }
    return service;
  });

  const served = [...receivers.values()];
  const listenings = options.metadata
    ? (await import('../metadata/publish.js')).withMetadata(served, options.metadata, context)
    : served.map((receiver) => ({ endpoint: receiver.endpoint, receiver }));
  checkSecurity(
    listenings.map(({ endpoint }) => endpoint),
    options,
  );

  const listeners: Listener[] = [];
  const shutDown = async (): Promise<void> => {
    const deadline = performance.now() + closeTimeout;
    const timeLeft = (): number => Math.max(deadline - performance.now(), 0);
    throttle.isClosing = true;
    for (const listener of listeners) listener.stop();
    await atMost(timeLeft(), throttle.taken.idle());
    await Promise.all([...context.sessions].map((session) => session.close(timeLeft())));
    // A one-way message may have crossed with the goodbye.
    await atMost(timeLeft(), throttle.taken.idle());
    throttle.abandon.abort();
    await Promise.all(listeners.map((listener) => listener.close(timeLeft())));
    await atMost(timeLeft(), Promise.all(services.map(({ instances }) => instances.close())));
  };
  let closed: Promise<void> | undefined;
  const close = (): Promise<void> => (closed ??= shutDown());

  try {
    for (const { instances } of services) await instances.open();
    const handle = await listenAll(listenings, options, listeners);
    const endpoints = listed.map(({ endpoint }) => ({
      address: addressOf(endpoint),
      binding: endpoint.binding,
    }));
    return {
      endpoints: endpoints as unknown as Host['endpoints'],
      handle,
      close,
      [Symbol.asyncDispose]: close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}
