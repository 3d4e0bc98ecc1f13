import { definitions, type Definition } from '../binding/definitions.js';
import {
  checkedBinding,
  type Binding,
  type BindingName,
  type Endpoint,
  type NetNamedPipeOptions,
  type RestStyle,
  type WsDualHttpOptions,
  type WsHttpOptions,
} from '../bindings.js';
import type { CompiledContract } from '../contract/types.js';
import { isObject } from '../data/wire.js';
import { invalidOptions, quoted, ServiceError } from '../errors.js';
import type { Version } from '../message/message.js';
import { ns } from '../xml/namespaces.js';

const defaults = {
  timeout: 60_000,
  readTimeout: 30_000,
  idleTimeout: 600_000,
  keepAlive: Infinity,
  maxMessageSize: 8 * 2 ** 20,
  maxUnsentSize: 8 * 2 ** 20,
  maxStreamSize: Infinity,
  maxDepth: 128,
};

type AnyOptions = WsHttpOptions &
  Omit<WsDualHttpOptions, 'clientCredentials'> &
  NetNamedPipeOptions &
  RestStyle;

/** An endpoint that has been checked, with each default filled in. */
export interface SettledEndpoint extends Readonly<typeof defaults> {
  readonly binding: Binding & AnyOptions;
  /** A host changes its port once that is assigned. */
  readonly url: URL;
  /** It has only a path, and is served by another's server. */
  readonly isMounted: boolean;
  readonly version: Version;
  readonly isBinary: boolean;
  readonly isStreamed: boolean;
  readonly hasSessions: boolean;
  readonly hasTls: boolean;
  readonly clientCredentials: NonNullable<AnyOptions['clientCredentials']>;
  readonly establishesContext: boolean;
  /** Where another package has added the binding. */
  readonly broker?: Definition;
}

const web = ['http:', 'https:'];
const schemes: Record<BindingName, readonly string[]> = {
  basicHttp: web,
  wsHttp: web,
  wsDualHttp: web,
  webHttp: web,
  netTcp: ['net.tcp:'],
  netNamedPipe: ['net.pipe:'],
  inMemory: ['memory:'],
};

export function isWeb({ protocol }: URL): boolean {
  return web.includes(protocol);
}

export function isLoopback(host: string | undefined): boolean {
  return /^(localhost|\[?::1\]?|(::ffff:)?127\.\d+\.\d+\.\d+)$/i.test(host ?? '');
}

export function hostOf({ hostname }: URL): string {
  return hostname.replace(/^\[|\]$/g, '');
}

export function portOf({ port, protocol }: URL): number {
  return Number(port || { 'http:': 80, 'https:': 443, 'net.tcp:': 808 }[protocol]);
}

/** As in WCF, neither letter case nor a closing slash tells two paths apart. */
export function pathKey(path: string): string {
  let end = path.length;
  while (path[end - 1] === '/') end--;
  return path.slice(0, end).toLowerCase();
}

export function addressOf({ url, isMounted }: SettledEndpoint): string {
  return isMounted ? url.pathname : url.href;
}

