import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Given, Then, When } from '@cucumber/cucumber';
import { start } from '../support/processes.js';
import { checkout, type KeelsonWorld } from '../support/world.js';

const kit = join(checkout, 'node_modules/@cucumber/compatibility-kit/features');

/** The kit's samples, each with the number of scenarios that ended in each status, counted without our code. */
export function kitSamples() {
  const order = ['FAILED', 'AMBIGUOUS', 'UNDEFINED', 'PENDING', 'SKIPPED', 'PASSED'];
  const samples = readdirSync(kit).map((name) => {
    const path = join(kit, name, `${name}.ndjson`);
    const messages = readFileSync(path, 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const all = (kind: string) => messages.flatMap((message) => message[kind] ?? []);
    const totals: Record<string, number> = {};
    const finals = all('testCaseFinished').filter(({ willBeRetried }) => !willBeRetried);
    for (const { testCaseStartedId: id } of finals) {
      const seen = all('testStepFinished')
        .filter((step) => step.testCaseStartedId === id)
        .map((step) => step.testStepResult.status);
      const worst = (order.find((status) => seen.includes(status)) ?? 'PASSED').toLowerCase();
      const status =
        worst === 'passed' && all('testCaseStarted').find((each) => each.id === id).attempt > 0
          ? 'flaky'
          : worst;
      totals[status] = (totals[status] ?? 0) + 1;
    }
    if (all('pickle').length > finals.length) totals.notRun = all('pickle').length - finals.length;
    return { name, path, totals, succeeded: all('testRunFinished')[0].success };
  });
  assert.ok(samples.length > 40);
  return samples;
}

export async function generate(options: object) {
  return (await import('@keelson/living-docs')).generateDocs(options);
}

const withoutZeros = (totals: object) =>
  Object.fromEntries(Object.entries(totals).filter(([, count]) => count > 0));

const copySample = () => cpSync(join(import.meta.dirname, 'sample'), '.', { recursive: true });

Given('the sample shop', copySample);

Given('the sample shop has run, with the formatter writing "docs.html"', async function (this: KeelsonWorld) {
  copySample();
  const { stdout, stderr } = await start(
    this,
    process.execPath,
    [join(checkout, 'node_modules/@cucumber/cucumber/bin/cucumber.js')],
    { measured: true },
  ).ended;
  assert.match(stdout, /6 scenarios/, stderr);
});

Given(
  '{string} is the messages of the compatibility kit sample {string}',
  function (this: KeelsonWorld, path: string, name: string) {
    this.write(path, readFileSync(join(kit, name, `${name}.ndjson`)));
  },
);

When('{string} loses all after line {int}', function (this: KeelsonWorld, path: string, line: number) {
  this.write(path, readFileSync(path, 'utf8').split('\n').slice(0, line).join('\n'));
});

When('the site is made from {value}', function (this: KeelsonWorld, inputs: string[]) {
  return this.attempt(async () => {
    const docs = await generate({ inputs });
    this.write('docs.html', docs.html);
    return withoutZeros(docs.totals);
  });
});

Then('its totals are {value}', function (this: KeelsonWorld, totals: object) {
  this.throwUnexpected();
  assert.deepEqual(this.result, totals);
});

Then('every sample of the compatibility kit gives the totals of its messages', async () => {
  for (const { name, path, totals } of kitSamples())
    assert.deepEqual(withoutZeros((await generate({ inputs: [path] })).totals), totals, name);
});

Then('the file {string} holds no path of this machine', function (this: KeelsonWorld, path: string) {
  for (const place of [this.sandbox, checkout, 'file://'])
    assert.ok(!readFileSync(path, 'utf8').includes(place), place);
});
