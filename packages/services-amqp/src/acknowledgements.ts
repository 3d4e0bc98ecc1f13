import type { Message } from 'amqplib';
import type { Connection } from './connection.js';

/** Acknowledges what has finished in one turn of the event loop together, as each frame costs a write and the broker's time. */
export class Acknowledgements {
  /** The tags of the messages that must not be acknowledged, lowest first. */
  readonly #held = new Set<number>();
  #finished: Message[] = [];

  constructor(readonly connection: Connection) {}

  hold(message: Message): void {
    this.#held.add(message.fields.deliveryTag);
  }

  finish(message: Message): void {
    this.#held.delete(message.fields.deliveryTag);
    if (this.#finished.push(message) === 1) setImmediate(() => this.flush());
  }

  flush(): void {
    const { connection } = this;
    const finished = this.#finished.sort((a, b) => a.fields.deliveryTag - b.fields.deliveryTag);
    this.#finished = [];
    if (!connection.isOpen) return;
    const [firstHeld = Infinity] = this.#held;
    // One frame covers a message and all before it, so it can reach only as far as the first that is held.
    const reach = finished.findLastIndex(({ fields }) => fields.deliveryTag < firstHeld);
    try {
      finished.forEach(
        (message, index) => index >= reach && connection.channel.ack(message, index === reach),
      );
    } catch (error) {
      connection.destroy(error);
    }
  }
}
