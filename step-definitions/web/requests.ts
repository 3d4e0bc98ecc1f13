// Requests go out exactly as written, and each caller keeps their own cookies.
import assert from 'node:assert/strict';
import http from 'node:http';
import { text } from 'node:stream/consumers';
import { Then, When, type DataTable } from '@cucumber/cucumber';
import { name, runAsync } from '../support/names.js';
import { assertSays } from '../support/text.js';
import type { KeelsonWorld } from '../support/world.js';
import { addressOf } from './app.js';

type CallerWorld = KeelsonWorld & { jars?: Record<string, Map<string, string>> };

/** `json`, `form` or `body` is the body, `at` another server's address, and any other key a header. */
async function send(world: CallerWorld, caller: string, method: string, target: string, code: string | null) {
  const address = await addressOf(world);
  const { json, form, body: raw, at = address, ...headers } = await runAsync(world, code ?? '{}');
  const body = json !== undefined ? JSON.stringify(json) : form ? String(new URLSearchParams(form)) : raw;
  const jar = ((world.jars ??= {})[caller] ??= new Map());
  if (json !== undefined || form)
    headers['content-type'] ??= form ? 'application/x-www-form-urlencoded' : 'application/json';
  if (jar.size > 0) headers.cookie ??= [...jar].map((pair) => pair.join('=')).join('; ');
  const filled = target.includes('${') ? await runAsync(world, `\`${target}\``) : target;
  const path = filled.replace(/[^!-~]+/gu, encodeURIComponent);
  const answer: http.IncomingMessage = await new Promise((resolve, reject) =>
    http.request(at, { method, path, headers, agent: false }, resolve).on('error', reject).end(body),
  );
  for (const cookie of answer.headers['set-cookie'] ?? [])
    jar.set(...(/^([^=]*)=([^;]*)/.exec(cookie).slice(1) as [string, string]));
  const content = await text(answer);
  const response = { status: answer.statusCode, headers: answer.headers, text: content, json: undefined };
  if (content && /json/.test(answer.headers['content-type'])) response.json = JSON.parse(content);
  name(world, { response, cookies: Object.fromEntries(jar) });
}

const sends = '^(I|[A-Z][a-z]+) sends? `([A-Z]+) ([^`]+)`';

When(new RegExp(`${sends}(?: with \`(.+)\`)?$`), function (this: CallerWorld, caller, method, target, code) {
  return send(this, caller, method, target, code);
});

When(new RegExp(`${sends} with:$`), function (this: CallerWorld, caller, method, target, code) {
  return send(this, caller, method, target, code);
});

function responseWith(world: KeelsonWorld, status: number) {
  const { response } = world.names;
  assert.equal(response.status, Number(status), response.text);
  return response;
}

Then('the response is {int}', function (this: KeelsonWorld, status: number) {
  responseWith(this, status);
});

async function hasJson(this: KeelsonWorld, status: number, code: string) {
  assert.deepEqual(responseWith(this, status).json, await runAsync(this, code));
}

Then(/^the response is (\d+), with the JSON `(.+)`$/, hasJson);
Then(/^the response is (\d+), with the JSON:$/, hasJson);

function says(this: KeelsonWorld, status: number, phrase: string) {
  assertSays(responseWith(this, status).text, phrase);
}

Then(/^the response is (\d+), saying `(.+)`$/, says);
Then(/^the response is (\d+), saying:$/, says);

Then(
  /^the response is a (\d+) problem, saying `(.+)`$/,
  function (this: KeelsonWorld, status: number, phrase: string) {
    const { headers, json, text } = responseWith(this, status);
    assert.match(headers['content-type'], /^application\/problem\+json/);
    assert.equal(json.status, Number(status));
    assertSays(json.detail, phrase);
    assert.doesNotMatch(text, /\bat .*:\d+:\d+/);
  },
);

/** An empty cell stands for a header that is absent. */
Then('its headers are:', function (this: KeelsonWorld, table: DataTable) {
  for (const [header, expected] of table.raw()) {
    const found = this.names.response.headers[header.toLowerCase()];
    if (expected.includes('…')) assertSays(String(found), expected);
    else assert.equal(String(found ?? ''), expected, header);
  }
});
