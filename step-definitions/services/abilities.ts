// The steps of the outline that runs over every binding. Each tells "yes" from "no" by trying.
import assert from 'node:assert/strict';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { Then } from '@cucumber/cucumber';
import { defineContract, types } from '@keelson/services';
import type { KeelsonWorld } from '../support/world.js';
import { endpointFor } from './hosting.js';

/** Serves a contract over the scenario's binding. Gives nothing if the binding refuses it. */
async function opened(world: KeelsonWorld, contract, implementation) {
  const { serve, connect, endpoint } = world.names;
  try {
    const host = await serve(contract, implementation, { endpoints: [endpointFor(endpoint.binding)] });
    return (options?) => connect(contract, host.endpoints[0], options);
  } catch (error) {
    if (error.code !== 'binding-mismatch') throw error;
  }
}

Then('a session keeps its own state: {word}', async function (this: KeelsonWorld, answer: string) {
  const counter = defineContract('ICounter', { next: { output: types.int32() } }, { session: 'required' });
  const connect = await opened(this, counter, (count = 0) => ({ next: () => ++count }));
  const [first, second] = [connect?.(), connect?.()];
  const counts = connect && [await first.next(), await first.next(), await second.next()];
  assert.deepEqual(counts, { yes: [1, 2, 1], no: undefined }[answer]);
});

Then('the service can call its client back: {word}', async function (this: KeelsonWorld, answer: string) {
  const callback = defineContract('IAsked', { name: { output: types.string() } });
  const contract = defineContract('IAsking', { ask: { oneWay: false } }, { callback });
  let hear;
  const heard = new Promise((resolve) => (hear = resolve));
  const connect = await opened(this, contract, {
    ask: (_, call) => void setImmediate(() => hear(call.callback.name())),
  });
  await connect?.({ callbacks: { name: () => 'Ada' } }).ask();
  assert.equal(connect && (await heard), { yes: 'Ada', no: undefined }[answer]);
});

Then(/^a stream travels (whole|in pieces)$/, async function (this: KeelsonWorld, manner: string) {
  const contract = defineContract('IEcho', {
    echo: { input: { data: types.stream() }, output: types.stream() },
  });
  let begin;
  const begun = new Promise((resolve) => (begin = resolve));
  const connect = await opened(this, contract, { echo: ({ data }) => (begin('in pieces'), data) });
  let seen;
  async function* source() {
    yield Buffer.from('first, ');
    seen = await Promise.race([begun, sleep(manner === 'whole' ? 50 : 10_000, 'whole', { ref: false })]);
    yield Buffer.from('second');
  }
  assert.equal(await text(await connect().echo({ data: source() })), 'first, second');
  assert.equal(seen, manner);
});
