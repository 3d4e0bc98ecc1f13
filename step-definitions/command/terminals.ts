// Programs that keep running, each in a named terminal.
import assert from 'node:assert/strict';
import { Then, When } from '@cucumber/cucumber';
import { eventually, succeeds } from '../support/processes.js';
import { assertSays } from '../support/text.js';
import type { KeelsonWorld } from '../support/world.js';
import { shell } from './command.js';

export type TerminalWorld = KeelsonWorld & { terminals?: Record<string, ReturnType<typeof shell>> };

When(/^the (\w+) terminal runs `(.+)`$/, function (this: TerminalWorld, name: string, command: string) {
  (this.terminals ??= {})[name] = shell(this, `exec ${command}`, { measured: false });
});

function shows(this: TerminalWorld, name: string, text: string) {
  const { outcome } = this.terminals[name];
  return eventually(() => assertSays(outcome.stdout + outcome.stderr, text), 30_000);
}

Then(/^the (\w+) terminal shows `(.+)`$/, shows);
Then(/^the (\w+) terminal shows:$/, shows);

Then(
  /^the (\w+) terminal shows its address, which is now \$ADDRESS$/,
  async function (this: TerminalWorld, name: string) {
    const { outcome } = this.terminals[name];
    const address = () => /[\w.]+:\/\/[^\s"]+(?=[\s"])/.exec(outcome.stdout)?.[0];
    await eventually(() => assert.ok(address(), outcome.stderr), 30_000);
    process.env.ADDRESS = address();
  },
);

When(/^I press Ctrl\+C in the (\w+) terminal$/, function (this: TerminalWorld, name: string) {
  this.terminals[name].child.kill('SIGINT');
});

Then(/^the program in the (\w+) terminal ends well$/, async function (this: TerminalWorld, name: string) {
  await succeeds(this.terminals[name]);
});
