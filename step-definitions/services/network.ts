import assert from 'node:assert/strict';
import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Given, Then, When } from '@cucumber/cucumber';
import { name, run } from '../support/names.js';
import type { KeelsonWorld } from '../support/world.js';

type NetworkWorld = KeelsonWorld & { proxy: { sockets: net.Socket[]; times: number[]; isDown?: boolean } };

/** Listens on loopback until the scenario ends. Gives the port. */
export async function listening(world: KeelsonWorld, server: net.Server) {
  const sockets = [];
  await once(server.on('connection', (socket) => sockets.push(socket)).listen(0, '127.0.0.1'), 'listening');
  world.cleanUps.push(() => (server.close(), sockets.forEach((socket) => socket.destroy())));
  return (server.address() as net.AddressInfo).port;
}

Given('a Node server at `origin` handles requests with:', async function (this: KeelsonWorld, code: string) {
  name(this, { origin: `http://127.0.0.1:${await listening(this, http.createServer(run(this, code)))}` });
});

Given(
  'a server at `port` says nothing, and counts its `open` connections',
  async function (this: KeelsonWorld) {
    const server = net.createServer((socket) => {
      this.names.open++;
      socket
        .on('error', () => {})
        .on('close', () => this.names.open--)
        .resume();
    });
    name(this, { open: 0, port: await listening(this, server) });
  },
);

// It logs what it is asked, and tunnels only to loopback.
Given(
  /^an HTTP proxy at `proxy` answers CONNECT with (\d+)$/,
  async function (this: KeelsonWorld, status: number) {
    const server = http.createServer().on('connect', ({ url, headers }, near) => {
      this.names.log.push(url, headers['proxy-authorization']);
      near.on('error', () => {}).write(`HTTP/1.1 ${status} ${http.STATUS_CODES[status]}\r\n\r\n`);
      if (Number(status) !== 200) return void near.end();
      const far = net.connect(Number(url.split(':')[1]), '127.0.0.1').on('error', () => near.destroy());
      near.pipe(far).pipe(near);
    });
    name(this, { proxy: `http://127.0.0.1:${await listening(this, server)}` });
  },
);

Given('the network runs through a proxy', async function (this: NetworkWorld) {
  const { sockets, times } = (this.proxy = { sockets: [], times: [] });
  const url = new URL(this.names.endpoint.address);
  const port = Number(url.port);
  const server = net.createServer((near) => {
    times.push(performance.now());
    if (this.proxy.isDown) return void near.destroy();
    const far = net.connect(port, '127.0.0.1');
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.push(from.on('error', () => to.destroy()));
      from.pipe(to);
    }
  });
  url.port = String(await listening(this, server));
  name(this, { endpoint: { ...this.names.endpoint, address: url.href } });
});

When('the network drops every connection', function (this: NetworkWorld) {
  for (const socket of this.proxy.sockets) socket.destroy();
});

When(
  'the network drops every connection, and refuses new ones for {int} ms',
  async function (this: NetworkWorld, time: number) {
    this.proxy.isDown = true;
    for (const socket of this.proxy.sockets) socket.destroy();
    await sleep(time);
    this.proxy.isDown = false;
  },
);

When('the network goes silent', function (this: NetworkWorld) {
  for (const socket of this.proxy.sockets) socket.unpipe();
});

Then(/^the proxy saw connections at least ([\d, ]+) ms apart$/, function (this: NetworkWorld, list: string) {
  const { times } = this.proxy;
  const least = list.split(', ').map(Number);
  const gaps = times.slice(1).map((time, index) => Math.ceil(time - times[index]));
  assert.deepEqual(
    gaps.map((gap, index) => Math.min(gap, least[index])),
    least,
  );
});

When('half of a request is sent, and then nothing', async function (this: KeelsonWorld) {
  const headers = { 'content-type': 'text/xml', 'content-length': 20 };
  const request = http.request(this.names.endpoint.address, { method: 'POST', headers });
  request.write('<Envelope>');
  const [response] = await once(request, 'response');
  name(this, { response: { status: response.statusCode, text: await this.names.text(response) } });
});
