import { setTimeout as sleep } from 'node:timers/promises';
import { createEvent, type Subscribable } from '@keelson/language';
import { ignore, messageOf, ServiceError } from '../errors.js';
import { Message } from '../message/message.js';
import { delayOf } from '../timing.js';
import { pingAction, type Session } from '../transport/session.js';
import type { SettledEndpoint } from '../transport/endpoint.js';
import type { Channel, Ending, Exchange } from '../transport/transport.js';
import { exchange } from './caller.js';

/** A client's connection. A binding with no sessions has nothing to open or to lose. */
export interface Connection {
  readonly state: 'idle' | 'opening' | 'open' | 'closed';
  /** Connects now, and not at the first call. */
  open(): Promise<void>;
  /** Waits for the calls in flight, and then ends the session. */
  close(): Promise<void>;
  /** A session has begun, and `onOpen` has finished. */
  readonly opened: Subscribable<void>;
  /** A session has ended without this client closing it. The code is `closed` if the host did so in good order. */
  readonly lost: Subscribable<ServiceError>;
}

export interface ReconnectOptions {
  /** In milliseconds. It doubles after each failure, and each wait is drawn from its upper half. 100. */
  readonly firstDelay?: number;
  /** 30 seconds. */
  readonly longestDelay?: number;
  /** How many failures in a row end the client. No limit. */
  readonly attempts?: number;
}

interface Plan {
  readonly endpoint: SettledEndpoint;
  readonly reconnect: ReconnectOptions | undefined;
  /** A new session would silently lose the service's state, so one is opened only if that was asked for. */
  readonly needsSession: boolean;
  readonly dial: (signal: AbortSignal) => Promise<Channel>;
  readonly greet: (channel: Channel) => unknown;
  readonly report: (error: unknown) => void;
}

/** Trying again would not help with these. */
const lasting = ['unauthorized', 'unsupported-security', 'binding-mismatch', 'invalid-options'];

/** Keeps a channel open for a client: on demand, or again and again with back-off. */
export class Connector {
  readonly opened = createEvent();
  readonly lost = createEvent<ServiceError>();
  #channel: Channel | undefined;
  #opening: Promise<Channel> | undefined;
  /** The channel that `onOpen` is using. */
  #greeting: Channel | undefined;
  #end: ServiceError | undefined;
  /** The client is closed, but the calls that it had begun may still be sent. */
  #isDraining = false;
  #failures = 0;
  readonly #closing = new AbortController();

  constructor(readonly plan: Plan) {}

  get state(): Connection['state'] {
    return this.#end ? 'closed' : this.#channel ? 'open' : this.#opening ? 'opening' : 'idle';
  }

