import assert from 'node:assert/strict';
import { Given, Then, When } from '@cucumber/cucumber';
import { OData } from '@odata/client';
import { SaxesParser } from 'saxes';
import { name, run } from '../support/names.js';
import type { KeelsonWorld } from '../support/world.js';
import { addressOf } from './app.js';

Given(/^it serves `(.+)` at \/odata$/, function (this: KeelsonWorld, code: string) {
  return this.attempt(
    async () => void (await this.names.app.register(run(this, code), { prefix: '/odata' })),
  );
});

Given('`client` is the published OData client', async function (this: KeelsonWorld) {
  name(this, { client: OData.New4({ serviceEndpoint: `${await addressOf(this)}/odata/` }) });
});

Then(/^the rows have the ids `(.*)`$/, function (this: KeelsonWorld, ids: string) {
  const { status, text, json } = this.names.response;
  assert.equal(status, 200, text);
  assert.deepEqual(
    json.value.map(({ id }) => id),
    run(this, ids),
  );
});

When(/^I follow the links from `(.+)`$/, async function (this: KeelsonWorld, code: string) {
  const pages = [];
  for (let link = run(this, code); link; link = pages.at(-1)['@odata.nextLink']) {
    const response = await fetch(new URL(link, await addressOf(this)));
    assert.equal(response.status, 200);
    pages.push(await response.json());
  }
  name(this, { pages: pages.map(({ value }) => value.map(({ id }) => id)) });
});

Then('the response is well-formed XML, with the lines:', function (this: KeelsonWorld, expected: string) {
  const { text } = this.names.response;
  const linesOf = (xml: string) => xml.trim().split(/\s*\n\s*/);
  new SaxesParser({ xmlns: true }).write(text).close();
  assert.deepEqual(linesOf(text), linesOf(expected));
});
