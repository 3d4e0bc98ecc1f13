import assert from 'node:assert/strict';
import { Then, When } from '@cucumber/cucumber';
import { name, run } from '../support/names.js';
import { assertSays } from '../support/text.js';
import type { KeelsonWorld } from '../support/world.js';

const soap11 = 'http://schemas.xmlsoap.org/soap/envelope/';

async function request(world: KeelsonWorld, suffix: string, init: RequestInit = {}) {
  world.throwUnexpected();
  const response = await fetch(world.names.endpoint.address + suffix, init);
  name(world, {
    response: { status: response.status, headers: response.headers, text: await response.text() },
  });
}

export function postBody(world: KeelsonWorld, action: string, body: string) {
  return request(world, '', {
    method: 'POST',
    headers: { 'content-type': 'text/xml; charset=utf-8', soapaction: `"${action}"` },
    body: `<s:Envelope xmlns:s="${soap11}"><s:Body>${body}</s:Body></s:Envelope>`,
  });
}

When(
  'the action {string} is posted with the body:',
  function (this: KeelsonWorld, action: string, body: string) {
    return postBody(this, action, body);
  },
);

When(/^this is posted with `(.+)`:$/, function (this: KeelsonWorld, headers: string, body: string) {
  return request(this, '', { method: 'POST', headers: run(this, headers), body });
});

When(/^`(.+)` is posted with `(.+)`$/, function (this: KeelsonWorld, body: string, headers: string) {
  return request(this, '', { method: 'POST', headers: run(this, headers), body: run(this, body) });
});

When('{string} is fetched from the endpoint', function (this: KeelsonWorld, suffix: string) {
  return request(this, suffix);
});

Then(
  /^the answer is (\d+)(?:, with `(.+)`)?$/,
  function (this: KeelsonWorld, status: number, phrase: string | null) {
    const { response } = this.names;
    if (phrase) assertSays(response.text, phrase);
    assert.equal(response.status, Number(status), response.text);
  },
);

/** A feature may break XML into lines, between elements or between attributes. */
export const oneLine = (xml: string) => xml.replace(/>\n\s*/g, '>').replace(/\n\s*/g, ' ');

Then('the answer is {int}, with:', function (this: KeelsonWorld, status: number, xml: string) {
  assertSays(this.names.response.text, oneLine(xml));
  assert.equal(this.names.response.status, status);
});
