// What is in the queues, and what a program that has only amqplib can do with them.
import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import { Given, Then, When, type DataTable } from '@cucumber/cucumber';
import { deadLetters } from '@keelson/services-amqp';
import { connect } from 'amqplib';
import { name, run, runAsync } from '../support/names.js';
import { eventually } from '../support/processes.js';
import { assertSays } from '../support/text.js';
import type { KeelsonWorld } from '../support/world.js';

export async function withChannel(world: KeelsonWorld, work) {
  const connection = await connect(world.names.origin);
  try {
    const channel = (await connection.createConfirmChannel()).on('error', () => {});
    const result = await work(channel, world.names.queue);
    await channel.waitForConfirms();
    await channel.close();
    return result;
  } finally {
    await connection.close();
  }
}

export async function allDeadLetters(world: KeelsonWorld) {
  const letters = [];
  for await (const letter of deadLetters(world.names.address)) letters.push(letter);
  return letters;
}

When(/^another program runs `(.+)`$/, function (this: KeelsonWorld, code: string) {
  return withChannel(this, (channel) => (name(this, { channel }), runAsync(this, code)));
});

When(
  /^another program sends `([^`]*)`(?: with `(.+)`)?$/,
  function (this: KeelsonWorld, body: string, properties: string | null) {
    return withChannel(this, (channel, queue) =>
      channel.sendToQueue(queue, Buffer.from(body), run(this, properties ?? '{}')),
    );
  },
);

Then(
  /^another program receives `([^`]*)` with `(.+)`$/,
  async function (this: KeelsonWorld, body: string, code: string) {
    this.throwUnexpected();
    const { content, properties } = await withChannel(this, (channel, queue) =>
      channel.get(queue, { noAck: true }),
    );
    const expected = run(this, code);
    assert.equal(content.toString(), body);
    assert.deepEqual(
      Object.fromEntries(Object.keys(expected).map((key) => [key, properties[key]])),
      expected,
    );
  },
);

Then(/^(\d+|no) messages? (?:is|are) waiting in the queue$/, function (this: KeelsonWorld, count: string) {
  this.throwUnexpected();
  return eventually(async () => {
    const { messageCount } = await withChannel(this, (channel, queue) => channel.checkQueue(queue));
    assert.equal(messageCount, Number(count) || 0);
  });
});

Given('the client has submitted orders 1 to {int}', async function (this: KeelsonWorld, count: number) {
  this.throwUnexpected();
  const { connect, contract, endpoint } = this.names;
  const client = (this.names.client ??= connect(contract, endpoint));
  await Promise.all(Array.from({ length: count }, (_, index) => client.submit({ id: index + 1 })));
});

Then('the dead letters are:', function (this: KeelsonWorld, table: DataTable) {
  this.throwUnexpected();
  return eventually(async () => {
    const letters = await allDeadLetters(this);
    assert.equal(letters.length, table.hashes().length, inspect([letters, this.names.hidden]));
    table.hashes().forEach((row, index) => {
      for (const [column, cell] of Object.entries(row))
        assertSays(`<${letters[index][column]}>`, `<${cell}>`);
    });
    name(this, { letters });
    process.env.FIRST_ID = letters[0].id;
  });
});

Then(/^there (?:is|are) (\d+|no) dead letters?$/, function (this: KeelsonWorld, count: string) {
  this.throwUnexpected();
  return eventually(
    async () => assert.equal((await allDeadLetters(this)).length, Number(count) || 0),
    30_000,
  );
});

Then(
  "neither the host's log nor its endpoints mention {string}",
  function (this: KeelsonWorld, text: string) {
    const { hidden, host } = this.names;
    assert.ok(!inspect([hidden, host.endpoints], { depth: 20, showHidden: true }).includes(text));
  },
);
