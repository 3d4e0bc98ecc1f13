// The queues that stand behind an address.
import type { Connection } from './connection.js';
import { delayAfter, retriesOf, type QueuedOptions, type RetryOptions } from './options.js';

export const deadQueueOf = (queue: string): string => `${queue}.dead`;
export const retryQueueOf = (queue: string, delay: number): string => `${queue}.retry.${delay}`;

const onwardTo = (queue: string): object => ({
  'x-dead-letter-exchange': '',
  'x-dead-letter-routing-key': queue,
});

/** Without these, a message can be lost if the broker crashes while it passes the message on. */
const quorum = {
  'x-queue-type': 'quorum',
  'x-dead-letter-strategy': 'at-least-once',
  'x-overflow': 'reject-publish',
};

/** Takes a queue as it is, whoever made it. Otherwise it is plain and durable, as other programs would declare it. */
export async function ensureQueue(connection: Connection, queue: string): Promise<void> {
  if (!(await connection.hasQueue(queue))) await connection.channel.assertQueue(queue);
}

/** One made in any other way is refused, as the broker would drop its expired messages. */
export async function declareQueued(
  connection: Connection,
  queue: string,
  { queueType }: QueuedOptions,
): Promise<void> {
  await ensureQueue(connection, deadQueueOf(queue));
  await connection.channel.assertQueue(queue, {
    arguments: {
      ...onwardTo(deadQueueOf(queue)),
      ...(queueType === 'quorum' ? quorum : { 'x-queue-type': 'classic' }),
    },
  });
}

/** Each delay has a queue, since messages expire only from the front and a long wait would hold up a short one. */
export async function declareForFailures(
  connection: Connection,
  queue: string,
  options: RetryOptions,
): Promise<void> {
  await ensureQueue(connection, deadQueueOf(queue));
  // By then every delay has reached the longest.
  const length = Math.min(retriesOf(options), 32);
  for (const delay of new Set(Array.from({ length }, (_, index) => delayAfter(index + 1, options))))
    await connection.channel.assertQueue(retryQueueOf(queue, delay), {
      arguments: { ...quorum, ...onwardTo(queue), 'x-message-ttl': delay },
    });
}
