import assert from 'node:assert/strict';
import { createServer } from 'node:http';
import { pathToFileURL } from 'node:url';
import { Given, Then, When, type DataTable } from '@cucumber/cucumber';
import { basicHttp, defineContract } from '@keelson/services';
import { importService } from '@keelson/services/import';
import { transformSync } from 'esbuild';
import { name, run } from '../support/names.js';
import { programFile } from '../support/processes.js';
import { assertSays } from '../support/text.js';
import type { KeelsonWorld } from '../support/world.js';
import { host } from './hosting.js';
import { listening } from './network.js';

/** Saves the code as contracts.ts and runs it. `imported` is what importService gave, and `generated` is the module. */
When(
  /^I import `([^`]+)`(?: with `(.+)`)?$/,
  function (this: KeelsonWorld, source: string, options: string | null) {
    return this.attempt(async () => {
      const imported = await importService(run(this, source), run(this, options ?? '{}'));
      this.write('contracts.ts', imported.code);
      const module = programFile(this, transformSync(imported.code, { loader: 'ts' }).code);
      name(this, { imported, generated: await import(pathToFileURL(module).href) });
    });
  },
);

const withoutLayout = (code: string) => code.replace(/\s+/g, ' ').replace(/, ([}\]])/g, ' $1');

function codeHas(this: KeelsonWorld, code: string) {
  this.throwUnexpected();
  assertSays(withoutLayout(this.names.imported.code), withoutLayout(code));
}

Then('the generated code has:', codeHas);
Then(/^the generated code has `(.+)`$/, codeHas);

Then(/^the import warns `(.+)`$/, function (this: KeelsonWorld, phrase: string) {
  this.throwUnexpected();
  assertSays(this.names.imported.warnings.join('\n'), phrase);
});

Then('the import has no warnings', function (this: KeelsonWorld) {
  this.throwUnexpected();
  assert.deepEqual(this.names.imported.warnings, []);
});

Given(
  'a service with metadata has an operation that echoes each of these:',
  async function (this: KeelsonWorld, table: DataTable) {
    const rows = table.hashes().map((row, index) => ({
      key: `echo${index + 1}`,
      type: run(this, row.type),
      value: run(this, row.value),
    }));
    const operations = rows.map(({ key, type }) => [key, { input: { value: type }, output: type }]);
    const arrived = {};
    name(this, {
      echoes: { rows, arrived },
      contract: defineContract('IEcho', Object.fromEntries(operations)),
      implementation: Object.fromEntries(rows.map(({ key }) => [key, ({ value }) => (arrived[key] = value)])),
    });
    await host(this, basicHttp(), { metadata: true });
  },
);

Then(
  'each value arrives and comes back unchanged through the generated code',
  async function (this: KeelsonWorld) {
    this.throwUnexpected();
    const { connect, generated, echoes } = this.names;
    const client = connect(generated.IEcho, generated.endpoints.BasicHttpBinding_IEcho);
    for (const { key, value } of echoes.rows)
      assert.deepEqual([key, await client[key]({ value }), echoes.arrived[key]], [key, value, value]);
  },
);

Given('a server at `elsewhere` counts its `visits`', async function (this: KeelsonWorld) {
  const server = createServer((_, response) => response.writeHead(404).end());
  server.on('connection', () => this.names.visits++);
  name(this, { visits: 0, elsewhere: `http://127.0.0.1:${await listening(this, server)}` });
});

Given(/^the shell has `(.+)` as \$(\w+)$/, function (this: KeelsonWorld, code: string, variable: string) {
  this.throwUnexpected();
  process.env[variable] = run(this, code);
});
