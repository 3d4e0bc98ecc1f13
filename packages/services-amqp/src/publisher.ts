import { ServiceError } from '@keelson/services';
import type { Message, Options } from 'amqplib';
import type { Connection, Endpoint } from './connection.js';
import { brokerError } from './errors.js';
import { Link } from './link.js';

export interface Outgoing {
  readonly exchange: string;
  readonly queue: string;
  readonly body: Buffer;
  readonly properties: Options.Publish;
}

interface Pending {
  readonly message: Outgoing;
  readonly resolve: () => void;
  readonly reject: (error: ServiceError) => void;
  /** The connection that it was last sent on. */
  sentOn?: Connection;
}

/** Sends messages until the broker confirms them. One that was in flight when a connection ended is sent again. */
export class Publisher {
  readonly #link: Link;
  /** In the order of the calls. */
  readonly #pending = new Set<Pending>();
  #ready: Connection | undefined;

  constructor(endpoint: Endpoint, declare: (connection: Connection) => Promise<unknown>) {
    this.#link = new Link(endpoint, async (connection) => {
      await declare(connection);
      connection.channel.on('return', (message) => this.#returned(message, connection));
      connection.channel.on('error', (error) => this.#refused(error, connection));
      this.#ready = connection;
      for (const pending of this.#pending) this.#publish(pending);
    });
  }

  async open(signal?: AbortSignal): Promise<this> {
    await this.#link.open('connection-failed', signal);
    return this;
  }

  send(message: Outgoing, call: { onCancel?: () => void } = {}): Promise<void> {
    return new Promise((resolve, reject) => {
      const pending: Pending = { message, resolve, reject, sentOn: undefined };
      call.onCancel = () => this.#fail(pending, new ServiceError('closed', 'The call was given up.'));
      this.#pending.add(pending);
      this.#publish(pending);
    });
  }

  async close(): Promise<void> {
    await this.#link.close();
    for (const pending of this.#pending)
      this.#fail(
        pending,
        new ServiceError('closed', 'The connection was closed before the broker confirmed.'),
      );
  }

  #publish(pending: Pending): void {
    const connection = this.#ready;
    if (!connection?.isOpen) return;
    const { exchange, queue, body, properties } = pending.message;
    pending.sentOn = connection;
    try {
      connection.channel.publish(exchange, queue, body, properties, (error: Error | null) => {
        if (!error) return void (this.#pending.delete(pending), pending.resolve());
        // The only other error is that the channel has closed, and the next connection sees to that.
        if (error.message === 'message nacked')
          this.#fail(
            pending,
            new ServiceError(
              'busy',
              'The broker did not take the message. Its queue may be full, so try later.',
            ),
          );
      });
    } catch (error) {
      const problem = `It was not sent, as AMQP cannot carry its properties: ${(error as Error).message}.`;
      if (error instanceof TypeError || error instanceof RangeError)
        this.#fail(pending, new ServiceError('invalid-argument', problem));
      else connection.destroy(error);
    }
  }

  /** The broker confirms a message that no queue took, but first it gives it back. */
  #returned({ fields, properties }: Message, connection: Connection): void {
    const problem = `The queue ${JSON.stringify(fields.routingKey)} has been deleted, so the message was not stored. It is being made again, so try later.`;
    for (const pending of this.#pending)
      if (pending.message.properties.messageId === properties.messageId)
        this.#fail(pending, new ServiceError('endpoint-not-found', problem));
    // The next connection declares the queue.
    connection.destroy(new ServiceError('endpoint-not-found', problem));
  }

  /** The broker does not say which message it objects to, and sending them again would only repeat this. */
  #refused(error: unknown, connection: Connection): void {
    const refusal = brokerError(
      error,
      'The broker refused this message, or one sent with it',
      'connection-lost',
    );
    for (const pending of this.#pending) if (pending.sentOn === connection) this.#fail(pending, refusal);
  }

  #fail(pending: Pending, error: ServiceError): void {
    this.#pending.delete(pending);
    pending.reject(error);
  }
}
