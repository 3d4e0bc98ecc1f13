import assert from 'node:assert/strict';
import { Given, Then, When, type DataTable } from '@cucumber/cucumber';
import { defineContract, implement, types, wsHttp } from '@keelson/services';
import { run } from '../support/names.js';
import { assertSays } from '../support/text.js';
import type { KeelsonWorld } from '../support/world.js';
import { csharp, literal } from './csharp.js';
import { endpointFor } from './hosting.js';

function connect(world: KeelsonWorld, contract: string, binding: string, setUp = '', callbacks = 'null') {
  world.throwUnexpected();
  const { endpoint, ca, clientCertificate, strangerCertificate } = world.names;
  const certificates = Object.entries(ca ? { clientCertificate, strangerCertificate } : {}).map(
    ([name, { key, cert }]) => `var ${name} = Certificate(${literal(`${cert}\n${key}`)});`,
  );
  return csharp(
    world,
    `${certificates.join('')}
    var address = ${literal(endpoint.address)};
    var callbacks = ${callbacks === 'null' ? '(object)null' : callbacks};
    var client = Connect<${contract}>(${binding}, address, credentials => {
      ${ca ? `Trust(credentials, ${literal(ca)});` : ''} ${setUp};
    }, callbacks);`,
  );
}

Given(
  /^\.NET connects to `([^`]+)` over `([^`]+)`(?: with `([^`]+)`)?(?:,? and the callbacks `([^`]+)`)?$/,
  function (this: KeelsonWorld, contract: string, binding: string, setUp, callbacks) {
    return connect(this, contract, binding, setUp ?? undefined, callbacks ?? undefined);
  },
);

Given(/^\.NET has `(.+)` as `(\w+)`$/, function (this: KeelsonWorld, code: string, variable: string) {
  return csharp(this, `var ${variable} = ${literal(run(this, code))};`);
});

function attempt(this: KeelsonWorld, code: string) {
  return this.attempt(async () => (await csharp(this, code)).value);
}

When(/^\.NET calls `(.+)`$/, function (this: KeelsonWorld, call: string) {
  return attempt.call(this, `client.${call}`);
});

When(/^\.NET runs `(.+)`$/, attempt);
When('.NET runs:', attempt);

Then(/^\.NET gets `(.+)`$/, async function (this: KeelsonWorld, expected: string) {
  this.throwUnexpected();
  assert.equal(this.result, (await csharp(this, expected)).value);
});

Then(/^in \.NET `(.+)` is `(.+)`$/, async function (this: KeelsonWorld, code: string, expected: string) {
  this.throwUnexpected();
  const { texts } = await csharp(this, `new[] { Description.Of(${code}), Description.Of(${expected}) }`);
  assert.equal(texts[0], texts[1]);
});

Then(
  /^\.NET catches `(.+)`, saying `(.+)`$/,
  async function (this: KeelsonWorld, type: string, phrase: string) {
    const { message } = this.expectFailure();
    assert.equal(message.split(':')[0], type, message);
    assertSays(message, phrase);
    await csharp(this, `var error = (${type})Script.Thrown;`);
  },
);

/** A service that keeps what it is given in `received`, and gives a value of its own. */
function valueService(type, value, received: unknown[], endpoint) {
  const contract = defineContract('IValue', { Put: { input: { value: type } }, Get: { output: type } });
  const implementation = { Put: (input) => received.push(input.value), Get: () => value };
  return implement(contract, implementation, { endpoints: [endpoint] });
}

Then(
  /^each side gets the other's value, between `(.+)` and `(.+)`:$/,
  async function (this: KeelsonWorld, ours: string, theirs: string, table: DataTable) {
    const { address, binding } = endpointFor(run(this, ours));
    const rows = table.rows().map(([code, type, value]) => ({ code, type, value, received: [] }));
    const { endpoints } = await this.names.serve(
      rows.map(({ type, value, received }, index) =>
        valueService(run(this, type), run(this, value), received, { address: address + index, binding }),
      ),
    );
    const exchanges = rows.map(
      ({ code }, index) => `.. Exchange(${theirs}, ${literal(endpoints[index].address)}, ${code})`,
    );
    const { texts } = await csharp(this, `(string[])[${exchanges.join(',\n')}]`);
    for (const [index, { code, value, received }] of rows.entries()) {
      assert.deepEqual({ [code]: received }, { [code]: [run(this, value)] });
      assert.deepEqual({ [value]: texts[2 * index + 1] }, { [value]: texts[2 * index] });
    }
    // Or else .NET's descriptions could agree by leaving something out.
    assert.equal(new Set(texts).size, rows.length, 'Two rows have one description in .NET.');
  },
);

/** A request to IValue.Put in binary XML, whose list holds the first strings of the static dictionary, by their ids. */
function listOfStaticStrings(count: number) {
  const text = (value: string) => [value.length, ...Buffer.from(value)];
  const start = (name: string, namespace: string) => [0x40, ...text(name), 0x08, ...text(namespace)];
  const item = start('string', 'http://schemas.microsoft.com/2003/10/Serialization/Arrays');
  const soap = 'http://www.w3.org/2003/05/soap-envelope';
  const ids = Array.from({ length: count }, (_, index) => index * 2);
  return Buffer.from([
    ...[...start('Envelope', soap), ...start('Header', soap)],
    ...start('Action', 'http://www.w3.org/2005/08/addressing'),
    ...[0x99, ...text('http://tempuri.org/IValue/Put'), 0x01, ...start('Body', soap)],
    ...[...start('Put', 'http://tempuri.org/'), ...start('value', 'http://tempuri.org/')],
    ...ids.flatMap((id) => [...item, 0xab, ...(id < 0x80 ? [id] : [(id & 0x7f) | 0x80, id >> 7])]),
    ...[0x01, 0x01, 0x01, 0x01],
  ]);
}

Then(
  'the host and .NET read the same {int} strings from the static dictionary, and no more',
  async function (this: KeelsonWorld, count: number) {
    const received = [];
    const endpoint = endpointFor(wsHttp({ encoding: 'binary' }));
    const host = await this.names.serve([valueService(types.array(types.string()), [], received, endpoint)]);
    const headers = { 'content-type': 'application/soap+msbin1' };
    const post = async (body) =>
      (await fetch(host.endpoints[0].address, { method: 'POST', headers, body })).text();
    const read = (body: Buffer) => csharp(this, `ReadBinary("${body.toString('hex')}")`);

    await post(listOfStaticStrings(count));
    const { texts } = await read(listOfStaticStrings(count));
    assert.equal(texts.length, count);
    assert.deepEqual(received, [texts]);
    assertSays(await post(listOfStaticStrings(count + 1)), 'is in no dictionary');
    await assert.rejects(read(listOfStaticStrings(count + 1)), /^Error: XmlException.*static dictionary/);
  },
);
