import type { Binding } from '../bindings.js';
import { exchange } from '../client/caller.js';
import { invalidOptions, messageOf, quoted, ServiceError } from '../errors.js';
import { Message } from '../message/message.js';
import { getAction, mexBinding } from '../metadata/publish.js';
import { settle } from '../transport/endpoint.js';
import { parseContentType } from '../transport/http/content.js';
import { proxyRemedy } from '../transport/http/proxy.js';
import { Requester } from '../transport/http/requester.js';
import { transportOf } from '../transport/registry.js';
import type { DialOptions } from '../transport/transport.js';
import { ns } from '../xml/namespaces.js';
import { invalidMetadata, limits, parseDocument, type Document, type Source } from './sources.js';

async function get(url: URL, options: DialOptions): Promise<Document> {
  const timeout = limits.readTimeout;
  const requester = new Requester(url, { ...limits, timeout }, options);
  const timer = setTimeout(() => requester.close(), timeout);
  const { status, headers, bytes } = await requester
    .send({})
    .catch((error: ServiceError) => {
      const problem =
        error.code === 'connection-lost'
          ? 'The host did not answer in time, or hung up. Try again.'
          : error.message;
      throw new ServiceError(
        error.code === 'too-large' || error.code === 'invalid-options' ? error.code : 'connection-failed',
        `${url.href}: ${problem}`,
        { cause: error },
      );
    })
    .finally(() => (clearTimeout(timer), requester.close()));
  if (status === 200)
    return parseDocument(bytes, url.href, parseContentType(headers['content-type']).charset);
  const remedy = headers.location
    ? `It points to ${quoted(String(headers.location))}. If you trust that address, use it.`
    : status === 401
      ? 'Give a user name and a password that it accepts.'
      : status === 407
        ? proxyRemedy
        : 'Check the address, and that the service has its metadata switched on.';
  throw invalidMetadata(url.href, `the host answered ${status}. ${remedy}`);
}

async function askMex(url: URL, options: DialOptions): Promise<Message | undefined> {
  const binding = {
    ...mexBinding(url.href),
    ...limits,
    ...(options.credentials && { clientCredentials: 'basic' }),
  };
  const endpoint = settle({ address: url.href, binding: binding as Binding }, 'client');
  const channel = await (
    await transportOf(endpoint)
  ).open(endpoint, options, AbortSignal.timeout(endpoint.timeout));
  return exchange((passage) => channel.call(new Message(getAction), passage), {}, endpoint.timeout).finally(
    () => channel.close(),
  );
}

async function getByMex(url: URL, options: DialOptions): Promise<Document> {
  const reply = await askMex(url, options).catch((error: unknown) => {
    const problem = `${url.href} did not answer as a mex endpoint: ${messageOf(error)}`;
    throw new ServiceError('connection-failed', problem, { cause: error });
  });
  const [root] = reply?.body ?? [];
  if (root?.is('Metadata', ns.mex)) return { place: url.href, root };
  throw invalidMetadata(
    url.href,
    `this is no mex endpoint: ${quoted(reply?.fault?.reason ?? '')} Check the address.`,
  );
}

/** Asks only the host that the user named. A WSDL's own addresses are often internal names, and are not to be trusted. */
export function webSource(url: URL, options: DialOptions): Source {
  if (options.credentials && url.protocol !== 'https:')
    throw invalidOptions(
      `${url.href} is not https, so the password would go in the clear. Use an https address.`,
    );
  const isMex = !url.protocol.startsWith('http') || (/\/mex\/?$/i.test(url.pathname) && !url.search);
  const isDocument = url.search !== '' || /\.(wsdl|xml)$/i.test(url.pathname);
  const fetched = new Map<string, Promise<Document>>();
  const once = (target: URL): Promise<Document> =>
    fetched.get(target.href) ??
    (fetched.set(target.href, get(target, options)).get(target.href) as Promise<Document>);
  return {
    entry: () => (isMex ? getByMex(url, options) : once(isDocument ? url : new URL('?wsdl', url))),
    async find({ location, from }) {
      if (!location || isMex || !URL.canParse(location, from)) return [];
      const { pathname, search } = new URL(location, from);
      try {
        return [await once(Object.assign(new URL(url), { pathname, search }))];
      } catch (error) {
        if (error instanceof ServiceError && error.code === 'invalid-metadata') return [];
        throw error;
      }
    },
  };
}