  get session(): Session | undefined {
    return (this.#channel ?? this.#greeting)?.session;
  }

  call(message: Message, passage: Exchange): Promise<Message | undefined> {
    const channel = this.#channel;
    if (channel && channel.session?.isOpen !== false) return channel.call(message, passage);
    // A session that is ending cannot take the call, but the next one may.
    const ready =
      channel?.session && !this.#end ? channel.session.ended.then(() => this.#open()) : this.#open();
    return ready.then((next) => (passage.isCancelled ? undefined : next.call(message, passage)));
  }

  open(): Promise<Channel> {
    return this.#end ? Promise.reject(this.#end) : this.#open();
  }

  #open(): Promise<Channel> {
    if (this.#end && !this.#isDraining) return Promise.reject(this.#end);
    if (this.#opening) return this.#opening;
    const opening = (this.#opening = this.#openWithRetries());
    // This is the first to hear, so calls that waited go before any that come later.
    opening.then(
      (channel) => this.#adopt(channel),
      () => (this.#opening = undefined),
    );
    return opening;
  }

  /** `drain` stops new calls, and settles when none is in flight. */
  async close(drain: (closure: ServiceError) => Promise<void>): Promise<void> {
    this.#isDraining = !this.#end;
    this.#end = new ServiceError('closed', 'The client is closed. Connect again.');
    const stopRetrying = (): void => this.#closing.abort(this.#end);
    if (this.#failures > 0 && this.plan.reconnect) stopRetrying();
    await drain(this.#end);
    this.#isDraining = false;
    stopRetrying();
    const channel = await this.#opening?.catch(ignore);
    await channel?.close();
  }

  async #openWithRetries(): Promise<Channel> {
    const {
      firstDelay = 100,
      longestDelay = 30_000,
      attempts = Infinity,
    } = this.plan.reconnect ?? { attempts: 1 };
    const { signal } = this.#closing;
    for (let attempt = 1; ; attempt++) {
      if (this.#failures > 0 && this.plan.reconnect) {
        const delay =
          Math.min(firstDelay * 2 ** (this.#failures - 1), longestDelay) * (1 - Math.random() / 2);
        await sleep(delayOf(delay), undefined, { signal }).catch(() => signal.throwIfAborted());
      }
      try {
        return await this.#openOnce();
      } catch (error) {
        this.#failures++;
        const isLasting =
          !(error instanceof ServiceError) || lasting.includes(error.code) || error.code === 'fault';
        if (attempt < attempts && !isLasting && !this.#end) continue;
        if (this.plan.reconnect && !this.#end)
          this.#end = new ServiceError('closed', `The client gave up connecting. ${messageOf(error)}`, {
            cause: error,
          });
        throw error;
      }
    }
  }

  async #openOnce(): Promise<Channel> {
    const { endpoint, dial, greet } = this.plan;
    const attempt = new AbortController();
    const stop = (): void => attempt.abort(this.#closing.signal.reason);
    const timer = setTimeout(() => {
      const problem = `The host did not answer in ${endpoint.timeout} ms. Check the address and the binding.`;
      attempt.abort(new ServiceError('connection-failed', problem));
    }, delayOf(endpoint.timeout));
    this.#closing.signal.addEventListener('abort', stop);
    try {
      this.#greeting = await dial(attempt.signal);
      await greet(this.#greeting);
      return this.#greeting;
    } catch (error) {
      void this.#greeting?.close();
      throw error;
    } finally {
      this.#greeting = undefined;
      clearTimeout(timer);
      this.#closing.signal.removeEventListener('abort', stop);
    }
  }

  #adopt(channel: Channel): void {
    this.#channel = channel;
    this.#failures = 0;
    const { session } = channel;
    if (!session) return;
    const pinger = this.#keepAlive(channel, session);
    void session.ended.then((reason) => {
      clearInterval(pinger);
      this.#lose(reason);
    });
    this.#tell(() => this.opened.raise());
  }

  #lose(reason: Ending = new ServiceError('closed', 'The session was closed.')): void {
    if (this.#end) return;
    this.#channel = this.#opening = undefined;
    if (this.plan.reconnect) {
      this.#failures = 1;
      this.openInBackground();
    } else if (this.plan.needsSession) {
      const problem = `The session has ended. ${reason.message} Connect again, or give connect() the option reconnect.`;
      this.#end = new ServiceError('closed', problem, { cause: reason });
    }
    this.#tell(() => this.lost.raise(reason));
  }

  openInBackground(): void {
    this.open().catch((error) => this.#closing.signal.aborted || this.plan.report(error));
  }

  #keepAlive(channel: Channel, session: Session): NodeJS.Timeout | undefined {
    const { keepAlive, timeout } = this.plan.endpoint;
    if (keepAlive === Infinity) return undefined;
    // WCF answers with a fault for the unknown action, which shows as well as a reply that it is there.
    const ping = (): void =>
      void exchange((passage) => channel.call(new Message(pingAction), passage), {}, timeout).catch(() => {
        if (session.isOpen)
          session.fail(
            new ServiceError('connection-lost', `The host did not answer a keep-alive in ${timeout} ms.`),
          );
      });
    return setInterval(ping, delayOf(keepAlive)).unref();
  }

  #tell(raise: () => void): void {
    try {
      raise();
    } catch (error) {
      this.plan.report(error);
    }
  }
}
