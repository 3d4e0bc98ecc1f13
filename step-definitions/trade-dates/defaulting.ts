import assert from 'node:assert/strict';
import { type DataTable, Given, Then, When } from '@cucumber/cucumber';
import { clock } from '@keelson/steps';
import { formatDate } from '@keelson/trade-dates';
import { deploy, deskOf, type DeskWorld } from './desk.js';

Given("the desk's start offset is {int} day(s)", function (this: DeskWorld, startOffsetDays: number) {
  deploy(this, { startOffsetDays });
});

Given("the desk's settings are:", function (this: DeskWorld, json: string) {
  deploy(this, JSON.parse(json));
});

Given(/^the desk's settings are `(.+)`$/, function (this: DeskWorld, json: string) {
  deploy(this, JSON.parse(json));
});

Given("the machine's time zone is {word}", (zone: string) => {
  process.env.TZ = zone;
});

Given('it is {word} UTC on {date}', (time: string, day: string) => clock.set(`${day}T${time}Z`));

function createTrade(world: DeskWorld, trade: object) {
  return world.attempt(() => deskOf(world).tradeDates({ culture: 'en-GB', ...trade }));
}

When('I create a trade', function (this: DeskWorld) {
  return createTrade(this, {});
});

When('I create a trade in {string}', function (this: DeskWorld, product: string) {
  return createTrade(this, { product });
});

When(
  'I create a trade with the {word} date {string}',
  function (this: DeskWorld, which: string, text: string) {
    return createTrade(this, { [`${which}Date`]: text });
  },
);

Then('the resultant {word} date should be {date}', function (this: DeskWorld, which: string, day: string) {
  this.throwUnexpected();
  assert.equal(this.result[`${which}Date`], day);
});

Then('these days were passed over:', function (this: DeskWorld, table: DataTable) {
  assert.deepEqual(
    this.result.passedOver.map(({ date, reason }) => [formatDate(date, 'en-GB'), reason]),
    table.rows(),
  );
});

Then('the explanation is:', function (this: DeskWorld, text: string) {
  assert.equal(this.result.explanation.join('\n'), text);
});
