import { readdirSync, readFileSync, statSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { dirname, join, resolve } from 'node:path';
import { exchange } from '../client/caller.js';
import { messageOf, quoted, ServiceError } from '../errors.js';
import { Message } from '../message/message.js';
import { getAction, mexBinding } from '../metadata/publish.js';
import { settle } from '../transport/endpoint.js';
import { parseContentType, readBody } from '../transport/http/content.js';
import { transportOf } from '../transport/registry.js';
import { connectionFailed } from '../transport/sockets.js';
import type { DialOptions } from '../transport/transport.js';
import type { XmlElement } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';
import { decodeXml, parseXml } from '../xml/parse.js';

const limits = { maxMessageSize: 64 * 2 ** 20, maxDepth: 256, readTimeout: 60_000 };

export interface Document {
  /** A path or a URL. */
  readonly place: string;
  readonly root: XmlElement;
}

/** An import or an include. */
export interface Reference {
  readonly kind: 'definitions' | 'schema';
  readonly location: string | undefined;
  readonly namespace: string | undefined;
  readonly from: string;
}

export interface Source {
  entry(): Promise<Document>;
  /** Gives nothing if it cannot be found. */
  find(reference: Reference): Promise<Document[]>;
}

export function invalidMetadata(place: string, problem: string): ServiceError {
  return new ServiceError('invalid-metadata', `${place}: ${problem}`);
}

function parse(bytes: Buffer, place: string, charset?: string): Document {
  try {
    // A copy from a browser or an editor often has a blank line before its declaration.
    const xml = decodeXml(bytes, charset).replace(/^(\s+)(<\?xml\s[^>]*>)/, '$2$1');
    return { place, root: parseXml(xml, limits.maxDepth) };
  } catch (error) {
    throw invalidMetadata(
      place,
      `${messageOf(error)} Save the WSDL and its schemas again, as the service gives them.`,
    );
  }
}

const isFile = (path: string): boolean =>
  !path.includes('\0') && (statSync(path, { throwIfNoEntry: false })?.isFile() ?? false);

/** Finds everything beside the file, and never uses the network. */
export function fileSource(path: string): Source {
  const folder = dirname(path);
  const documents = new Map<string, Document>();
  const read = (file: string): Document => {
    if (!isFile(file))
      throw invalidMetadata(file, 'there is no such file. Give a WSDL file, or the address of a service.');
    if (statSync(file).size > limits.maxMessageSize)
      throw invalidMetadata(file, 'the file is over 64 MiB. Check that it is the WSDL.');
    if (!documents.has(resolve(file))) documents.set(resolve(file), parse(readFileSync(file), file));
    return documents.get(resolve(file)) as Document;
  };
  const filesIn = (where: string): string[] =>
    readdirSync(where)
      .sort()
      .map((name) => join(where, name))
      .filter(isFile);
  /** Windows ignores letter case. */
  const named = (where: string, name = ''): string | undefined =>
    isFile(join(where, name))
      ? join(where, name)
      : filesIn(where).find((file) => file.toLowerCase() === join(where, name).toLowerCase());
  /** A broken file that nothing asked for by name is no reason to stop. */
  const siblings = (pattern: RegExp): Document[] =>
    filesIn(folder)
      .filter((file) => pattern.test(file))
      .flatMap((file) => {
        try {
          return [read(file)];
        } catch {
          return [];
        }
      });
  const savedAs = (location: string): string | undefined =>
    siblings(/\.svcmap$/i)
      .flatMap(({ root }) => root.descendants())
      .find((element) => element.attribute('SourceUrl') === location)
      ?.attribute('FileName');

  return {
    entry: () => Promise.resolve(read(path)),
    find({ kind, location, namespace, from }) {
      const relative = location?.replaceAll('\\', '/').replaceAll('%20', ' ');
      const isRelative = relative !== undefined && !/^([a-z][\w+.-]*:|\/)/i.test(relative);
      const file =
        location &&
        (named(folder, savedAs(location)?.split(/[\\/]/).pop()) ??
          (isRelative ? named(dirname(from), relative) : undefined) ??
          (relative?.includes('?') ? undefined : named(folder, relative?.split('/').pop())));
      if (file) return Promise.resolve([read(file)]);
      const fits = ({ root }: Document): boolean =>
        root.name === kind && (root.attribute('targetNamespace') ?? '') === (namespace ?? '');
      return Promise.resolve(siblings(/\.(wsdl|xsd|xml)$/i).filter(fits));
    },
  };
}

async function get(url: URL, { tls, credentials, httpHeaders, agent }: DialOptions): Promise<Document> {
  const auth = credentials && `${credentials.userName}:${credentials.password}`;
  const signal = AbortSignal.timeout(limits.readTimeout);
  const options = { ...tls, auth, headers: httpHeaders, agent: agent ?? false, signal };
  const response = await new Promise<http.IncomingMessage>((resolve, reject) =>
    (url.protocol === 'https:' ? https : http).get(url, options, resolve).on('error', reject),
  ).catch((error: unknown) => {
    throw new ServiceError('connection-failed', `${url.href}: ${connectionFailed(error).message}`, {
      cause: error,
    });
  });
  const bytes = await readBody(response, limits).finally(() => response.destroy());
  if (response.statusCode === 200)
    return parse(bytes, url.href, parseContentType(response.headers['content-type']).charset);
  const remedy = response.headers.location
    ? `It points to ${quoted(response.headers.location)}. If you trust that address, use it.`
    : 'Check the address, and that the service has its metadata switched on.';
  throw invalidMetadata(url.href, `the host answered ${response.statusCode}. ${remedy}`);
}

async function getByMex(url: URL, { tls, agent }: DialOptions): Promise<Document> {
  const endpoint = settle({ address: url.href, binding: { ...mexBinding(url.href), ...limits } }, 'client');
  const channel = await (
    await transportOf(endpoint)
  ).open(endpoint, { tls, agent }, AbortSignal.timeout(endpoint.timeout));
  const reply = await exchange(
    (passage) => channel.call(new Message(getAction), passage),
    {},
    endpoint.timeout,
  ).finally(() => channel.close());
  const [root] = reply?.body ?? [];
  if (root?.is('Metadata', ns.mex)) return { place: url.href, root };
  throw invalidMetadata(
    url.href,
    `this is no mex endpoint: ${quoted(reply?.fault?.reason ?? '')} Check the address.`,
  );
}

/** Asks only the host that the user named. A WSDL's own addresses are often internal names, and are not to be trusted. */
export function webSource(url: URL, options: DialOptions): Source {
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
