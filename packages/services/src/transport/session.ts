import { randomUUID } from 'node:crypto';
import { ignore, quoted, ServiceError } from '../errors.js';
import { newMessageId } from '../message/addressing.js';
import { anonymous, fromEnvelope, toEnvelope } from '../message/envelope.js';
import { Message } from '../message/message.js';
import { atMost, Busy, deferred, delayOf } from '../timing.js';
import type { XmlElement } from '../xml/element.js';
import { ns } from '../xml/namespaces.js';
import type { SettledEndpoint } from './endpoint.js';
import { PendingCalls } from './pending.js';
import type { Channel, Ending, Exchange, Origin, Peer, Receiver } from './transport.js';

export const pingAction = `${ns.keelson}/Ping`;

/** Carries envelopes both ways, in order. It gives those that arrive to its session's `deliver`. */
export interface Link {
  send(envelope: XmlElement): void;
  /** The bytes that the peer has yet to take. */
  readonly unsent: number;
  /** A promise, while enough is unsent that a sender should wait. */
  drained(): Promise<void> | undefined;
  setPaused(isPaused: boolean): void;
  /** Tells the peer that nothing follows what is already queued. */
  end(): void;
  /** Lets go of the connection: after sending what is queued if the ending is orderly, and otherwise at once. */
  release(isOrderly: boolean): void;
}

/** Reading stops at this many unfinished messages, so that a fast sender waits. */
const pauseAt = 256;
/** While a reply is awaited reading cannot stop, so this bounds memory. */
const failAt = 4096;
/** A WCF client that has no callbacks does not read until its next call, so a host cannot wait long for its goodbye. */
const shortGoodbyeTime = 500;

/** One end of a two-way conversation: it matches replies to calls, and hands on the peer's requests. */
export class Session implements Channel {
  readonly id = randomUUID();
  readonly session = this;
  /** Gives nothing if this side or, at a host, the client closed it in good order. */
  readonly ended: Promise<Ending>;
  receiver: Pick<Receiver, 'receive' | 'report'> | undefined;
  /** The messages that have been handed on, and have not finished. */
  readonly running = new Busy();
  readonly #owed = new Busy();
  readonly #pending = new PendingCalls();
  readonly #ending = deferred<Ending>();
  readonly #watchers = new Set<() => void>();
  readonly #idle: NodeJS.Timeout | undefined;
  #state: 'open' | 'closing' | 'said-goodbye' | 'ended' = 'open';
  #reason: Ending;
  #isPaused = false;
  #isBlocked = false;
  #hasPeerEnded = false;
  /** Calls whose callers have stopped waiting, and whose replies have not come. */
  #givenUp = 0;

  constructor(
    readonly link: Link,
    readonly endpoint: SettledEndpoint,
    readonly side: 'host' | 'client',
    readonly peer: Peer = {},
  ) {
    this.ended = this.#ending.promise;
    if (side === 'host')
      this.#idle = setTimeout(() => this.#checkIdle(), delayOf(endpoint.idleTimeout)).unref();
  }

  get isOpen(): boolean {
    return this.#state === 'open';
  }

  call(message: Message, exchange: Exchange): Promise<Message | undefined> {
    const { maxUnsentSize, url } = this.endpoint;
    if (this.side === 'host' && this.link.unsent > maxUnsentSize) {
      const problem = `The client has left over ${maxUnsentSize} bytes unread. Send less, or raise maxUnsentSize on the host's binding.`;
      this.fail(new ServiceError('connection-lost', problem));
    }
    if (!this.isOpen)
      return Promise.reject(
        new ServiceError('closed', `The session has ended. ${this.#reason?.message ?? ''}`.trim()),
      );
    message.to = this.side === 'client' ? url.href : anonymous;
    if (exchange.isOneWay) {
      this.#send(message);
      // A host never waits, or one slow subscriber would hold up the rest.
      const drained = this.side === 'client' ? this.link.drained() : undefined;
      return drained ? this.#unlessEnded(drained) : Promise.resolve(undefined);
    }
    const id = (message.id = newMessageId());
    message.replyTo = anonymous;
    return new Promise((resolve, reject) => {
      this.#send(message);
      this.#pending.add({ id, resolve, reject });
      exchange.onCancel = () => this.#pending.take(id) && this.#givenUp++;
      this.#regulate();
    });
  }

