import { isWeb, pathKey, type SettledEndpoint } from '../transport/endpoint.js';
import { transportOf } from '../transport/registry.js';
import type { Listener, Listening } from '../transport/transport.js';
import type { HostOptions } from './options.js';
import type { Host } from './serve.js';

/** Endpoints at one place share a receiver. */
export function placeOf({ url, isMounted, broker }: SettledEndpoint): string {
  // Letter case tells two queues apart.
  if (broker) return url.href;
  return (isMounted ? '' : `${url.protocol}//${url.host.toLowerCase()}`) + pathKey(url.pathname);
}

/** Endpoints with one scheme, host and port share a listener, even where the port is 0. */
function listenerOf(endpoint: SettledEndpoint): string {
  const { url } = endpoint;
  return isWeb(url) || url.protocol === 'net.tcp:'
    ? `${url.protocol}//${url.host.toLowerCase()}`
    : placeOf(endpoint);
}

/** Adds each listener to the list as it starts, so that a failure leaves none unknown. Gives the host's `handle`. */
export async function listenAll(
  all: readonly Listening[],
  { tls, broker = {} }: HostOptions,
  listeners: Listener[],
): Promise<Host['handle']> {
  const groups = new Map<string, Listening[]>();
  for (const each of all.filter(({ endpoint }) => !endpoint.isMounted && !endpoint.broker))
    groups.set(listenerOf(each.endpoint), [...(groups.get(listenerOf(each.endpoint)) ?? []), each]);
  for (const group of groups.values()) {
    const listener = await (await transportOf((group[0] as Listening).endpoint)).listen(group, tls);
    listeners.push(listener);
    if (listener.port) for (const { endpoint } of group) endpoint.url.port = String(listener.port);
  }
  // These start last, so that a port in use is found before any message has been taken.
  for (const { endpoint, receiver } of all)
    if (endpoint.broker && receiver)
      listeners.push(
        await (await import('../binding/transport.js')).listenToBroker(endpoint, receiver, broker),
      );
  const mounted = all.filter(({ endpoint }) => endpoint.isMounted);
  if (mounted.length === 0)
    return (_request, response, next) => (next ? next() : void response.writeHead(404).end());
  const site = (await import('../transport/http/transport.js')).siteOf(mounted, tls);
  listeners.push(site);
  return site.handle;
}
