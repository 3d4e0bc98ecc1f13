import assert from 'node:assert/strict';
import { once } from 'node:events';
import { setImmediate as turn } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { Given, Then, When } from '@cucumber/cucumber';
import * as threading from '@keelson/threading';
import type { TerminalWorld } from '../command/terminals.js';
import { name, namesFor, run, runAsync } from '../support/names.js';
import { programFile } from '../support/processes.js';
import type { KeelsonWorld } from '../support/world.js';

const moduleOf = (world: KeelsonWorld, code: string) =>
  programFile(world, `import { ${Object.keys(threading).join(', ')} } from '@keelson/threading';\n${code}`);

// A scenario's pool is made when it is first used, unless a step has given it options.
namesFor(['threading'], (world) => {
  let pool: threading.ThreadPool | undefined;
  const makePool = (options: threading.PoolOptions) => {
    const made = (pool = new threading.ThreadPool(world.names.work, options));
    world.cleanUps.push(() => made.terminate());
    return made;
  };
  Object.defineProperty(world.names, 'pool', { get: () => pool ?? makePool({ maxThreads: 4 }) });
  return { ...threading, makePool, once, log: [] };
});

Given('this work for the threads:', function (this: KeelsonWorld, code: string) {
  name(this, { work: moduleOf(this, code) });
});

Given(/^a pool with `(.+)`$/, function (this: KeelsonWorld, options: string) {
  return this.attempt(() => this.names.makePool(run(this, options)));
});

Given(
  /^a Worker whose `workerData` is `(.+)` runs:$/,
  function (this: KeelsonWorld, data: string, code: string) {
    const program = moduleOf(this, `import { parentPort, workerData } from 'node:worker_threads';\n${code}`);
    const worker = new Worker(program, { workerData: run(this, data) });
    this.cleanUps.push(() => worker.terminate());
    name(this, { worker });
  },
);

/** A later step says how it ends, so a failure meanwhile is not unhandled. */
When(/^`(\w+)` starts `(.+)`$/, function (this: KeelsonWorld, variable: string, code: string) {
  const started = runAsync(this, code);
  started.catch(() => undefined);
  name(this, { [variable]: started });
});

Then(/^`(\w+)` is still waiting$/, async function (this: KeelsonWorld, variable: string) {
  const turns = async () => (await turn(), await turn(), 'waiting');
  assert.equal(await Promise.race([this.names[variable].then(() => 'ended'), turns()]), 'waiting');
});

When(/^the program in the (\w+) terminal is killed$/, function (this: TerminalWorld, terminal: string) {
  this.terminals[terminal].child.kill('SIGKILL');
  return this.terminals[terminal].ended;
});
