import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { Given, Then, When } from '@cucumber/cucumber';
import { eventually, programFile, start, succeeds } from '../support/processes.js';
import type { KeelsonWorld } from '../support/world.js';
import { broker } from './broker.js';

type CrashWorld = KeelsonWorld & { hostProcess: ReturnType<typeof start>; confirmed: number[] };

const preamble = `import { appendFileSync } from 'node:fs';
  import { setTimeout as sleep } from 'node:timers/promises';
  import { connect, defineContract, serve, types } from '@keelson/services';
  import { queued } from '@keelson/services-amqp';
  const contract = defineContract('IOrders', { submit: { input: { id: types.int32() }, oneWay: true } });
  const endpoint = { address: process.env.QUEUE, binding: queued() };`;

/** It books an order as the last thing that its operation does, and never finishes the order `stuck`. */
async function startHost(world: CrashWorld, stuck?: number) {
  const code = `${preamble}
    async function submit({ id }, { messageId }) {
      if (id === ${stuck}) await new Promise(() => console.log('stuck'));
      await sleep(1);
      appendFileSync('booked', id + ' ' + messageId + '\\n');
    }
    await serve(contract, { submit }, { endpoints: [endpoint] });
    console.log('ready');`;
  world.hostProcess = start(world, process.execPath, [programFile(world, code)]);
  await world.hostProcess.prints('ready');
}

const booked = () =>
  readFileSync('booked', 'utf8')
    .split('\n')
    .slice(0, -1)
    .map((line) => line.split(' '));

Given(
  'a host in another process, which will hang in the middle of order {int}',
  function (this: CrashWorld, id: number) {
    writeFileSync('booked', '');
    return startHost(this, id);
  },
);

When(
  'during {int} calls that host is killed and replaced, and RabbitMQ crashes after {int} and restarts after {int}',
  { timeout: 240_000 },
  async function (this: CrashWorld, count: number, crashAt: number, restartAt: number) {
    const { connect, contract, endpoint } = this.names;
    const client = connect(contract, { ...endpoint, binding: { ...endpoint.binding, timeout: 120_000 } });
    const confirmed = (this.confirmed = []);
    const outages = [];
    const outage = (signal) => outages.push(broker.stop(signal).then(() => broker.start()));
    let next = 1;
    const caller = async () => {
      for (let id = next++; id <= count; id = next++) {
        await client.submit({ id });
        confirmed.push(id);
        // Each begins with the other callers' messages in flight.
        if (confirmed.length === crashAt) outage('SIGKILL');
        if (confirmed.length === restartAt) outage('SIGTERM');
      }
    };
    const replaceHost = async () => {
      await this.hostProcess.prints('stuck');
      this.hostProcess.child.kill('SIGKILL');
      await this.hostProcess.ended;
      assert.ok(confirmed.length < count, 'The calls were over before the host was killed.');
      // A host does not start while the broker is away.
      await eventually(async () => (await Promise.all(outages), startHost(this)), 120_000);
    };
    await Promise.all([replaceHost(), ...Array.from({ length: 50 }, caller)]);
    await Promise.all(outages);
  },
);

Then('all {int} calls were confirmed, and each was booked', async function (this: CrashWorld, count: number) {
  assert.equal(this.confirmed.length, count);
  await eventually(() => {
    const ids = new Set(booked().map(([id]) => Number(id)));
    assert.deepEqual(this.confirmed.filter((id) => !ids.has(id)).slice(0, 20), []);
  }, 80_000);
  this.log(`${booked().length - count} orders were booked more than once.`);
});

Then('the bookings hold {int} message ids, one for each order', (count: number) => {
  assert.equal(new Set(booked().map(([, messageId]) => messageId)).size, count);
  assert.equal(new Set(booked().map(String)).size, count);
});

Then('a program that does this ends by itself:', async function (this: KeelsonWorld, code: string) {
  const { stderr } = await succeeds(
    start(this, process.execPath, [programFile(this, `${preamble}\n${code}`)]),
  );
  assert.equal(stderr, '');
});
