// Steps that speak .NET Message Framing by hand, as a peer that is not Keelson might.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import net from 'node:net';
import { Given, Then, When } from '@cucumber/cucumber';
import { name, run } from '../support/names.js';
import type { KeelsonWorld } from '../support/world.js';
import { listening } from './network.js';

type FramingWorld = KeelsonWorld & { answer: Promise<Buffer> };

const faults = 'http://schemas.microsoft.com/ws/2006/05/framing/faults/';

function withLength(bytes: number[]) {
  assert.ok(bytes.length < 0x4000);
  return [
    ...(bytes.length < 0x80 ? [bytes.length] : [(bytes.length & 0x7f) | 0x80, bytes.length >> 7]),
    ...bytes,
  ];
}

/** Reads the feature's notation: hex, "text", (a group) and the names of other such bytes. */
function bytesOf(world: KeelsonWorld, notation: string): number[] {
  return [...notation.matchAll(/"(.*?)"|\((.*?)\)|\b([\dA-F]{2})\b|(\S+)/g)].flatMap(
    ([, text, group, hex, named]) => {
      if (text !== undefined) return withLength([...Buffer.from(text.replace('…/', faults))]);
      if (group !== undefined) return withLength(bytesOf(world, group));
      return hex ? [parseInt(hex, 16)] : bytesOf(world, run(world, named));
    },
  );
}

When(
  /^a connection sends `(.+)`( and closes at once)?$/,
  async function (this: FramingWorld, notation: string, closes: string | null) {
    this.throwUnexpected();
    const socket = net.connect(Number(new URL(this.names.endpoint.address).port), '127.0.0.1');
    this.cleanUps.unshift(() => socket.destroy());
    await once(socket, 'connect');
    socket[closes ? 'end' : 'write'](Buffer.from(bytesOf(this, notation)));
    this.answer = this.names.buffer(socket).catch((error) => Buffer.from(error.message));
  },
);

Then(/^the host sends (?:`(.+)`|nothing) and hangs up$/, async function (this: FramingWorld, notation) {
  const expected = Buffer.from(bytesOf(this, notation ?? ''));
  assert.equal((await this.answer).toString('latin1'), expected.toString('latin1'));
});

Given(
  /^a host answers each connection with (?:`(.+)`|nothing) and hangs up$/,
  async function (this: KeelsonWorld, notation: string | null) {
    const answer = Buffer.from(bytesOf(this, notation ?? ''));
    const server = net.createServer((socket) =>
      socket.on('error', () => {}).once('data', () => socket.end(answer)),
    );
    name(this, { endpoint: { address: `net.tcp://127.0.0.1:${await listening(this, server)}/service` } });
  },
);
