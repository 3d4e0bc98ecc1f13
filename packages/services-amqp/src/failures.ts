import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { ServiceError } from '@keelson/services';
import type { Message } from 'amqplib';
import type { Connection, Endpoint } from './connection.js';
import { ignore } from './errors.js';
import { attemptsOf, header, headersOf, propertiesOfCopy } from './headers.js';
import { delayAfter, retriesOf, type RetryOptions } from './options.js';
import { Publisher, type Outgoing } from './publisher.js';
import { deadQueueOf, declareForFailures, retryQueueOf } from './topology.js';

export interface Failure {
  readonly kind: 'failed' | 'malformed' | 'expired';
  readonly reason: string;
}

const longestReason = 2000;
const pauseAfterRefusal = 1000;
const closeTimeout = 5000;

/**
 * Copies failed messages to a retry queue or to the dead letters. It has its own connection, opened at the first
 * failure: a broker that is short of room stops reading from whoever sends, and the host must go on acknowledging.
 */
export class Failures {
  #publisher: Publisher | undefined;
  #opened: Promise<Publisher> | undefined;
  readonly #moves = new Set<Promise<boolean>>();
  readonly #closing = new AbortController();

  constructor(
    readonly endpoint: Endpoint<RetryOptions>,
    readonly queue: string,
  ) {
    // Each message that is held waits on it.
    setMaxListeners(0, this.#closing.signal);
  }

  /** Tells whether the broker has confirmed the copy. It keeps trying while the original is held on `source`. */
  async move(message: Message, failure: Failure, source: Connection): Promise<boolean> {
    const move = this.#store(this.#copyOf(message, failure), source);
    this.#moves.add(move);
    return move.finally(() => this.#moves.delete(move));
  }

  async close(): Promise<void> {
    const { signal } = this.#closing;
    await Promise.race([Promise.all(this.#moves), sleep(closeTimeout, undefined, { signal }).catch(ignore)]);
    this.#closing.abort();
    await this.#publisher?.close();
  }

  #copyOf(message: Message, { kind, reason }: Failure): Outgoing {
    const { options } = this.endpoint;
    const attempts = attemptsOf(message) + Number(kind === 'failed');
    const isDead = kind !== 'failed' || attempts > retriesOf(options);
    const own = {
      [header.attempts]: attempts,
      ...(isDead
        ? { [header.kind]: kind, [header.reason]: reason.slice(0, longestReason), [header.time]: Date.now() }
        : { [header.expires]: headersOf(message)[header.expires] }),
    };
    return {
      exchange: '',
      queue: isDead ? deadQueueOf(this.queue) : retryQueueOf(this.queue, delayAfter(attempts, options)),
      body: message.content,
      properties: propertiesOfCopy(message, own),
    };
  }

  async #store(copy: Outgoing, source: Connection): Promise<boolean> {
    const { signal } = this.#closing;
    let lastReported = '';
    while (source.isOpen && !signal.aborted) {
      try {
        await (await this.#open()).send(copy);
        return true;
      } catch (error) {
        if (signal.aborted) break;
        const { code, message } = error as ServiceError;
        const problem = `A message from ${this.endpoint.url.href} is held, as it cannot be put in ${copy.queue} yet. ${message}`;
        if (message !== lastReported) this.endpoint.report(new ServiceError(code, problem));
        lastReported = message;
        if (code === 'invalid-argument') copy = withOwnHeadersOnly(copy);
        await sleep(pauseAfterRefusal, undefined, { signal }).catch(ignore);
      }
    }
    return false;
  }

  #open(): Promise<Publisher> {
    if (this.#opened) return this.#opened;
    const { endpoint, queue } = this;
    this.#publisher = new Publisher(endpoint, (connection) =>
      declareForFailures(connection, queue, endpoint.options),
    );
    this.#opened = this.#publisher.open();
    this.#opened.catch(() => (this.#opened = undefined));
    return this.#opened;
  }
}

/** Another program's headers can be more than amqplib is able to write again. */
function withOwnHeadersOnly(copy: Outgoing): Outgoing {
  const all = copy.properties.headers as Record<string, unknown>;
  const headers = Object.fromEntries(Object.values(header).map((name) => [name, all[name]]));
  return { ...copy, properties: { ...copy.properties, headers } };
}
