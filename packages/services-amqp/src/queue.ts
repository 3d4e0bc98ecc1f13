// Both sides of a queue, for the queued and integration bindings.
import { randomUUID } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { BindingDefinition } from '@keelson/services/binding';
import type { Message } from 'amqplib';
import { placeOf } from './address.js';
import type { Connection } from './connection.js';
import { Consumer, run } from './consumer.js';
import { Failures, type Failure } from './failures.js';
import { attemptsOf, header, headersOf } from './headers.js';
import type { QueuedOptions } from './options.js';
import { Publisher } from './publisher.js';

type Declare = (connection: Connection, queue: string, options: QueuedOptions) => Promise<void>;

/** RabbitMQ refuses more than ten years. */
const longestLife = 3650 * 86_400_000;

const expiry: Failure = { kind: 'expired', reason: 'Its timeToLive ran out while it waited for a retry.' };

/** The broker sees to expiry until the first attempt. After that, only the header remembers it. */
function hasExpired(message: Message): boolean {
  return attemptsOf(message) > 0 && Number(headersOf(message)[header.expires]) < Date.now();
}

export function queueSides(declare: Declare): Pick<BindingDefinition<QueuedOptions>, 'open' | 'listen'> {
  return {
    async open(endpoint, signal) {
      const { url, options } = endpoint;
      const queue = placeOf(url).name;
      const publisher = await new Publisher(endpoint, (connection) =>
        declare(connection, queue, options),
      ).open(signal);
      const { timeToLive = Infinity } = options;
      const expiration = timeToLive > longestLife ? undefined : Math.ceil(timeToLive);
      return {
        send({ type, contentType, body }, call) {
          const headers = expiration && { [header.expires]: Date.now() + expiration };
          const messageId = randomUUID();
          const properties = {
            type,
            contentType,
            messageId,
            expiration,
            headers,
            persistent: true,
            mandatory: true,
          };
          return publisher.send({ exchange: '', queue, body, properties }, call);
        },
        close: () => publisher.close(),
      };
    },

    async listen(endpoint, deliver) {
      const queue = placeOf(endpoint.url).name;
      const failures = new Failures(endpoint, queue);
      const consumer = await new Consumer(endpoint, {
        queue,
        declare: (connection) => declare(connection, queue, endpoint.options),
        async handle(message, connection) {
          const failure = hasExpired(message) ? expiry : await run(deliver, message);
          if (!failure) return true;
          return failure.kind !== 'interrupted' && failures.move(message, failure as Failure, connection);
        },
      }).open();
      return {
        stop: () => consumer.stop(),
        async close() {
          // The last operation may have only just failed.
          await nextTurn();
          await failures.close();
          await consumer.close();
        },
      };
    },
  };
}
