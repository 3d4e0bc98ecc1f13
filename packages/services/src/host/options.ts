import type { TlsOptions } from 'node:tls';
import { checkAccess, type BrokerAccess } from '../binding/access.js';
import { positive, type Endpoint } from '../bindings.js';
import type { Contract, Handlers } from '../contract/types.js';
import type { HostCall } from '../dispatch/host-call.js';
import { behaviourOptions, type Behaviour } from '../dispatch/service.js';
import type { ThrottleOptions } from '../dispatch/throttle.js';
import { invalidOptions, requireKnown } from '../errors.js';
import type { RequiredClaims } from '../tokens/claims.js';
import { checkTrust, type Trust } from '../tokens/trust.js';
import { addressOf, type SettledEndpoint } from '../transport/endpoint.js';
import type { Credentials } from '../transport/transport.js';

/** A function for each of a contract's operations. */
export type Implementation<Of extends Contract> = Handlers<Of['operations'], HostCall<Of['callbacks']>>;

export interface ServiceOptions extends Behaviour {
  /** An HTTP address that is only a path is served through the host's `handle`. */
  readonly endpoints: readonly Endpoint[];
  /** What a caller's token must say, as in `{ book: { roles: 'trader' } }`. Every endpoint must then take tokens. */
  readonly requiredClaims?: RequiredClaims;
}

export interface MetadataAddresses {
  /** HTTP addresses that answer `?wsdl` and `?singleWsdl`. */
  readonly wsdl?: readonly string[];
  /** HTTP, net.tcp or net.pipe addresses of WS-MetadataExchange endpoints. */
  readonly mex?: readonly string[];
}

export interface HostOptions extends Behaviour, ThrottleOptions {
  /** With true, each HTTP endpoint answers `?wsdl` and `?singleWsdl`, and has a mex endpoint at `/mex` below it. Anyone may read them. */
  readonly metadata?: boolean | MetadataAddresses;
  /** As for `tls.createServer`: `key` and `cert` (or `pfx`), and `ca` for the authority that signs clients' certificates. */
  readonly tls?: TlsOptions;
  /** How the host signs in to the message broker of its queued, integration or broadcast endpoints. */
  readonly broker?: BrokerAccess;
  /** Checks a password, where a binding's `clientCredentials` is 'basic' or 'userName'. Only true lets the caller in. */
  readonly authenticate?: (credentials: Credentials) => boolean | Promise<boolean>;
  /** Whose tokens to take, where a binding's `clientCredentials` is 'token'. */
  readonly trust?: Trust;
  /** Is given each error that is hidden from a caller. They go to standard error unless this is set. */
  readonly onError?: (error: unknown, call?: HostCall) => unknown;
  /** With 'any', a message's To header need not have the endpoint's path, as behind a proxy that changes paths. */
  readonly addressFilter?: 'path' | 'any';
  /** How long closing waits for calls in flight, in milliseconds. 30 seconds. */
  readonly closeTimeout?: number;
}

const limits = ['maxConcurrentCalls', 'maxQueuedCalls', 'maxSessions', 'closeTimeout'] as const;
const known = [
  ...behaviourOptions,
  ...limits,
  'metadata',
  'tls',
  'broker',
  'authenticate',
  'trust',
  'onError',
  'addressFilter',
];

export function checkHostOptions(options: HostOptions): void {
  requireKnown(options, known, 'serve');
  if (typeof options.metadata === 'object') requireKnown(options.metadata, ['wsdl', 'mex'], 'metadata');
  if (options.trust !== undefined) checkTrust(options.trust);
  for (const name of limits) {
    const value = options[name];
    const mayBeZero = name === 'maxQueuedCalls' || name === 'closeTimeout';
    if (
      value === undefined ||
      (mayBeZero ? value === 0 || positive[1](value) : positive[1](value) && value >= 1)
    )
      continue;
    throw invalidOptions(`${name} must be a number of at least ${mayBeZero ? 0 : 1}.`);
  }
}

/** Fails at the start where an endpoint would be less safe than its options make it look. */
export function checkSecurity(
  endpoints: readonly SettledEndpoint[],
  { tls, authenticate, trust, broker = {} }: HostOptions,
): void {
  for (const endpoint of endpoints) {
    if (endpoint.broker) {
      checkAccess(endpoint, broker);
      continue;
    }
    const { clientCredentials, hasTls, isMounted } = endpoint;
    const refuse = (need: string): never => {
      throw invalidOptions(`The endpoint ${addressOf(endpoint)} needs ${need}`);
    };
    if (hasTls && !isMounted && !(tls?.cert ?? tls?.pfx ?? tls?.SNICallback))
      refuse(
        `a certificate. Give serve() tls: { key, cert }${endpoint.binding.name === 'netTcp' ? ", or the binding security: 'none'" : ''}.`,
      );
    if (clientCredentials === 'certificate' && !isMounted && !tls?.ca)
      refuse(
        "tls.ca, the authority that signs its clients' certificates. Without it, any public certificate would do.",
      );
    if (takesPassword(endpoint) && !authenticate)
      refuse('a way to check passwords. Give serve() authenticate.');
    if (clientCredentials === 'token' && !trust)
      refuse('an issuer to trust. Give serve() trust: { issuer, audience }.');
  }
  if (trust && !endpoints.some(({ clientCredentials }) => clientCredentials === 'token'))
    throw invalidOptions(
      "serve() has trust, but no endpoint asks for a token. Set a binding's clientCredentials to 'token'.",
    );
  if (authenticate && !endpoints.some(takesPassword))
    throw invalidOptions(
      "serve() has authenticate, but no endpoint asks for a password. Set a binding's clientCredentials.",
    );
}

function takesPassword({ clientCredentials }: SettledEndpoint): boolean {
  return clientCredentials === 'basic' || clientCredentials === 'userName';
}
