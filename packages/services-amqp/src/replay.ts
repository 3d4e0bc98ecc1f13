import { ServiceError } from '@keelson/services';
import type { Message } from 'amqplib';
import { placeOf } from './address.js';
import type { Connection } from './connection.js';
import { connectionTo, failureOf, openQueue, take, type DeadLetterOptions } from './dead-queue.js';
import { propertiesOfCopy } from './headers.js';

const batchSize = 100;

interface Copy {
  readonly original: Message;
  readonly id: string;
  readonly isConfirmed: boolean;
}

/** Each copy has its own answer, since amqplib's `waitForConfirms` forgets a refusal that came before it was called. */
function copyTo(queue: string, original: Message, { channel }: Connection): Promise<Copy> {
  const properties = propertiesOfCopy(original, {});
  let answer: (copy: Copy) => void;
  const copy = new Promise<Copy>((resolve) => (answer = resolve));
  channel.sendToQueue(queue, original.content, properties, (error: unknown) =>
    answer({ original, id: properties.messageId as string, isConfirmed: !error }),
  );
  return copy;
}

/**
 * Puts dead letters back in their queue, with their ids, a fresh count of retries and no expiry. Each is removed only
 * once the broker has confirmed its copy. Gives the ids of those that it replayed.
 *
 * @throws {ServiceError} `busy` if the queue refuses one, as a full one does
 */
export async function replayDeadLetters(
  address: string,
  which: 'all' | readonly string[],
  options: DeadLetterOptions = {},
): Promise<string[]> {
  if (which !== 'all' && !Array.isArray(which))
    throw new ServiceError('invalid-options', "replayDeadLetters needs a list of ids, or 'all'.");
  const connection = connectionTo(address, options);
  const queue = placeOf(connection.endpoint.url).name;
  const wanted = which === 'all' ? undefined : new Set<unknown>(which);
  const replayed: string[] = [];
  const batch: Promise<Copy>[] = [];
  const removeBatch = async (): Promise<void> => {
    const copies = await Promise.all(batch.splice(0));
    if (!connection.isOpen) throw await connection.ended;
    for (const { original, id } of copies.filter(({ isConfirmed }) => isConfirmed)) {
      connection.channel.ack(original);
      replayed.push(id);
    }
    // An answer shows that the connection lasted, and that the broker has had the acknowledgements.
    await connection.channel.checkQueue(queue);
    if (copies.some(({ isConfirmed }) => !isConfirmed))
      throw new ServiceError(
        'busy',
        `The queue at ${address} took ${replayed.length} of the dead letters and then refused one. It may be full. The rest are still dead letters, so replay them later.`,
      );
  };
  try {
    if (!(await openQueue(connection))) return [];
    connection.channel.on('return', () => {
      connection.destroy(
        new ServiceError(
          'endpoint-not-found',
          `The queue at ${address} was deleted during the replay. Start its host, and replay again.`,
        ),
      );
    });
    for await (const message of take(connection)) {
      if (wanted && !wanted.has(message.properties.messageId)) continue;
      if (batch.push(copyTo(queue, message, connection)) === batchSize) await removeBatch();
    }
    await removeBatch();
    return replayed;
  } catch (error) {
    throw await failureOf(error, connection);
  } finally {
    await connection.close();
  }
}
