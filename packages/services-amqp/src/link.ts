import { setTimeout as sleep } from 'node:timers/promises';
import { Connection, type Endpoint, type LastWork } from './connection.js';
import { brokerError, ignore } from './errors.js';

const firstDelay = 100;
const longestDelay = 5000;

/** Keeps a connection open: whenever one is lost it opens another, with back-off, until it is closed. */
export class Link {
  #connection: Connection;
  readonly #closing = new AbortController();

  /** `prepare` runs at the start of each connection. */
  constructor(
    readonly endpoint: Endpoint,
    readonly prepare: (connection: Connection) => Promise<unknown>,
  ) {
    this.#connection = new Connection(endpoint);
  }

  get connection(): Connection {
    return this.#connection;
  }

  /** The first attempt is not repeated, as its failure is most likely a mistake that someone should hear of. */
  async open(code: 'connection-failed' | 'listen-failed', signal?: AbortSignal): Promise<void> {
    const giveUp = (): void => this.#connection.destroy(signal?.reason);
    signal?.throwIfAborted();
    signal?.addEventListener('abort', giveUp);
    try {
      await this.#connection.open(this.prepare);
    } catch (error) {
      throw brokerError(error, `The broker at ${this.endpoint.url.href} could not be used`, code);
    } finally {
      signal?.removeEventListener('abort', giveUp);
    }
    void this.#keepOpen();
  }

  stopReconnecting(): void {
    this.#closing.abort();
  }

  close(last?: LastWork): Promise<void> {
    this.stopReconnecting();
    return this.#connection.close(last);
  }

  async #keepOpen(): Promise<void> {
    const { signal } = this.#closing;
    const { url, report } = this.endpoint;
    let failures = 0;
    let lastReported = '';
    let openedAt = performance.now();
    let reason = await this.#connection.ended;
    while (!signal.aborted) {
      await this.#connection.close();
      // A connection that ends as soon as it begins must not reset the back-off.
      if (performance.now() - openedAt > longestDelay) [failures, lastReported] = [0, ''];
      const error = brokerError(reason, `Reconnecting to the broker at ${url.href}`, 'connection-lost');
      if (error.message !== lastReported) report(error);
      lastReported = error.message;
      const delay = Math.min(firstDelay * 2 ** failures++, longestDelay) * (1 - Math.random() / 2);
      await sleep(delay, undefined, { signal }).catch(ignore);
      if (signal.aborted) return;
      this.#connection = new Connection(this.endpoint);
      try {
        await this.#connection.open(this.prepare);
        openedAt = performance.now();
        reason = await this.#connection.ended;
      } catch (failure) {
        [openedAt, reason] = [performance.now(), failure];
      }
    }
  }
}
