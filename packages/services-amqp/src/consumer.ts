import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Deliver } from '@keelson/services/binding';
import type { Message } from 'amqplib';
import { Acknowledgements } from './acknowledgements.js';
import type { Connection, Endpoint, LastWork } from './connection.js';
import { ignore } from './errors.js';
import { Link } from './link.js';

export function run(deliver: Deliver, { content, properties }: Message): ReturnType<Deliver> {
  const { type, contentType, messageId } = properties as Partial<Record<keyof typeof properties, string>>;
  return deliver({ type, contentType, body: content }, messageId);
}

interface Plan {
  readonly queue: string;
  declare(connection: Connection): Promise<unknown>;
  /** Tells whether the broker may forget the message. It never rejects. */
  handle(message: Message, connection: Connection): Promise<boolean>;
}

const consumerTag = 'keelson';

/** Takes a queue's messages. Whatever it has not acknowledged when a connection ends, the broker delivers again. */
export class Consumer {
  readonly #link: Link;
  #isStopped = false;
  #acknowledgements: Acknowledgements | undefined;
  /** How many more operations may start. The broker's own count forgets those from a connection that was lost. */
  #room: number;
  #waiting: (() => void)[] = [];

  constructor(endpoint: Endpoint, plan: Plan) {
    const { prefetch = 32 } = endpoint.options;
    this.#room = prefetch;
    this.#link = new Link(endpoint, async (connection) => {
      const { channel } = connection;
      const acknowledgements = (this.#acknowledgements = new Acknowledgements(connection));
      this.#waiting = [];
      const start = (message: Message): void => {
        if (this.#isStopped || !connection.isOpen) return;
        this.#room--;
        void plan.handle(message, connection).then((isDone) => {
          if (isDone) acknowledgements.finish(message);
          this.#room++;
          this.#waiting.shift()?.();
        });
      };
      const take = (message: Message | null): void => {
        if (!message) return connection.destroy(new Error('its queue was deleted'));
        acknowledgements.hold(message);
        if (this.#room > 0) start(message);
        else this.#waiting.push(() => start(message));
      };
      await plan.declare(connection);
      await channel.prefetch(prefetch);
      await channel.consume(plan.queue, take, { consumerTag });
    });
  }

  async open(): Promise<this> {
    await this.#link.open('listen-failed');
    return this;
  }

  stop(): void {
    this.#isStopped = true;
    this.#link.stopReconnecting();
    const { connection } = this.#link;
    if (connection.isOpen) connection.channel.cancel(consumerTag).catch(ignore);
  }

  async close(last?: LastWork): Promise<void> {
    // The last operation has only just ended, and is yet to be acknowledged.
    await nextTurn();
    this.#acknowledgements?.flush();
    await this.#link.close(last);
  }
}
