// The way to a queue's dead letters, for listing them and for replaying them.
import { connect, defineContract, ServiceError, type ClientOptions } from '@keelson/services';
import type { Message } from 'amqplib';
import { placeOf } from './address.js';
import { queued } from './bindings.js';
import { Connection } from './connection.js';
import { brokerError } from './errors.js';
import { deadQueueOf } from './topology.js';

export interface DeadLetterOptions extends Pick<ClientOptions, 'credentials' | 'tls'> {
  /** Give 'none' to allow a password without TLS beyond loopback. */
  readonly security?: 'none';
}

export function connectionTo(address: string, { security, ...access }: DeadLetterOptions): Connection {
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
export async function* take(connection: Connection): AsyncGenerator<Message> {
  const queue = deadQueueOf(placeOf(connection.endpoint.url).name);
  const { messageCount } = await connection.channel.checkQueue(queue);
  for (let left = messageCount; left > 0; left--) {
    const message = await connection.channel.get(queue);
    if (!message) return;
    yield message;
  }
}

export async function openQueue(connection: Connection): Promise<boolean> {
  const { name } = placeOf(connection.endpoint.url);
  await connection.open(({ channel }) => channel.checkQueue(name));
  return connection.hasQueue(deadQueueOf(name));
}

export async function failureOf(error: unknown, connection: Connection): Promise<ServiceError> {
  // What ended the connection says more than that a channel has closed.
  const reason = await Promise.race([connection.ended, Promise.resolve()]);
  const cause = reason instanceof ServiceError ? reason : error;
  return brokerError(
    cause,
    `The dead letters of ${connection.endpoint.url.href} could not be used`,
    'connection-failed',
  );
}
