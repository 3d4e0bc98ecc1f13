import assert from 'node:assert/strict';
import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import { Given, Then, When } from '@cucumber/cucumber';
import { name, run } from '../support/names.js';
import type { KeelsonWorld } from '../support/world.js';

type NetworkWorld = KeelsonWorld & { proxy: { sockets: net.Socket[]; times: number[] } };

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

Given('the network runs through a proxy', async function (this: NetworkWorld) {
  const { sockets, times } = (this.proxy = { sockets: [], times: [] });
  const url = new URL(this.names.endpoint.address);
  const port = Number(url.port);
  const server = net.createServer((near) => {
    times.push(performance.now());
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
