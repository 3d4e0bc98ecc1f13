import type { Message } from 'amqplib';
import { connectionTo, failureOf, openQueue, take, type DeadLetterOptions } from './dead-queue.js';
import { attemptsOf, header, headersOf } from './headers.js';

export interface DeadLetter {
  /** As the operation saw it in `call.messageId`. */
  readonly id: string | undefined;
  /** The operation's action, or the type that another program gave the message. */
  readonly type: string | undefined;
  /** It is 'rejected' if the broker or another program put it there for a reason of its own. */
  readonly kind: 'failed' | 'malformed' | 'expired' | 'rejected';
  readonly reason: string;
  /** How often its operation failed. */
  readonly attempts: number;
  /** When it became a dead letter. */
  readonly time: Date | undefined;
  readonly body: Buffer;
}

function dateOf(milliseconds: unknown): Date | undefined {
  const date = new Date(typeof milliseconds === 'number' ? milliseconds : NaN);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

function causeOf(message: Message): Pick<DeadLetter, 'kind' | 'reason' | 'time'> {
  const { [header.kind]: kind, [header.reason]: reason, [header.time]: time } = headersOf(message);
  if (kind === 'failed' || kind === 'malformed' || kind === 'expired')
    return { kind, reason: String(reason), time: dateOf(time) };
  const death = message.properties.headers?.['x-death']?.[0];
  const when = dateOf(Number(death?.time?.value) * 1000);
  return death?.reason === 'expired'
    ? { kind: 'expired', reason: 'Its timeToLive ran out before a host took it.', time: when }
    : {
        kind: 'rejected',
        reason: `The broker gives the reason ${JSON.stringify(death?.reason ?? 'none')}.`,
        time: when,
      };
}

/**
 * Reads the dead letters of the queue at an address, oldest first, and leaves them there. Until the loop ends, another
 * reader does not see those that this one has read.
 *
 * @throws {ServiceError} `endpoint-not-found` if there is no such queue
 */
export async function* deadLetters(
  address: string,
  options: DeadLetterOptions = {},
): AsyncGenerator<DeadLetter> {
  const connection = connectionTo(address, options);
  try {
    if (!(await openQueue(connection))) return;
    for await (const message of take(connection)) {
      const { messageId: id, type } = message.properties as { messageId?: string; type?: string };
      yield { id, type, ...causeOf(message), attempts: attemptsOf(message), body: message.content };
    }
  } catch (error) {
    throw await failureOf(error, connection);
  } finally {
    await connection.close();
  }
}
