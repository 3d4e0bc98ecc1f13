import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { Given, Then } from '@cucumber/cucumber';
import { connect, defineContract, serve, webHttp } from '@keelson/services';
import { endpointFor } from '../services/hosting.js';
import { startHost } from '../services/mono.js';
import { built } from '../support/dotnet.js';
import { name, namesFor, run } from '../support/names.js';
import { assertSays } from '../support/text.js';
import type { KeelsonWorld } from '../support/world.js';

// These are the real ones, except that what they make is closed with the scenario.
namesFor(['web'], (world) => ({
  async serve(contract, implementation, options) {
    const onError = (error) => world.names.hidden.push(error);
    const host = await serve(contract, implementation, { onError, closeTimeout: 500, ...options });
    world.cleanUps.push(() => host.close());
    return host;
  },
  connect(contract, endpoint, options) {
    const client = connect(contract, endpoint, options);
    world.cleanUps.push(() => void client[Symbol.asyncDispose]());
    return client;
  },
}));

/** Requests then go to this host, as they would to a web app. */
async function serveAt(world: KeelsonWorld, path: string, binding, options = {}) {
  const { serve, contract, implementation } = world.names;
  const endpoints = [{ address: new URL(path, endpointFor(binding).address).href, binding }];
  const host = await serve(contract, implementation, { endpoints, ...options });
  const [endpoint] = host.endpoints;
  name(world, { host, endpoint, client: undefined, address: new URL(endpoint.address).origin });
}

Given(
  /^it is served at `([^`]+)` over `([^`]+)`(?: with `(.+)`)?$/,
  function (this: KeelsonWorld, path: string, binding: string, options: string | null) {
    return this.attempt(() => serveAt(this, path, run(this, binding), run(this, options ?? '{}')));
  },
);

Given(
  /^`POST \/echo` gives back a `value` of `(.+)`, in (plain|WCF's) JSON$/,
  function (this: KeelsonWorld, code: string, dialect: string) {
    const type = run(this, code);
    const contract = defineContract('IEcho', { echo: { input: { value: type }, output: type } });
    name(this, { contract, implementation: { echo: ({ value }) => (this.names.log.push(value), value) } });
    return serveAt(this, '/', webHttp({ json: dialect === 'plain' ? 'plain' : 'wcf' }));
  },
);

async function echo({ names }: KeelsonWorld, body: string) {
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(`${names.address}/echo`, { method: 'POST', headers, body });
  return { status: response.status, text: await response.text() };
}

Then(
  /^the JSON `(.+)` is read as `(.+)`, and comes back (?:the same|as `(.+)`)$/,
  async function (this: KeelsonWorld, json: string, value: string, answer: string | null) {
    assert.deepEqual(await echo(this, json), { status: 200, text: answer ?? json });
    assert.deepEqual(this.names.log.at(-1), run(this, value));
  },
);

Then(/^the JSON `(.+)` is refused, saying `(.+)`$/, async function (this: KeelsonWorld, json, phrase) {
  const { status, text } = await echo(this, json);
  assert.equal(status, 400, text);
  assertSays(JSON.parse(text).detail, phrase);
});

function serializer(sample: string, input?: string) {
  const args = [join(built('json-peer', 'JsonPeer'), 'JsonPeer.dll'), sample, input ? 'read' : 'write'];
  return execFileSync('dotnet', args, { input, encoding: 'utf8' });
}

Then(
  /^\.NET's JSON for its sample "(\w+)" is read as `(.+)`, and comes back the same$/,
  { timeout: 300_000 },
  async function (this: KeelsonWorld, sample: string, value: string) {
    const theirs = serializer(sample);
    assert.deepEqual(await echo(this, theirs), { status: 200, text: theirs });
    assert.deepEqual(this.names.log.at(-1), run(this, value));
  },
);

Then(
  /^\.NET reads the answer to `(.+)` as its sample "(\w+)"$/,
  { timeout: 300_000 },
  async function (this: KeelsonWorld, json: string, sample: string) {
    assert.equal(serializer(sample, (await echo(this, json)).text), serializer(sample));
  },
);

Given(
  /^Mono serves its stocks over WebHttpBinding, which is `(.+)` here$/,
  async function (this: KeelsonWorld, code) {
    const address = await startHost(this, 'IStocks', 'WebHttpBinding');
    name(this, { endpoint: { address, binding: run(this, code) } });
  },
);
