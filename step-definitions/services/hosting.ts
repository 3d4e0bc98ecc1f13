import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { inspect } from 'node:util';
import { Given, Then, When } from '@cucumber/cucumber';
import * as services from '@keelson/services';
import { readServiceModel } from '@keelson/services/config';
import { name, namesFor, run, runAsync } from '../support/names.js';
import { eventually } from '../support/processes.js';
import { assertSays } from '../support/text.js';
import type { KeelsonWorld } from '../support/world.js';

/** A promise that a scenario settles when it chooses, with `open()`. */
export function latch() {
  let open;
  return Object.assign(new Promise((resolve) => (open = resolve)), { open: (value?) => void open(value) });
}

// `serve` and `connect` are the real ones, except that what they make is closed with the scenario.
namesFor(['services', 'queues'], (world) => {
  const hidden = [];
  const onError = (error) => hidden.push(error);
  return {
    ...services,
    readServiceModel,
    log: [],
    hidden,
    latch,
    async serve(...args) {
      const at = Array.isArray(args[0]) ? 1 : 2;
      args[at] = { onError, closeTimeout: 500, ...args[at] };
      const host = await (services.serve as any)(...args);
      world.cleanUps.push(() => host.close());
      return host;
    },
    connect(contract, endpoint, options) {
      const client = services.connect(contract, endpoint, { onError, ...options });
      world.cleanUps.push(() => void client[Symbol.asyncDispose]());
      return client;
    },
  };
});

/** A free address on loopback that suits a binding. */
export function endpointFor(binding, { tls = undefined } = {}) {
  const address =
    {
      netTcp: 'net.tcp://127.0.0.1:0/service',
      netNamedPipe: `net.pipe://localhost/${randomUUID()}`,
      inMemory: `memory://${randomUUID()}`,
      queued: process.env.QUEUE,
      integration: process.env.QUEUE,
      broadcast: process.env.QUEUE,
    }[binding.name] ?? `${tls ? 'https' : 'http'}://127.0.0.1:0/service`;
  return { address, binding };
}

/** Serves `implementation` as `contract`, and names the host and its endpoint. */
export async function host(world: KeelsonWorld, binding, options = {}) {
  const { serve, contract, implementation } = world.names;
  const host = await serve(contract, implementation, {
    endpoints: [endpointFor(binding, options)],
    ...options,
  });
  name(world, { host, endpoint: host.endpoints[0], client: undefined });
}

function connect(world: KeelsonWorld, options = {}, binding = world.names.endpoint.binding) {
  const { connect, contract, endpoint } = world.names;
  name(world, { client: connect(contract, { ...endpoint, binding }, options) });
}

Given('the contract:', function (this: KeelsonWorld, code: string) {
  name(this, { contract: run(this, code) });
});

Given('the implementation:', function (this: KeelsonWorld, code: string) {
  name(this, { implementation: run(this, code) });
});

Given(
  /^a host serves it over `([^`]+)`(?: with `(.+)`)?$/,
  function (this: KeelsonWorld, binding: string, options: string | null) {
    return this.attempt(() => host(this, run(this, binding), run(this, options ?? '{}')));
  },
);

Given(
  /^a host serves it over `([^`]+)` with:$/,
  function (this: KeelsonWorld, binding: string, options: string) {
    return this.attempt(() => host(this, run(this, binding), run(this, options)));
  },
);

Given(
  /^a client connects(?: over `([^`]+)`)?(?: with `(.+)`)?$/,
  function (this: KeelsonWorld, binding: string | null, options: string | null) {
    return this.attempt(() =>
      connect(this, run(this, options ?? '{}'), binding ? run(this, binding) : undefined),
    );
  },
);

Given('a client connects with:', function (this: KeelsonWorld, options: string) {
  return this.attempt(() => connect(this, run(this, options)));
});

When(/^the client calls `(.+)`$/, function (this: KeelsonWorld, call: string) {
  return this.attempt(() => {
    if (!this.names.client) connect(this);
    return runAsync(this, `client.${call}`);
  });
});

function errorHas(this: KeelsonWorld, code: string) {
  const error = this.expectFailure();
  const expected = run(this, code);
  assert.deepEqual(Object.fromEntries(Object.keys(expected).map((key) => [key, error[key]])), expected);
}

Then(/^the error has `(.+)`$/, errorHas);
Then('the error has:', errorHas);

Then('the error does not mention {string}', function (this: KeelsonWorld, text: string) {
  assert.ok(!inspect(this.expectFailure(), { depth: 10 }).includes(text));
});

Then(/^the host's log says `(.+)`$/, function (this: KeelsonWorld, phrase: string) {
  return eventually(() => assertSays(this.names.hidden.map(({ message }) => message).join('\n'), phrase));
});

Then("the host's log is empty", function (this: KeelsonWorld) {
  assert.deepEqual(this.names.hidden, []);
});
