import { setMaxListeners } from 'node:events';
import { validateHeaderName, validateHeaderValue, type IncomingHttpHeaders } from 'node:http';
import type { buildConnector, Dispatcher } from 'undici';
import { isObject } from '../../data/wire.js';
import { invalidOptions, messageOf, quoted, ServiceError } from '../../errors.js';
import { delayOf } from '../../timing.js';
import { hostOf } from '../endpoint.js';
import { connectionFailed, connectionLost } from '../sockets.js';
import type { DialOptions, Exchange } from '../transport.js';
import { Body, type BodyLimits } from './body.js';
import { basicAuthorization } from './content.js';
import { HttpProxy } from './proxy.js';

export interface Answer {
  readonly status: number;
  readonly statusText: string;
  readonly headers: IncomingHttpHeaders;
  readonly bytes: Buffer;
}

type Cancellable = Partial<Pick<Exchange, 'isCancelled' | 'onCancel' | 'bearerToken' | 'isChallenged'>>;
type Limits = BodyLimits & { readonly timeout: number };

const ownHeaders = /^(content-(type|length)|soapaction|transfer-encoding|keep-alive|upgrade|expect)$/;

function checkedHeaders({ httpHeaders = {}, credentials }: DialOptions): Record<string, string> {
  // A Headers or a Map has no keys of its own, so nothing would be sent.
  if (!isObject(httpHeaders) || Symbol.iterator in httpHeaders)
    throw invalidOptions("httpHeaders must be a plain object, such as { 'x-desk': 'London' }.");
  const headers = Object.entries(httpHeaders).map(([name, value]): [string, string] => {
    try {
      validateHeaderName(name);
      validateHeaderValue(name, value);
    } catch (error) {
      throw invalidOptions(`httpHeaders cannot be sent: ${messageOf(error)}.`);
    }
    if (isObject(value)) throw invalidOptions(`httpHeaders cannot be sent: ${quoted(name)} must be text.`);
    if (ownHeaders.test(name.toLowerCase()))
      throw invalidOptions(
        `httpHeaders cannot set ${quoted(name)}, which is the binding's to set. Remove it.`,
      );
    return [name.toLowerCase(), value];
  });
  return {
    ...Object.fromEntries(headers),
    ...(credentials && { authorization: basicAuthorization(credentials) }),
  };
}

/** Sends requests to one address, over connections that it keeps. It uses undici, which is twice as fast as node:http. */
export class Requester {
  readonly #headers: Record<string, string>;
  /** As it goes in a request. For a proxy, that is the whole address. */
  readonly path: string;
  readonly #tls: DialOptions['tls'];
  readonly #proxy: HttpProxy | undefined;
  /** Destroying undici's pool leaves the sockets that are still connecting, and they would keep the process alive. */
  readonly #closing = new AbortController();
  #dispatcher: Dispatcher | undefined;

  /** The credentials go as HTTP Basic. */
  constructor(
    readonly url: URL,
    readonly limits: Limits,
    options: DialOptions,
  ) {
    this.#headers = checkedHeaders(options);
    this.path = url.pathname + url.search;
    this.#tls = options.tls;
    setMaxListeners(0, this.#closing.signal);
    if (options.proxy === undefined) return;
    const { 'proxy-authorization': authorization, ...forHost } = this.#headers;
    this.#proxy = new HttpProxy(options.proxy, authorization);
    if (url.protocol === 'https:') this.#headers = forHost;
    else {
      this.#headers = { host: url.host, ...forHost, ...this.#proxy.headers };
      this.path = url.origin + this.path;
    }
  }

  send(
    headers: Record<string, string>,
    body?: Buffer,
    exchange: Cancellable = {},
    method = body ? 'POST' : 'GET',
    path = this.path,
  ): Promise<Answer> {
    const dispatcher = this.#dispatcher;
    if (!dispatcher) return this.#open().then(() => this.send(headers, body, exchange, method, path));
    const request = { path, method, headers: { ...this.#headers, ...headers }, body };
    if (exchange.bearerToken) request.headers.authorization = `Bearer ${exchange.bearerToken}`;
    return new Promise((resolve, reject) =>
      dispatcher.dispatch(request, this.#handler(exchange, resolve, reject)),
    );
  }

  close(): void {
    this.#dispatcher?.destroy().catch(() => undefined);
    this.#closing.abort();
  }

  /** Importing undici takes a while, and a process that only hosts never needs it. */
  async #open(): Promise<void> {
    const { buildConnector, Pool } = await import('undici');
    if (this.#closing.signal.aborted)
      throw new ServiceError('closed', 'The client is closed. Connect again.');
    const options = { ...this.#tls, timeout: delayOf(this.limits.timeout), signal: this.#closing.signal };
    const connect = this.#byProxy(buildConnector(options));
    this.#dispatcher ??= new Pool(this.url.origin, { headersTimeout: 0, bodyTimeout: 0, connect });
  }

  /** TLS goes through a tunnel. Plain HTTP is sent to the proxy itself, as many allow tunnels only to port 443. */
  #byProxy(connect: buildConnector.connector): buildConnector.connector {
    const proxy = this.#proxy;
    if (!proxy) return connect;
    if (this.url.protocol === 'https:')
      return (target, done) =>
        void proxy
          .tunnelTo(this.url, this.limits.timeout, this.#closing.signal)
          .then((httpSocket) => {
            try {
              connect({ ...target, httpSocket }, done);
            } catch (error) {
              httpSocket.destroy();
              throw error;
            }
          })
          .catch((error: Error) => done(error, null));
    const { url } = proxy;
    return (_target, done) =>
      connect(
        { protocol: url.protocol, host: url.host, hostname: hostOf(url), port: url.port },
        (error, socket) => (error ? done(proxy.unreachable(error), null) : done(null, socket)),
      );
  }

  #handler(
    exchange: Cancellable,
    resolve: (answer: Answer) => void,
    reject: (error: ServiceError) => void,
  ): Dispatcher.DispatchHandler {
    let sending: Dispatcher.DispatchController | undefined;
    let head: Omit<Answer, 'bytes'> = { status: 0, statusText: '', headers: {} };
    const cancel = (): void => sending?.abort(new Error('The call was given up.'));
    const body = new Body(this.limits, (error) => (reject(error), cancel()));
    exchange.onCancel = cancel;
    return {
      onRequestStart(controller): void {
        sending = controller;
        if (exchange.isCancelled) cancel();
      },
      onResponseStart(_controller, status, headers, statusText = ''): void {
        head = { status, statusText, headers };
        if (status >= 200) body.begin(headers);
      },
      onResponseData: (_controller, chunk) => body.add(chunk),
      onResponseEnd(): void {
        if (head.status === 401)
          exchange.isChallenged = /\bBearer\b/i.test(String(head.headers['www-authenticate']));
        resolve({ ...head, bytes: body.end() });
      },
      onResponseError(_controller, error): void {
        if (!sending) return reject(connectionFailed(error));
        sending = undefined;
        const problem = `${connectionLost(error).message} The call may have run, and was not sent again.`;
        body.fail(new ServiceError('connection-lost', problem, { cause: error }));
      },
    };
  }
}
