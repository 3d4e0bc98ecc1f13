import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import http from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { Given, Then, When, type DataTable } from '@cucumber/cucumber';
import { run, runAsync } from '../support/names.js';
import { eventually } from '../support/processes.js';
import { assertSays } from '../support/text.js';
import { sql } from './postgres.js';
import { startServer, textUnder, type SharingWorld } from './world.js';

When('the service stops', function (this: SharingWorld) {
  return this.servers[0].close();
});

When(/^the service starts again(?: with `(.+)`)?$/, function (this: SharingWorld, options: string | null) {
  if (options) this.serverOptions = run(this, options);
  return startServer(this, Number(new URL(this.servers[0].address).port));
});

function changeFile(folder: string, prefix: string, change: (text: string) => string) {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const path = join(
    folder,
    files.find((file) => file.startsWith(prefix) && file.endsWith('.json')),
  );
  writeFileSync(path, change(readFileSync(path, 'utf8')));
}

When(
  /^the service's file for (\w+) is changed by `(.+)`$/,
  function (this: SharingWorld, user: string, code: string) {
    changeFile('data/users', user.toLowerCase(), run(this, code));
  },
);

When(
  /^the offline copy in "(.+)" is changed by `(.+)`$/,
  function (this: SharingWorld, folder: string, code: string) {
    changeFile(folder, '', run(this, code));
  },
);

Given(
  /^the request `(GET|POST) (\S+)` is sent(?: with `(.+)`)?$/,
  async function (this: SharingWorld, method: string, path: string, code: string | null) {
    const { token, body, ...headers } = await runAsync(this, code ?? '{}');
    if (token) headers.authorization = `Bearer ${token}`;
    if (body) headers['content-type'] = 'application/json';
    const answer: http.IncomingMessage = await new Promise((resolve, reject) =>
      http
        .request(new URL(path, this.names.address), { method, headers, agent: false }, resolve)
        .on('error', reject)
        .end(body && JSON.stringify(body)),
    );
    this.result = { status: answer.statusCode, text: await text(answer), headers: answer.headers };
    this.names.answer = this.result;
  },
);

Then(/^it gets (\d+), saying `(.+)`$/, function (this: SharingWorld, status: number, phrase: string) {
  assertSays(this.result.text, phrase);
  assert.equal(this.result.status, Number(status));
});

Then("the service's log has:", function (this: SharingWorld, table: DataTable) {
  const matches = (entry, row) =>
    Object.entries(row).every(([key, cell]) => cell === '' || String(entry[key]) === cell);
  return eventually(() => {
    for (const row of table.hashes())
      assert.ok(
        this.logged.some((entry) => matches(entry, row)),
        JSON.stringify(this.logged),
      );
  }, 3000);
});

Then(/^the service's log says `(.+)`$/, function (this: SharingWorld, phrase: string) {
  assertSays(JSON.stringify(this.logged), phrase);
});

Then("the service's log never holds {string} or a token", function (this: SharingWorld, secret: string) {
  const log = JSON.stringify(this.logged);
  assert.ok(log.includes('"saved"') && !log.includes(secret) && !log.includes('eyJ'), log);
});

Then(
  'the storage holds {string} {int} time(s)',
  async function (this: SharingWorld, secret: string, count: number) {
    this.throwUnexpected();
    const everything = this.database
      ? JSON.stringify(
          await sql(
            this,
            'SELECT s::text FROM keelson.settings s UNION ALL SELECT h::text FROM keelson.settings_history h',
          ),
        )
      : textUnder('data');
    assert.equal(everything.split(secret).length - 1, count, everything);
  },
);

Then('only their owner can read the files under {string}', (folder: string) => {
  const modes = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map(
    (path) => statSync(join(folder, path)).mode & 0o077,
  );
  assert.deepEqual(new Set(modes), new Set([0]));
});

When('any service is updated', async function (this: SharingWorld) {
  const [old] = this.servers;
  await old?.close();
  if (old) await startServer(this, Number(new URL(old.address).port));
});

Given(/^in its place a server answers with `(.+)`$/, async function (this: SharingWorld, code: string) {
  const server = http
    .createServer(run(this, code))
    .listen(Number(new URL(this.names.address).port), '127.0.0.1');
  this.cleanUps.push(() => server.close().closeAllConnections());
  await once(server, 'listening');
});
