import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { AfterAll, Before, Given, Then, When } from '@cucumber/cucumber';
import * as amqp from '@keelson/services-amqp';
import { freePort } from '../../scripts/ports.js';
import { Broker } from '../../scripts/rabbitmq.js';
import { certificates } from '../services/certificates.js';
import { name, namesFor } from '../support/names.js';
import type { KeelsonWorld } from '../support/world.js';

// Each of cucumber's workers has its own broker, so a scenario can stop it.
export let broker: Broker | undefined;
let queues = 0;
AfterAll({ timeout: 30_000 }, () => broker?.remove());

function useQueue(world: KeelsonWorld, origin: string, queue: string) {
  const address = (process.env.QUEUE = `${origin}/${queue}`);
  name(world, { origin, queue, address, endpoint: { address, binding: amqp.queued() } });
}

namesFor(['queues'], () => amqp);

Before({ tags: '@rabbitmq' }, async function (this: KeelsonWorld) {
  broker ??= await Broker.create(undefined, await certificates());
  await broker.start();
  useQueue(this, broker.origin, `orders-${++queues}`);
  name(this, { secureAddress: `amqps://127.0.0.1:${broker.ports.amqps}/${this.names.queue}` });
});

Given('no broker is listening at `address`', async function (this: KeelsonWorld) {
  useQueue(this, `amqp://127.0.0.1:${await freePort()}`, 'orders');
});

// RabbitMQ 3.10 does not recover a quorum queue that was made just before a crash.
Given('RabbitMQ has had time to record its new queues', () => sleep(2000));

When('RabbitMQ stops', () => broker.stop());
When('RabbitMQ crashes', () => broker.stop('SIGKILL'));
When('RabbitMQ starts again', () => broker.start());

Then("RabbitMQ's {int} ports are all on loopback", (count: number) => {
  const sockets = execFileSync('ss', ['-Hltnup'], { encoding: 'utf8' })
    .split('\n')
    .filter((line) => broker.processIds.some((id) => line.includes(`pid=${id},`)))
    .map((line) => line.split(/\s+/)[4]);
  for (const socket of sockets) assert.match(socket, /^(127\.0\.0\.1|\[::1\]):/);
  assert.equal(new Set(sockets.map((socket) => socket.split(':').at(-1))).size, count);
});
