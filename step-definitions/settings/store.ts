import assert from 'node:assert/strict';
import { Given, Then, When, type DataTable } from '@cucumber/cucumber';
import { evaluate } from '../support/code.js';
import { eventually, startApp, succeeds } from '../support/processes.js';
import { assertSays } from '../support/text.js';
import type { KeelsonWorld } from '../support/world.js';

Given(
  'an earlier run saved {string} as {value}',
  async function (this: KeelsonWorld, name: string, value: unknown) {
    const settings = await this.app.open();
    settings.values[name] = value;
    await settings.save();
    await settings.close();
  },
);

When(/^the app (?:starts|restarts)$/, function (this: KeelsonWorld) {
  return this.attempt(() => this.app.start());
});

When('{string} is set to {value}', function (this: KeelsonWorld, name: string, value: unknown) {
  return this.attempt(() => void (this.app.settings.values[name] = value));
});

When('{string} is saved as {value}', function (this: KeelsonWorld, name: string, value: unknown) {
  return this.attempt(() => ((this.app.settings.values[name] = value), this.app.settings.save()));
});

When(/^the app (save|reload|upgrade|close)s$/, function (this: KeelsonWorld, operation: string) {
  return this.attempt(() => this.app.settings[operation]());
});

When('the app resets {string}', function (this: KeelsonWorld, name: string) {
  return this.attempt(() => this.app.settings.reset(name));
});

When('the app resets everything', function (this: KeelsonWorld) {
  return this.attempt(() => this.app.settings.reset());
});

When(
  'another process saves {string} as {value}',
  async function (this: KeelsonWorld, name: string, value: unknown) {
    await succeeds(
      startApp(
        this,
        `settings.values[${JSON.stringify(name)}] = ${JSON.stringify(value)}; await settings.save();`,
      ),
    );
  },
);

When('the app runs this in a process of its own:', async function (this: KeelsonWorld, body: string) {
  this.outcome = await succeeds(startApp(this, body));
});

Then('{string} is {value}', function (this: KeelsonWorld, name: string, value: unknown) {
  this.throwUnexpected();
  assert.deepEqual(this.app.settings.values[name], value);
});

Then('{string} soon becomes {value}', function (this: KeelsonWorld, name: string, value: unknown) {
  return eventually(() => assert.deepEqual(this.app.settings.values[name], value));
});

Then(
  'after a restart {string} is {value}',
  async function (this: KeelsonWorld, name: string, value: unknown) {
    this.throwUnexpected();
    await this.app.start();
    assert.deepEqual(this.app.settings.values[name], value);
  },
);

Then('the result is {value}', function (this: KeelsonWorld, value: unknown) {
  this.throwUnexpected();
  assert.deepEqual(typeof this.result === 'string' ? this.relative(this.result) : this.result, value);
});

Then('the unsaved settings are {value}', function (this: KeelsonWorld, names: string[]) {
  assert.deepEqual(this.app.settings.unsaved, names);
});

Then('{string} is explained as:', function (this: KeelsonWorld, name: string, table: DataTable) {
  const { overridden, ...winner } = this.app.settings.explain(name);
  assert.deepEqual(
    [winner, ...overridden].map(({ value, provider, location = '' }) => ({
      value,
      provider,
      location: this.relative(location),
    })),
    table.hashes().map((row) => ({ ...row, value: evaluate(row.value) })),
  );
});

Then('the paths are:', function (this: KeelsonWorld, table: DataTable) {
  assert.deepEqual(JSON.parse(this.relative(JSON.stringify(this.app.settings.paths))), table.rowsHash());
});

Then(
  /^it fails with "([\w-]+)", saying `(.+)`$/,
  function (this: KeelsonWorld, code: string, phrase: string) {
    const error = this.expectFailure();
    assertSays(this.relative(error.message), phrase);
    assert.equal(error.code, code);
  },
);

Then(/^it fails, saying `(.+)`$/, function (this: KeelsonWorld, phrase: string) {
  assertSays(this.expectFailure().message, phrase);
});

Then('there are no problems', function (this: KeelsonWorld) {
  assert.deepEqual(this.app.settings.problems, []);
});

Then(
  /^the only problem is "([\w-]+)", saying `(.+)`$/,
  function (this: KeelsonWorld, code: string, phrase: string) {
    return eventually(() => {
      const { problems } = this.app.settings;
      assertSays(this.relative(problems.map(({ message }) => message).join('\n')), phrase);
      assert.deepEqual(
        problems.map((problem) => problem.code),
        [code],
      );
    }, 3000);
  },
);
