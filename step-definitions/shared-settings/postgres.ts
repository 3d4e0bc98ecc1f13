import assert from 'node:assert/strict';
import { AfterAll, Before, Then, When, type DataTable } from '@cucumber/cucumber';
import pg from 'pg';
import { Cluster } from '../../scripts/postgres.js';
import { name } from '../support/names.js';
import { eventually, programFile, start, succeeds } from '../support/processes.js';
import type { SharingWorld } from './world.js';

// Each of cucumber's workers has its own server, so a scenario can stop it.
let cluster: Cluster | undefined;
AfterAll(() => cluster?.remove());

Before({ tags: '@postgres' }, async function (this: SharingWorld) {
  cluster ??= await Cluster.create();
  await cluster.start();
  this.database = process.env.DATABASE = await cluster.newDatabase();
  name(this, { database: this.database, pg });
});

export const sql = (world: SharingWorld, text: string) => cluster.query(world.database, text);

When('PostgreSQL stops', () => cluster.stop());
When('PostgreSQL starts again', () => cluster.start());

When(/^someone runs the SQL `(.+)`$/, async function (this: SharingWorld, text: string) {
  await sql(this, text.replace('THIS_DATABASE', new URL(this.database).pathname.slice(1)));
});

Then(/^the SQL `(.+)` finds:$/, function (this: SharingWorld, text: string, table: DataTable) {
  this.throwUnexpected();
  const asText = (row) =>
    Object.fromEntries(Object.entries(row).map(([column, cell]) => [column, String(cell ?? '')]));
  return eventually(async () => assert.deepEqual((await sql(this, text)).map(asText), table.hashes()), 3000);
});

function startProgram(world: SharingWorld, body: string) {
  const code = `import { postgresProvider } from '@keelson/settings-postgres';\n${world.app.program(
    `const providers = [postgresProvider({ connectionString: process.env.DATABASE, user: 'Ada' })];
    const settings = await openSettings(definition, { ...options, providers, watch: true });\n${body}`,
  )}`;
  return start(world, process.execPath, [programFile(world, code)]);
}

When(
  "{int} of Ada's machines start at once on the empty database, and each adds 1 to {string} {int} times",
  async function (this: SharingWorld, count: number, name: string, times: number) {
    const body = `for (let n = 0; n < ${times}; n++) await settings.update(${JSON.stringify(name)}, (count) => count + 1);`;
    await Promise.all(Array.from({ length: count }, () => succeeds(startProgram(this, body))));
  },
);

When(
  "PostgreSQL crashes and restarts {int} times while {int} of Ada's machines save {int} settings in turn",
  async function (this: SharingWorld, crashes: number, count: number, settings: number) {
    // A save that fails is not tried again, so a value is there only if its own save stored it.
    const writer = (first: number) => `
      settings.failed.subscribe(() => {});
      for (let n = ${first}; n < ${settings}; n += ${count}) {
        await new Promise((resume) => setTimeout(resume, 5));
        await settings.update('key' + n, () => n).then(
          () => console.log(n),
          ({ code }) => (console.log(code), new Promise((resume) => setTimeout(resume, 100))),
        );
        if (process.stdin.readableEnded) break;
      }`;
    const writers = Array.from({ length: count }, (_, first) =>
      startProgram(this, `process.stdin.resume();${writer(first)}`),
    );
    const eachSavesMore = () => {
      const marks = writers.map(({ outcome }) => outcome.stdout.length);
      const isBusy = ({ outcome }, index) => /(\d+\n){5}$/.test(outcome.stdout.slice(marks[index]));
      return eventually(() => assert.ok(writers.every(isBusy), writers[0].outcome.stderr), 30_000);
    };
    for (let crash = 0; crash < crashes; crash++) {
      await eachSavesMore();
      await cluster.stop('SIGQUIT');
      await cluster.start();
    }
    await eachSavesMore();
    for (const { child } of writers) child.stdin.end();
    this.result = (await Promise.all(writers.map(succeeds))).flatMap(({ stdout }) =>
      stdout.trim().split('\n'),
    );
  },
);

Then(
  'some saves failed as {string}, and every save that returned is there',
  async function (this: SharingWorld, code: string) {
    const returned = this.result.filter((line) => /^\d+$/.test(line));
    assert.deepEqual([...new Set(this.result.filter((line) => !returned.includes(line)))], [code]);
    const stored = new Map(
      (await sql(this, 'SELECT name, value::text FROM keelson.settings')).map(({ name, value }) => [
        name,
        value,
      ]),
    );
    assert.deepEqual(
      returned.map((n) => stored.get(`key${n}`)),
      returned,
    );
    this.log(`${returned.length} saves returned, and ${this.result.length - returned.length} failed.`);
  },
);