export function settle(endpoint: Endpoint, side: 'host' | 'client'): SettledEndpoint {
  if (!isObject(endpoint) || typeof endpoint.address !== 'string')
    throw invalidOptions(
      "An endpoint is needed, such as { address: 'http://127.0.0.1:8000/hello', binding: basicHttp() }.",
    );
  const binding = checkedBinding(endpoint.binding) as Binding & AnyOptions;
  const broker = definitions.get(binding.name);
  if (broker) return settleAtBroker(endpoint.address, binding, broker);
  const { name, security, clientCredentials = 'none' } = binding;
  const isMounted = side === 'host' && /^\/(?!\/)/.test(endpoint.address) && schemes[name] === web;
  const url = urlOf(
    endpoint.address,
    name,
    isMounted ? `${security === 'tls' ? 'https' : 'http'}://localhost` : undefined,
  );
  const isFramed = name === 'netTcp' || name === 'netNamedPipe';
  const isStreamed = binding.transferMode === 'streamed';
  const hasToken = clientCredentials === 'token';
  const needsTls = security
    ? security === 'tls'
    : name === 'netTcp' || (clientCredentials !== 'none' && !hasToken);
  if (needsTls && url.protocol === 'http:' && !isMounted) {
    throw invalidOptions(
      `${url.href} has no TLS, which its binding needs. Use an https address` +
        (security || clientCredentials === 'certificate'
          ? '.'
          : ", or give security: 'none' to send passwords in the clear."),
    );
  }
  const hasTls = needsTls || url.protocol === 'https:';
  // A mounted endpoint does not know where it will be, so each of its requests is checked.
  if (!hasTls && hasToken && !isLoopback(url.hostname))
    throw invalidOptions(
      `${url.href} has no TLS, which a token needs except on loopback. ${name === 'netTcp' ? "Remove security: 'none'" : 'Use an https address'}.`,
    );
  if (
    !hasTls &&
    (clientCredentials === 'certificate' || (clientCredentials === 'userName' && name === 'netTcp'))
  )
    throw invalidOptions(`${url.href} has clientCredentials, which need TLS. Remove security: 'none'.`);
  return {
    ...defaults,
    ...binding,
    binding,
    url,
    isMounted,
    version: {
      soap: name === 'basicHttp' ? ns.soap11 : ns.soap12,
      addressing: name !== 'basicHttp' && binding.addressing !== false,
    },
    isBinary: isFramed || binding.encoding === 'binary',
    isStreamed,
    hasSessions: name !== 'basicHttp' && name !== 'wsHttp' && name !== 'webHttp' && !isStreamed,
    hasTls,
    clientCredentials,
    establishesContext: binding.establishSecurityContext ?? (name === 'netTcp' && !isStreamed),
  };
}

function settleAtBroker(address: string, binding: Binding & AnyOptions, broker: Definition): SettledEndpoint {
  const url = urlOf(address, binding.name, undefined, broker);
  const hasTls = url.protocol === broker.schemes[1];
  broker.check(url, binding);
  if (binding.security === 'tls' && !hasTls)
    throw invalidOptions(
      `${url.href} has no TLS, which its binding needs. Start it with ${broker.schemes[1]}//.`,
    );
  return {
    ...defaults,
    ...binding,
    ...{ binding, url, hasTls, broker, version: { soap: ns.soap12, addressing: false } },
    ...{ isMounted: false, isBinary: false, isStreamed: false, hasSessions: false },
    clientCredentials: 'none',
    establishesContext: false,
  };
}

function urlOf(address: string, name: BindingName, base: string | undefined, broker?: Definition): URL {
  const allowed = broker?.schemes ?? schemes[name];
  const url = URL.canParse(address, base) ? new URL(address, base) : undefined;
  // Brokers' addresses are often copied with a password in them, and one with a slash would pass for a path.
  if (url && !broker ? url.username || url.password : address.includes('@'))
    throw invalidOptions('An address cannot hold a user name or a password. Give them as credentials.');
  if (!url?.hostname || !allowed.includes(url.protocol)) {
    throw invalidOptions(
      `${quoted(address)} is not an address for ${name}. It must start with ${allowed.map((scheme) => `${scheme}//`).join(' or ')}.`,
    );
  }
  if (name === 'netNamedPipe' && (!isLoopback(url.hostname) || url.port))
    throw invalidOptions(
      `${url.href} is not local. A pipe's address is net.pipe://localhost/name. Use netTcp between machines.`,
    );
  return url;
}

export function requireFit(contract: CompiledContract, endpoint: SettledEndpoint): void {
  const twoWay = endpoint.broker ? contract.compiled.filter(({ reply }) => reply) : [];
  if (twoWay.length > 0)
    throw new ServiceError(
      'binding-mismatch',
      `${contract.name} waits for a reply to ${twoWay.map(({ key }) => key).join(', ')}, which ${endpoint.binding.name} at ${addressOf(endpoint)} cannot carry. ` +
        'Give each operation oneWay: true, or use another binding.',
    );
  if (!contract.needsSession || endpoint.hasSessions) return;
  throw new ServiceError(
    'binding-mismatch',
    `${contract.name} ${contract.callbacks ? 'has callbacks' : 'requires a session'}, which ${endpoint.isStreamed ? 'a streamed ' : ''}${endpoint.binding.name} at ${addressOf(endpoint)} cannot carry. ` +
      'Use netTcp or netNamedPipe (buffered), wsDualHttp or inMemory.',
  );
}
