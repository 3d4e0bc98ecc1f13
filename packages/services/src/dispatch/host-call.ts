import type { X509Certificate } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { BaseCall, type Call } from '../contract/call.js';
import type { Proxy } from '../contract/types.js';
import { ignore, ServiceError } from '../errors.js';
import type { Claims } from '../tokens/claims.js';
import type { Origin } from '../transport/transport.js';

/** A client's session, as its service sees it. It is the same object in each of that client's calls. */
export interface ServiceSession<Callbacks = undefined> {
  readonly id: string;
  /** Calls the client, for as long as the session lasts. */
  readonly callback: Callbacks extends undefined ? undefined : Proxy<Callbacks>;
  /** Settles when the session has ended: with nothing if that was orderly, and otherwise with the cause. It never rejects. */
  readonly closed: Promise<ServiceError | undefined>;
  /** Ends the session once the replies that it owes are sent. */
  close(): void;
}

/** An operation's second argument. */
export interface HostCall<Callbacks = undefined> extends Call {
  /** Aborts if the caller of a two-way operation goes away, or if the host stops waiting for it to finish. */
  readonly signal: AbortSignal;
  /** Where the binding checks one. With a token, it is the claim `sub`. */
  readonly userName: string | undefined;
  /** Where the binding checks a token. */
  readonly claims: Claims | undefined;
  readonly certificate: X509Certificate | undefined;
  readonly remoteAddress: string | undefined;
  /** The request's, over `basicHttp`, `wsHttp` and `webHttp`. */
  readonly httpHeaders: IncomingHttpHeaders | undefined;
  /** Over a broker, the same in each delivery of one message, so a repeat can be told. */
  readonly messageId: string | undefined;
  /** Where the binding has sessions. */
  readonly session: Callbacks extends undefined ? ServiceSession | undefined : ServiceSession<Callbacks>;
  readonly callback: ServiceSession<Callbacks>['callback'];
}

export class IncomingCall extends BaseCall implements HostCall {
  readonly userName: string | undefined;
  readonly claims: Claims | undefined;
  readonly certificate: X509Certificate | undefined;
  readonly remoteAddress: string | undefined;
  readonly httpHeaders: IncomingHttpHeaders | undefined;
  readonly messageId: string | undefined;
  readonly callback: undefined;
  readonly #watched: Origin | undefined;
  readonly #abandon: AbortSignal;
  #signal: AbortSignal | undefined;
  #unwatch: (() => void) | undefined = ignore;

  constructor(
    operation: { readonly key: string; readonly reply: unknown },
    address: string,
    origin: Origin,
    readonly session: ServiceSession | undefined,
    abandon: AbortSignal,
  ) {
    super(operation.key, address);
    this.userName = origin.userName;
    this.claims = origin.claims;
    this.certificate = origin.certificate;
    this.remoteAddress = origin.remoteAddress;
    this.httpHeaders = origin.httpHeaders;
    this.messageId = origin.messageId;
    this.callback = session?.callback;
    this.#watched = operation.reply ? origin : undefined;
    this.#abandon = abandon;
  }

  // It is made on demand, as it costs more than the rest of a small call.
  get signal(): AbortSignal {
    if (this.#signal) return this.#signal;
    const controller = new AbortController();
    const abort = (): void =>
      controller.abort(new ServiceError('closed', 'The caller has gone, or the host has closed.'));
    if (this.#abandon.aborted) abort();
    else if (this.#unwatch) {
      const unwatchCaller = this.#watched?.onAbandon(abort);
      this.#abandon.addEventListener('abort', abort);
      this.#unwatch = () => {
        unwatchCaller?.();
        this.#abandon.removeEventListener('abort', abort);
      };
    }
    return (this.#signal = controller.signal);
  }

  static finish(call: IncomingCall): void {
    call.#unwatch?.();
    call.#unwatch = undefined;
  }

  static isAbortReason(call: IncomingCall, error: unknown): boolean {
    const reason: unknown = call.#signal?.reason;
    return reason !== undefined && (error === reason || (error as Error | undefined)?.cause === reason);
  }
}
