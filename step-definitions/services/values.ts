// Steps about one value's XML. Each runs an operation that echoes the value.
import assert from 'node:assert/strict';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { Given, Then } from '@cucumber/cucumber';
import { basicHttp, defineContract, wsHttp } from '@keelson/services';
import { name, run } from '../support/names.js';
import { assertSays } from '../support/text.js';
import type { KeelsonWorld } from '../support/world.js';
import { host } from './hosting.js';
import { oneLine, postBody } from './http.js';
import { listening } from './network.js';

Given(/^a service echoes `(.+)`$/, async function (this: KeelsonWorld, code: string) {
  const type = run(this, code);
  const contract = defineContract('IEcho', { echo: { input: { value: type }, output: type } });
  const echo = ({ value }) => (name(this, { arrived: value }), value);
  const { connect } = name(this, { contract, implementation: { echo } });
  await host(this, wsHttp({ encoding: 'binary' }));
  const binary = connect(contract, this.names.endpoint);
  await host(this, basicHttp());
  name(this, { binary, client: connect(contract, this.names.endpoint) });
});

/** Takes out the namespace declarations, and every prefix but `i` and `z`. */
const plain = (xml: string) =>
  xml.replace(/ xmlns(:\w+)?="[^"]*"/g, '').replace(/(<\/?|i:type=")\w+:/g, '$1');

async function travels(this: KeelsonWorld, code: string, xml: string) {
  const { client, binary, connect, contract } = this.names;
  const value = run(this, code);
  assert.deepEqual(await client.echo({ value }), value);
  assert.deepEqual(await binary.echo({ value }), value);
  let sent: string;
  const recorder = createServer(async (request, response) => {
    sent = await text(request);
    response.writeHead(404).end();
  });
  const address = `http://127.0.0.1:${await listening(this, recorder)}`;
  await assert.rejects(connect(contract, { address, binding: basicHttp() }).echo({ value }));
  assertSays(plain(sent), `<value>${oneLine(xml)}</value>`);
}

Then(/^`(.+)` travels as `(.+)`$/, travels);
Then(/^`(.+)` travels as:$/, travels);

function send(world: KeelsonWorld, xml: string) {
  return postBody(
    world,
    'http://tempuri.org/IEcho/echo',
    `<t:echo xmlns:t="http://tempuri.org/" xmlns="http://schemas.datacontract.org/2004/07/" xmlns:i="http://www.w3.org/2001/XMLSchema-instance"
      xmlns:z="http://schemas.microsoft.com/2003/10/Serialization/"><t:value>${xml}</t:value></t:echo>`,
  );
}

Then(/^`(.+)` arrives as `(.+)`$/, async function (this: KeelsonWorld, xml: string, code: string) {
  await send(this, xml);
  assert.deepEqual(this.names.arrived, run(this, code), this.names.response.text);
});

Then(/^`(.+)` is refused, saying `(.+)`$/, async function (this: KeelsonWorld, xml: string, phrase: string) {
  await send(this, xml);
  assertSays(this.names.response.text, `DeserializationFailed…${phrase}`);
});
