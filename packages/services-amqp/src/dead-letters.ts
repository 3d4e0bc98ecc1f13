import { connect, defineContract, ServiceError, type ClientOptions } from '@keelson/services';
import type { Message } from 'amqplib';
import { placeOf } from './address.js';
import { queued } from './bindings.js';
import { Connection } from './connection.js';
import { brokerError } from './errors.js';
import { attemptsOf, header, headersOf, propertiesOfCopy } from './headers.js';
import { deadQueueOf } from './topology.js';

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

export interface DeadLetterOptions extends Pick<ClientOptions, 'credentials' | 'tls'> {
  /** Give 'none' to allow a password without TLS beyond loopback. */
  readonly security?: 'none';
}

const batchSize = 100;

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

function connectionTo(address: string, { security, ...access }: DeadLetterOptions): Connection {
  // A client connects only at its first call, so this just puts the address and the options through its checks.
  connect(defineContract('IDeadLetters', {}), { address, binding: queued({ security }) }, access);
  const { credentials, tls } = access;
  const connection: Connection = new Connection({
    ...{ url: new URL(address), options: { timeout: 60_000 }, credentials, tls },
    // A broker that is short of room would otherwise keep a replay waiting with no word.
    report: (error) => connection.destroy(error),
  });
  return connection;
}

/** Those that are there at the start, so that one which fails again is not met twice. Each is held until it is acknowledged or the connection ends. */
async function* take(connection: Connection): AsyncGenerator<Message> {
  const queue = deadQueueOf(placeOf(connection.endpoint.url).name);
  const { messageCount } = await connection.channel.checkQueue(queue);
  for (let left = messageCount; left > 0; left--) {
    const message = await connection.channel.get(queue);
    if (!message) return;
    yield message;
  }
}

async function openQueue(connection: Connection): Promise<boolean> {
  const { name } = placeOf(connection.endpoint.url);
  await connection.open(({ channel }) => channel.checkQueue(name));
  return connection.hasQueue(deadQueueOf(name));
}

async function failureOf(error: unknown, connection: Connection): Promise<ServiceError> {
  // What ended the connection says more than that a channel has closed.
  const reason = await Promise.race([connection.ended, Promise.resolve()]);
  const cause = reason instanceof ServiceError ? reason : error;
  return brokerError(
    cause,
    `The dead letters of ${connection.endpoint.url.href} could not be used`,
    'connection-failed',
  );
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
