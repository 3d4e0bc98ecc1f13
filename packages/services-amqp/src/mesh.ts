// Both sides of a mesh: a fanout exchange, with a queue for each member.
import { randomUUID } from 'node:crypto';
import type { BindingDefinition } from '@keelson/services/binding';
import { placeOf } from './address.js';
import type { Connection } from './connection.js';
import { Consumer, run } from './consumer.js';
import type { BroadcastOptions } from './options.js';
import { Publisher } from './publisher.js';

const declareMesh = ({ channel }: Connection, mesh: string): Promise<unknown> =>
  channel.assertExchange(mesh, 'fanout');

export const meshSides: Pick<BindingDefinition<BroadcastOptions>, 'open' | 'listen'> = {
  async open(endpoint, signal) {
    const exchange = placeOf(endpoint.url).name;
    const publisher = await new Publisher(endpoint, (connection) => declareMesh(connection, exchange)).open(
      signal,
    );
    return {
      send({ type, contentType, body }, call) {
        const properties = { type, contentType, messageId: randomUUID(), persistent: true };
        return publisher.send({ exchange, queue: '', body, properties }, call);
      },
      close: () => publisher.close(),
    };
  },

  async listen(endpoint, deliver) {
    const mesh = placeOf(endpoint.url).name;
    const queue = `${mesh}.member.${randomUUID()}`;
    const consumer = await new Consumer(endpoint, {
      queue,
      async declare(connection) {
        await declareMesh(connection, mesh);
        // It outlives a connection and a restart, so a member that comes back has missed nothing.
        await connection.channel.assertQueue(queue, { expires: endpoint.options.memberTimeout ?? 60_000 });
        await connection.channel.bindQueue(queue, mesh, '');
      },
      // The host has logged any failure, and a broadcast is not tried again.
      handle: (message) => run(deliver, message).then(() => true),
    }).open();
    return {
      stop: () => consumer.stop(),
      close: () => consumer.close((channel) => channel.deleteQueue(queue)),
    };
  },
};
