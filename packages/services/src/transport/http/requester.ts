import { validateHeaderName, validateHeaderValue, type IncomingHttpHeaders } from 'node:http';
import type { buildConnector, Dispatcher } from 'undici';
import { invalidOptions, messageOf, quoted, ServiceError } from '../../errors.js';
import { delayOf } from '../../timing.js';
import { connectionFailed, connectionLost } from '../sockets.js';
import type { DialOptions, Exchange } from '../transport.js';
import { Body, type BodyLimits } from './body.js';

export interface Answer {
  readonly status: number;
  readonly statusText: string;
  readonly headers: IncomingHttpHeaders;
  readonly bytes: Buffer;
}

type Cancellable = Partial<Pick<Exchange, 'isCancelled' | 'onCancel'>>;
type Limits = BodyLimits & { readonly timeout: number };

const ownHeaders = /^(content-(type|length)|soapaction|transfer-encoding|keep-alive|upgrade|expect)$/;

function checkedHeaders({ httpHeaders = {}, credentials }: DialOptions): Record<string, string> {
  const headers = Object.entries(httpHeaders).map(([name, value]): [string, string] => {
    try {
      validateHeaderName(name);
      validateHeaderValue(name, value);
    } catch (error) {
      throw invalidOptions(`httpHeaders cannot be sent: ${messageOf(error)}.`);
    }
    if (ownHeaders.test(name.toLowerCase()))
      throw invalidOptions(
        `httpHeaders cannot set ${quoted(name)}, which is the binding's to set. Remove it.`,
      );
    return [name.toLowerCase(), value];
  });
  const secret =
    credentials && Buffer.from(`${credentials.userName}:${credentials.password}`).toString('base64');
  return { ...Object.fromEntries(headers), ...(secret && { authorization: `Basic ${secret}` }) };
}

/** Sends requests to one address, over connections that it keeps. It uses undici, which is twice as fast as node:http. */
export class Requester {
  readonly #headers: Record<string, string>;
  readonly #path: string;
  readonly #options: DialOptions;
  #dispatcher: Dispatcher | undefined;
  #isClosed = false;

  /** The credentials go as HTTP Basic. */
  constructor(
    readonly url: URL,
    readonly limits: Limits,
    options: DialOptions,
  ) {
    if (options.proxy !== undefined && !(/^https?:/.test(options.proxy) && URL.canParse(options.proxy)))
      throw invalidOptions('proxy is not an address. Give one such as http://proxy.example:3128.');
    this.#headers = checkedHeaders(options);
    this.#path = url.pathname + url.search;
    this.#options = options;
  }

  /** It is a GET if there is no body. */
  send(headers: Record<string, string>, body?: Buffer, exchange: Cancellable = {}): Promise<Answer> {
    const dispatcher = this.#dispatcher;
    if (!dispatcher) return this.#open().then(() => this.send(headers, body, exchange));
    const { origin } = this.url;
    const method = body ? 'POST' : 'GET';
    const request = { origin, path: this.#path, method, headers: { ...this.#headers, ...headers }, body };
    return new Promise((resolve, reject) =>
      dispatcher.dispatch(request, this.#handler(exchange, resolve, reject)),
    );
  }

  close(): void {
    this.#isClosed = true;
    this.#dispatcher?.destroy().catch(() => undefined);
  }

  /** Importing undici takes a while, and a process that only hosts never needs it. */
  async #open(): Promise<void> {
    const { Pool, ProxyAgent } = await import('undici');
    if (this.#isClosed) throw new ServiceError('closed', 'The client is closed. Connect again.');
    const { tls, proxy } = this.#options;
    const connect = { ...tls, timeout: delayOf(this.limits.timeout) } as buildConnector.BuildOptions;
    const untimed = { headersTimeout: 0, bodyTimeout: 0 };
    this.#dispatcher ??= proxy
      ? new ProxyAgent({ ...untimed, uri: proxy, requestTls: connect, proxyTunnel: false })
      : new Pool(this.url.origin, { ...untimed, connect });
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
      onResponseEnd: () => resolve({ ...head, bytes: body.end() }),
      onResponseError(_controller, error): void {
        if (!sending) return reject(connectionFailed(error));
        sending = undefined;
        const problem = `${connectionLost(error).message} The call may have run, and was not sent again.`;
        body.fail(new ServiceError('connection-lost', problem, { cause: error }));
      },
    };
  }
}
