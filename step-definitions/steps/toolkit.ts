import assert from 'node:assert/strict';
import { Given, Then, When, type DataTable } from '@cucumber/cucumber';
import { clock, compareTable, listFrom, objectFrom } from '@keelson/steps';
import { evaluate } from '../support/code.js';
import type { KeelsonWorld } from '../support/world.js';

type TableWorld = KeelsonWorld & { schema: any; actual: object[] };

for (const kind of ['date', 'number', 'money']) {
  Then(`the ${kind} {${kind}} is {value}`, (actual: unknown, expected: unknown) =>
    assert.deepEqual(actual, expected),
  );
}

When('the clock advances by {word}', (duration: string) => clock.advance(duration));
Then('the clock says {string}', (moment: string) => assert.equal(clock.now().toISOString(), moment));
Then('the clock tells the real time', () => assert.ok(Math.abs(clock.now().getTime() - Date.now()) < 5000));

Given(/^the schema `(.+)`$/, function (this: TableWorld, code: string) {
  this.schema = evaluate(code);
});

When(/^(a list|an object) is made from:$/, function (this: TableWorld, what: string, table: DataTable) {
  return this.attempt(() => (what === 'a list' ? listFrom : objectFrom)(table, this.schema));
});

Given('the actual rows {value}', function (this: TableWorld, rows: object[]) {
  this.actual = rows;
});

When(
  /^they are compared (in order|in any order) with:$/,
  function (this: TableWorld, order: string, table: DataTable) {
    return this.attempt(() => compareTable(table, this.actual, { ordered: order === 'in order' }));
  },
);

Then('they match', function (this: TableWorld) {
  this.throwUnexpected();
});

Then('the error reads:', function (this: TableWorld, message: string) {
  assert.equal(this.expectFailure().message, message);
});
