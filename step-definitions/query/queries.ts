import assert from 'node:assert/strict';
import { PassThrough } from 'node:stream';
import { type DataTable, Given, Then, When } from '@cucumber/cucumber';
import { name, run, runAsync } from '../support/names.js';
import { eventually, programFile, start, succeeds } from '../support/processes.js';
import type { KeelsonWorld } from '../support/world.js';

type QueryWorld = KeelsonWorld & { counter: { read: number; isClosed: boolean } };

/** A query's elements. A group is shown as its key and its elements. */
async function contents(result) {
  const isQuery = typeof result?.selectMany === 'function';
  if (!isQuery) return result;
  const elements = await Promise.all((await result.toArray()).map(contents));
  return 'key' in result ? { key: result.key, elements } : elements;
}

Given(/^these (\w+):$/, function (this: QueryWorld, plural: string, table: DataTable) {
  const read = (heading: string, cell: string) =>
    cell === '' ? null : heading.endsWith('s') ? cell.split(', ') : /^\d+$/.test(cell) ? Number(cell) : cell;
  const rows = table
    .hashes()
    .map((row) => Object.entries(row).map(([heading, cell]) => [heading, read(heading, cell)]));
  name(this, { [plural]: rows.map((row) => Object.fromEntries(row)) });
});

Given('`naturals` counts from 1 for ever', function (this: QueryWorld) {
  const counter = (this.counter = { read: 0, isClosed: false });
  function* naturals() {
    try {
      for (;;) yield ++counter.read;
    } finally {
      counter.isClosed = true;
    }
  }
  name(this, { naturals });
});

Given(/^`silent` is a (Node|web) stream that sends nothing$/, function (this: QueryWorld, kind: string) {
  const counter = (this.counter = { read: 0, isClosed: false });
  const close = () => void (counter.isClosed = true);
  name(this, {
    silent: kind === 'Node' ? new PassThrough().on('close', close) : new ReadableStream({ cancel: close }),
  });
});

When(/^I query `(.+)`$/, function (this: QueryWorld, code: string) {
  return this.attempt(async () => contents(await run(this, code)));
});

When('I query:', function (this: QueryWorld, code: string) {
  return this.attempt(async () => contents(await run(this, code)));
});

When(/^I (?:only )?write `(.+)`$/, function (this: QueryWorld, code: string) {
  return this.attempt(() => void run(this, code));
});

Then(/^`(.+)` gives `(.+)`$/, async function (this: QueryWorld, code: string, expected: string) {
  this.throwUnexpected();
  assert.deepEqual(await contents(await runAsync(this, code)), run(this, expected));
});

Then('the resulting rows are:', function (this: QueryWorld, table: DataTable) {
  this.throwUnexpected();
  const text = (cell) => (Array.isArray(cell) ? cell.join(', ') : String(cell ?? ''));
  const rows = this.result.map((row) =>
    Object.fromEntries(Object.entries(row).map(([key, cell]) => [key, text(cell)])),
  );
  assert.deepEqual(rows, table.hashes());
});

Then('{int} number(s) was/were read', function (this: QueryWorld, count: number) {
  assert.equal(this.counter.read, count);
});

Then('the source is closed', function (this: QueryWorld) {
  return eventually(() => assert.ok(this.counter.isClosed), 2000);
});

Then(
  /^with a heap of (\d+) MB and ([\d,]+) `lines` of 1 kB, each of these has its answer:$/,
  async function (this: QueryWorld, heap: number, count: string, table: DataTable) {
    const code = `import { fromAsync } from '@keelson/query/async';
      async function* lines() {
        for (let id = 0; id < ${count.replaceAll(',', '')}; id++) yield { id, text: new Array(128).fill(id) };
      }
      ${table
        .rows()
        .map(([query]) => `console.log(JSON.stringify(await ${query}));`)
        .join('\n')}`;
    const { stdout } = await succeeds(
      start(this, process.execPath, [`--max-old-space-size=${heap}`, programFile(this, code)]),
    );
    assert.deepEqual(
      stdout.trim().split('\n'),
      table.rows().map(([, answer]) => answer),
    );
  },
);
