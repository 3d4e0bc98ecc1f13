import assert from 'node:assert/strict';
import { Given, Then, When } from '@cucumber/cucumber';
import { memoryProvider, openSettings } from '@keelson/settings';
import { clock } from '@keelson/steps';
import { defaultTradeDates, tradeDateSettings } from '@keelson/trade-dates';
import type { KeelsonWorld } from '../support/world.js';

type DeskWorld = KeelsonWorld & { deployed?: object };

Given("the desk's start offset is {int} day(s)", function (this: DeskWorld, startOffsetDays: number) {
  this.deployed = { startOffsetDays };
});

Given("the machine's time zone is {word}", (zone: string) => {
  process.env.TZ = zone;
});

When('I create a trade', async function (this: DeskWorld) {
  const providers = [memoryProvider({ ...this.deployed })];
  const { values } = await openSettings(tradeDateSettings, { providers });
  this.result = defaultTradeDates({ settings: values, clock: clock.now });
});

Then('the resultant {word} date should be {date}', function (this: DeskWorld, which: string, day: string) {
  assert.equal(this.result[`${which}Date`], day);
});
