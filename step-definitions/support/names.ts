import assert from 'node:assert/strict';
import { getEventListeners } from 'node:events';
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { Before, Given, Then, When } from '@cucumber/cucumber';
import { packageNames } from './code.js';
import { eventually } from './processes.js';
import type { KeelsonWorld } from './world.js';

const builtIn = { buffer, createInterface, createReadStream, getEventListeners, Readable, sleep, text };

export const name = (world: KeelsonWorld, values: object) => Object.assign(world.names, values);

/** Evaluates a scenario's code. It sees the names that later steps give, too, as a function in it may run then. */
export function run(world: KeelsonWorld, code: string) {
  return new Function('scope', `with (scope) return (() => { 'use strict'; return (${code}\n); })();`)(
    world.names,
  );
}

/** The same for code that may await. Statements need their own `return`. */
export function runAsync(world: KeelsonWorld, code: string, { isBody = false } = {}) {
  return run(world, `(async () => ${isBody ? `{${code}\n}` : `(${code})`})()`);
}

/** Gives the scenarios of some folders of features/ their own names. */
export function namesFor(areas: string[], make: (world: KeelsonWorld) => object) {
  Before(function (this: KeelsonWorld, { pickle }) {
    if (areas.some((area) => pickle.uri.includes(`features/${area}/`))) name(this, make(this));
  });
}

Before(function (this: KeelsonWorld) {
  name(this, { ...packageNames, ...builtIn });
});

async function define(this: KeelsonWorld, variable: string, code: string) {
  name(this, { [variable]: /^await /.test(code) ? await runAsync(this, code) : run(this, code) });
}

Given(/^`(\w+)` is `(.+)`$/, define);
Given(/^`(\w+)` is:$/, define);

Given('`signal` aborts after {int} ms', function (this: KeelsonWorld, delay: number) {
  const controller = new AbortController();
  setTimeout(() => controller.abort(new Error('The user gave up.')), delay);
  name(this, { signal: controller.signal });
});

When(/^I await `(.+)`$/, function (this: KeelsonWorld, code: string) {
  return this.attempt(() => runAsync(this, code));
});

When('I run this:', function (this: KeelsonWorld, code: string) {
  return this.attempt(() => runAsync(this, code, { isBody: true }));
});

Then(/^`(.+)` soon gives `(.+)`$/, function (this: KeelsonWorld, code: string, expected: string) {
  this.throwUnexpected();
  return eventually(async () => assert.deepEqual(await runAsync(this, code), run(this, expected)));
});
