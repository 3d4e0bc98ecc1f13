import assert from 'node:assert/strict';
import { defineParameterType, Given, Then, When } from '@cucumber/cucumber';
import { memoryProvider, openSettings } from '@keelson/settings';
import { defaultTradeDates, tradeDateSettings } from '@keelson/trade-dates';
import type { KeelsonWorld } from '../support/world.js';

type DeskWorld = KeelsonWorld & { now: Date; deployed?: object };

defineParameterType({
  name: 'day',
  regexp: /\d\d\/\d\d\/\d{4}/,
  transformer: (text) => text.split('/').reverse().join('-'),
});

Given("today's date is {day}", function (this: DeskWorld, day: string) {
  this.now = new Date(`${day}T12:00:00Z`);
});

Given("the desk's start offset is {int} day(s)", function (this: DeskWorld, startOffsetDays: number) {
  this.deployed = { startOffsetDays };
});

Given("the machine's time zone is {word}", (zone: string) => {
  process.env.TZ = zone;
});

When('I create a trade', async function (this: DeskWorld) {
  const providers = [memoryProvider({ ...this.deployed })];
  const { values } = await openSettings(tradeDateSettings, { providers });
  this.result = defaultTradeDates({ settings: values, clock: () => this.now });
});

Then('the resultant {word} date should be {day}', function (this: DeskWorld, which: string, day: string) {
  assert.equal(this.result[`${which}Date`], day);
});