  /** @throws {ServiceError} if it is no SOAP message. */
  deliver(envelope: XmlElement): void {
    if (this.#state === 'ended') return;
    this.#idle?.refresh();
    const message = fromEnvelope(envelope, this.endpoint.version);
    if (message.relatesTo !== undefined || message.fault) this.#settle(message);
    else if (message.action === pingAction) this.#answer(message, new Message(`${pingAction}Response`));
    else if (this.running.count < failAt) void this.#handle(message);
    else this.fail(new ServiceError('busy', `The peer sent over ${failAt} messages while it owed a reply.`));
    this.#regulate();
  }

  /** The peer will send no more, but may still be waiting for replies. */
  peerEnded(): void {
    this.#hasPeerEnded = true;
    if (this.#state === 'said-goodbye') return this.#finish(this.#reason, true);
    if (this.#state === 'ended') return;
    if (this.isOpen && this.side === 'client')
      this.#reason = new ServiceError('closed', 'The host ended the session.');
    this.#state = 'closing';
    this.#rejectPending();
    void this.#owed.idle().then(() => {
      this.#sayGoodbye();
      this.#finish(this.#reason, true);
    });
  }

  fail(error: ServiceError): void {
    // One goodbye is enough: Mono drops the connection where it should answer ours, and a peer need not wait for it.
    this.#finish(this.#state === 'said-goodbye' || this.#hasPeerEnded ? this.#reason : error, false);
  }

  /** Sends the replies that are owed, within the time given, and then says goodbye. */
  async close(timeout = this.endpoint.timeout): Promise<void> {
    if (this.isOpen) this.#state = 'closing';
    await atMost(timeout, Promise.race([this.#owed.idle(), this.ended]));
    await atMost(timeout, Promise.race([this.link.drained(), this.ended]));
    this.#sayGoodbye();
    // The peer's goodbye comes after the replies that it owes, and nobody wants those that were given up.
    await atMost(this.side === 'host' || this.#givenUp > 0 ? shortGoodbyeTime : timeout, this.ended);
    this.#finish(this.#reason, true);
  }

  async #handle(message: Message): Promise<void> {
    let isOwed = true;
    const pay = (): void => {
      if (isOwed) this.#owed.end();
      isOwed = false;
    };
    this.running.begin();
    this.#owed.begin();
    const { remoteAddress, userName, certificate } = this.peer;
    const origin: Origin = {
      remoteAddress,
      userName,
      certificate,
      session: this,
      accept: pay,
      isAbandoned: this.#hasEnded,
      onAbandon: this.#watch,
    };
    try {
      const reply = await this.receiver?.receive(message, origin);
      if (reply) this.#answer(message, reply);
    } catch (error) {
      this.receiver?.report(error);
    }
    pay();
    this.running.end();
    this.#regulate();
  }

  #answer(request: Message, reply: Message): void {
    if (request.id === undefined) {
      const problem =
        reply.fault?.reason ??
        'It needs a reply, and has no MessageID. Make it one-way on both sides or neither.';
      return this.receiver?.report(
        new ServiceError('invalid-message', `${quoted(request.action)} got no answer. ${problem}`),
      );
    }
    reply.relatesTo = request.id;
    this.#send(reply);
    // A client that does not read its replies is not read either.
    const drained = this.side === 'host' && !this.#isBlocked ? this.link.drained() : undefined;
    this.#isBlocked ||= drained !== undefined;
    void drained?.then(() => {
      this.#isBlocked = false;
      this.#regulate();
    });
  }

  #settle(reply: Message): void {
    // Mono's faults do not say which call they answer.
    const id = reply.relatesTo ?? (this.#pending.size === 1 ? this.#pending.all[0]?.id : undefined);
    if (id === undefined) {
      const error = new ServiceError(
        'connection-lost',
        `The peer sent a fault for no one call: ${quoted(reply.fault?.reason ?? '')}`,
      );
      return this.#pending.size > 0 ? this.fail(error) : this.receiver?.report(error);
    }
    const pending = this.#pending.take(id);
    // Callbacks that came before the reply get their turn before it.
    if (pending && this.running.count > 0) setImmediate(pending.resolve, reply);
    else if (pending) pending.resolve(reply);
    else if (this.#givenUp > 0) this.#givenUp--;
  }

  #send(message: Message): void {
    if (this.#state === 'ended' || this.#state === 'said-goodbye') return;
    this.link.send(toEnvelope(message, this.endpoint.version));
    this.#idle?.refresh();
  }

  #regulate(): void {
    const isFull = this.running.count >= pauseAt && this.#pending.size === 0;
    const shouldPause = this.#isBlocked || isFull;
    if (shouldPause !== this.#isPaused) this.link.setPaused((this.#isPaused = shouldPause));
  }

  #checkIdle(): void {
    if (this.running.count > 0 || this.#pending.size > 0) return void this.#idle?.refresh();
    const problem = `It was idle for ${this.endpoint.idleTimeout} ms. Raise idleTimeout at the host, or set keepAlive at the client.`;
    this.#reason ??= new ServiceError('timeout', problem);
    void this.close(shortGoodbyeTime);
  }

  #unlessEnded(drained: Promise<void>): Promise<undefined> {
    return new Promise((resolve, reject) => {
      const unwatch = this.#watch(() => reject(this.#lost()));
      void drained.then(unwatch).then(() => resolve(undefined));
    });
  }

  readonly #hasEnded = (): boolean => this.#state === 'ended';

  readonly #watch = (listener: () => void): (() => void) => {
    if (this.#hasEnded()) return (listener(), ignore);
    this.#watchers.add(listener);
    return () => void this.#watchers.delete(listener);
  };

  #sayGoodbye(): void {
    if (this.#state !== 'closing') return;
    this.#state = 'said-goodbye';
    this.link.end();
  }

  #lost(): ServiceError {
    const { code = 'closed', message = 'The session was closed.' } = this.#reason ?? {};
    return code === 'too-large' || code === 'invalid-message'
      ? new ServiceError(code, message)
      : new ServiceError('connection-lost', `${message} The call may have run, and was not sent again.`, {
          cause: this.#reason,
        });
  }

  #rejectPending(): void {
    for (const { id } of this.#pending.all) this.#pending.take(id)?.reject(this.#lost());
  }

  #finish(reason: Ending, isOrderly: boolean): void {
    if (this.#state === 'ended') return;
    this.#state = 'ended';
    this.#reason = reason;
    clearTimeout(this.#idle);
    this.#rejectPending();
    for (const watcher of [...this.#watchers]) watcher();
    this.link.release(isOrderly);
    this.#ending.resolve(reason);
  }
}
