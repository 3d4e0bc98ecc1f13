// The addresses in an answer. They are built from checked parts, and never from the Host header.
import type { FastifyRequest } from 'fastify';
import { sessionPartOf } from '../state/cookieless.js';
import { literalText } from './literals.js';
import type { Entity, Member } from './model.js';
import type { Options, Pair, Selection } from './options.js';
import type { Scalar } from './scalars.js';

/** The trip through bytes mends half of a surrogate pair, which encodeURIComponent would throw at. */
function encoded(text: string): string {
  return encodeURIComponent(Buffer.from(text).toString()).replaceAll('%24', '$');
}

/** The plugin's prefix, with this request's values for its parameters. */
function pathOf(prefix: string, request: FastifyRequest): string {
  const params = request.params as Record<string, string>;
  const filled = prefix.replace(/::|:(\w+)(?:\([^/]*\))?/g, (_, name?: string) =>
    name === undefined ? ':' : encoded(params[name] ?? ''),
  );
  // Two slashes at the start would name a host.
  return filled.replace(/^\/+/, '/').replace(/\/$/, '');
}

/** A caller whose session is in the path keeps it on the next page. It goes where the app's own part of the path begins. */
export function rootOf(prefix: string, request: FastifyRequest, serviceRoot: string | undefined): string {
  const path = pathOf(prefix, request);
  const session = sessionPartOf(request);
  if (serviceRoot === undefined) return session + path;
  if (!session) return serviceRoot;
  const at = serviceRoot.endsWith(path)
    ? serviceRoot.length - path.length
    : new URL(serviceRoot).origin.length;
  return serviceRoot.slice(0, at) + session + serviceRoot.slice(at);
}

export function keyText({ set, members }: Entity, row: unknown, request: FastifyRequest): string {
  const parts = set.key.map((name) => {
    const member = members.get(name) as Member;
    const value = encoded(literalText(member.layout as Scalar, member.read(row, request)));
    return set.key.length > 1 ? `${name}=${value}` : value;
  });
  return `(${parts.join(',')})`;
}

export function nextLink(address: string, query: readonly Pair[], skipToken: number): string {
  const kept = query.filter(([name]) => name !== '$skiptoken');
  const pairs = kept.map(([name, text]) => `${encoded(name)}=${encoded(text)}&`);
  return `${address}?${pairs.join('')}$skiptoken=${skipToken}`;
}

function pathsIn(selection: Selection): string[] {
  return [...selection].flatMap(([name, part]) =>
    part === 'whole' ? name : pathsIn(part).map((path) => `${name}/${path}`),
  );
}

/** The part of a context address that says which properties were chosen. */
export function selectList({ select, expand }: Options): string {
  const inner = [...(expand ?? [])].flatMap(([{ name }, options]) => {
    const list = selectList(options);
    return list ? name + list : [];
  });
  const items = [...(select ? pathsIn(select) : []), ...inner];
  return items.length > 0 ? `(${items.join(',')})` : '';
}
