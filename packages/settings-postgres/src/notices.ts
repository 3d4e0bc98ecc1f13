import { EventEmitter } from 'node:events';
import pg from 'pg';
import type { Pool } from './pool.js';

/** A connection that has gone silent looks like one with no news, so it is asked this often. */
const checkInterval = 10_000;

/** One LISTEN connection, for as long as it lasts and anyone watches. It is not the pool's, so `pool.end()` need not wait. */
export class Notices {
  isOver = false;
  readonly #client: pg.Client;
  readonly #listening: Promise<unknown>;
  readonly #changes = new EventEmitter().setMaxListeners(0);
  readonly #stops = new Set<() => void>();
  readonly #checking: NodeJS.Timeout;

  constructor({ options }: Pool, channel: string) {
    // pg hides the password from a spread.
    const { password } = options as pg.ClientConfig;
    const client = new pg.Client({ ...options, password, query_timeout: 0, connectionTimeoutMillis: 0 });
    this.#client = client.on('error', this.#end).on('end', this.#end);
    client.on('notification', ({ payload }) => this.#changes.emit(`at ${payload}`));
    this.#listening = client.connect().then(() => client.query(`LISTEN "${channel}"`));
    (client as unknown as { unref(): void }).unref();

    let isAnswered = false;
    const expect = (answer: Promise<unknown>): void => {
      isAnswered = false;
      answer.then(() => (isAnswered = true), this.#end);
    };
    expect(this.#listening);
    this.#checking = setInterval(
      () => (isAnswered ? expect(client.query('SELECT 1')) : this.#end()),
      checkInterval,
    ).unref();
  }

  /** Each place is a list of its five parts. */
  watch(places: readonly (readonly string[])[], notify: () => void, signal: AbortSignal): Promise<void> {
    const events = places.map((place) => `at ${JSON.stringify(place)}`);
    return new Promise((resolve) => {
      const stop = (): void => {
        for (const event of events) this.#changes.off(event, notify);
        signal.removeEventListener('abort', stop);
        this.#stops.delete(stop);
        if (this.#stops.size === 0) this.#end();
        resolve();
      };
      this.#stops.add(stop);
      for (const event of events) this.#changes.on(event, notify);
      signal.addEventListener('abort', stop);
      this.#listening.then(() => this.#stops.has(stop) && notify(), stop);
      if (signal.aborted) stop();
    });
  }

  readonly #end = (): void => {
    if (this.isOver) return;
    this.isOver = true;
    clearInterval(this.#checking);
    this.#client.end().catch(() => undefined);
    for (const stop of this.#stops) stop();
  };
}
