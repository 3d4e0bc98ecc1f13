// Clients that know a host only by its WSDL.
import assert from 'node:assert/strict';
import { Given, Then, When } from '@cucumber/cucumber';
import { name, run } from '../support/names.js';
import { python } from '../support/python.js';
import type { KeelsonWorld } from '../support/world.js';

When('zeep reads the WSDL as `client`, and runs:', function (this: KeelsonWorld, code: string) {
  return this.attempt(() => python(this, 'zeep-client/run.py', this.names.endpoint.address, code));
});

Then('Python prints:', function (this: KeelsonWorld, lines: string) {
  this.throwUnexpected();
  assert.equal(this.result, `${lines}\n`);
});

Given(
  /^the soap package reads the WSDL as `client`, with `(.+)`$/,
  async function (this: KeelsonWorld, options: string) {
    this.throwUnexpected();
    const { createClientAsync } = await import('soap');
    const wsdl = `${this.names.endpoint.address}?wsdl`;
    name(this, { client: await createClientAsync(wsdl, { disableCache: true, ...run(this, options) }) });
  },
);
