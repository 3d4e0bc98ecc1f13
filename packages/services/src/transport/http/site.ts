import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import type { TLSSocket } from 'node:tls';
import { quoted } from '../../errors.js';
import { atMost, Busy } from '../../timing.js';
import type { XmlElement } from '../../xml/element.js';
import { pathKey, type SettledEndpoint } from '../endpoint.js';
import type { Listener, Listening, Peer } from '../transport.js';
import { readBody } from './body.js';
import { callerOf } from './callers.js';
import { contentTypeOf, decodeAction, encodingOf, mediaTypeOf, parseContentType } from './content.js';
import { HttpRefusal, refusalFor } from './refusal.js';

/** An envelope that was posted by a caller who has been let in. */
export interface Posted {
  readonly envelope: XmlElement;
  /** As the HTTP headers have it. */
  readonly action: string;
  readonly query: string;
  readonly peer: Peer;
  readonly response: ServerResponse;
}

export interface Visit {
  /** What follows the endpoint's own path. */
  readonly path: string;
  readonly query: string;
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  readonly hasNext: boolean;
}

export interface Page extends Listening {
  readonly accept?: (posted: Posted) => Promise<void>;
  /** For an endpoint that has every path below its own. It gives nothing where it leaves a request to the next handler. */
  readonly serveBelow?: (visit: Visit) => Promise<void> | undefined;
}

function respond(
  response: ServerResponse,
  status: number,
  type: string,
  body: Buffer | string,
  headers?: OutgoingHttpHeaders,
): void {
  if (response.headersSent) return;
  response
    .writeHead(status, { ...headers, 'content-type': type, 'content-length': Buffer.byteLength(body) })
    .end(body);
}

export function respondWith(
  response: ServerResponse,
  status: number,
  envelope: XmlElement,
  endpoint: SettledEndpoint,
): void {
  respond(response, status, contentTypeOf(endpoint), encodingOf(endpoint).encode(envelope));
}

export function acknowledge(response: ServerResponse): void {
  if (!response.headersSent) response.writeHead(202, { 'content-length': 0 }).end();
}

/** The HTTP side of some endpoints: finding them, letting callers in, and reading what they post. */
export class Site implements Listener {
  readonly #pages: ReadonlyMap<string, Page>;
  /** Those with `serveBelow`, by their paths, the longest first. */
  readonly #trees: readonly (readonly [string, Page])[];
  /** Responses to whole requests, which are still to be sent. */
  readonly #answering = new Busy();

  constructor(pages: readonly Page[]) {
    const all = pages.map((page) => [pathKey(page.endpoint.url.pathname), page] as const);
    this.#pages = new Map(all.filter(([, page]) => !page.serveBelow));
    this.#trees = all.filter(([, page]) => page.serveBelow).sort(([a], [b]) => b.length - a.length);
  }

  readonly handle = (request: IncomingMessage, response: ServerResponse, next?: () => void): void => {
    // Express takes the path that it is mounted on out of `url`.
    const target = (request as { originalUrl?: string }).originalUrl ?? request.url ?? '';
    const mark = target.includes('?') ? target.indexOf('?') : target.length;
    const page = this.#pages.get(pathKey(target.slice(0, mark)));
    if (!page) {
      const visit = { path: target.slice(0, mark), query: target.slice(mark + 1), request, response };
      if (this.#serveBelow({ ...visit, hasNext: !!next })) return;
      if (next) return next();
    }
    this.#serve(page, target.slice(mark + 1), request, response).catch((error: unknown) => {
      const { status, message, headers } = refusalFor(error, page);
      if (!request.complete) discardRest(request, status === 408 ? 0 : (page?.endpoint.readTimeout ?? 5000));
      respond(response, status, 'text/plain; charset=utf-8', message, {
        ...headers,
        'x-content-type-options': 'nosniff',
      });
    });
  };

  stop(): void {}

  close(timeout: number): Promise<void> {
    return atMost(timeout, this.#answering.idle());
  }

  #serveBelow(visit: Visit): boolean {
    const { path, request, response } = visit;
    const [base = '', page] =
      this.#trees.find(([own]) => `${path.toLowerCase()}/`.startsWith(`${own}/`)) ?? [];
    const served = page?.serveBelow?.({ ...visit, path: path.slice(base.length) });
    if (!served) return false;
    request.on('end', () => this.#awaitAnswer(response));
    served.catch((error: unknown) => (page?.receiver?.report(error), response.destroy()));
    return true;
  }

  #awaitAnswer(response: ServerResponse): void {
    if (response.closed) return;
    this.#answering.begin();
    response.on('close', () => this.#answering.end());
  }

  async #serve(
    page: Page | undefined,
    query: string,
    request: IncomingMessage,
    response: ServerResponse,
  ): Promise<void> {
    if (!page) throw new HttpRefusal(404, "No endpoint has this path. Check the client's address.");
    const { endpoint, accept, document } = page;
    if (document && (request.method === 'GET' || request.method === 'HEAD')) {
      const xml = document(query, originOf(request, endpoint));
      if (xml === undefined)
        throw new HttpRefusal(
          query ? 404 : 200,
          'This is a SOAP service. Add ?wsdl to the address for its description.',
        );
      return respond(response, 200, 'text/xml; charset=utf-8', xml);
    }
    if (!accept || request.method !== 'POST') {
      const problem = accept
        ? 'This endpoint takes SOAP messages by POST. For ?wsdl, switch metadata on at the host.'
        : 'This address has only metadata.';
      throw new HttpRefusal(405, problem, { allow: accept ? 'POST' : 'GET' });
    }
    const caller = callerOf(request, page);
    const peer = caller instanceof Promise ? await caller : caller;
    const { mediaType, charset, action } = parseContentType(request.headers['content-type']);
    if (mediaType !== mediaTypeOf(endpoint))
      throw new HttpRefusal(
        415,
        `The content type is ${quoted(mediaType)}, but this endpoint takes ${mediaTypeOf(endpoint)}. Use the same binding on both sides.`,
      );
    if ((request.headers['content-encoding'] ?? 'identity') !== 'identity')
      throw new HttpRefusal(415, 'This endpoint does not take compressed messages.');
    requireUnread(request, endpoint);
    const envelope = encodingOf(endpoint).decode(await readBody(request, endpoint), endpoint, charset);
    this.#awaitAnswer(response);
    await accept({
      envelope,
      action: decodeAction(action ?? request.headers.soapaction),
      query,
      peer,
      response,
    });
  }
}

export function requireUnread(request: IncomingMessage, { url }: SettledEndpoint): void {
  if (request.readableEnded)
    throw new Error(
      `Something read the request to ${url.pathname} before host.handle. Put host.handle before any body parser.`,
    );
}

/** The scheme, host and port by which the caller reached this server. */
export function originOf({ headers, socket }: IncomingMessage, { url }: SettledEndpoint): URL {
  const scheme =
    (socket as TLSSocket).encrypted || headers['x-forwarded-proto'] === 'https' ? 'https' : 'http';
  const named = `${scheme}://${headers.host}`;
  return new URL(/^[\w.:[\]-]+$/.test(headers.host ?? '') && URL.canParse(named) ? named : url.origin);
}

/** Closing at once could reset the connection before the sender has read why. */
export function discardRest(request: IncomingMessage, timeout: number): void {
  const timer = setTimeout(() => request.socket.destroySoon(), Math.min(timeout, 30_000)).unref();
  request.resume().on('close', () => clearTimeout(timer));
}
