import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { Given, Then, When } from '@cucumber/cucumber';
import { startApp, succeeds } from '../support/processes.js';
import type { KeelsonWorld } from '../support/world.js';

type WritersWorld = KeelsonWorld & {
  holder: ReturnType<typeof startApp>;
  lastReturned: number;
  waiting: Promise<unknown>;
};

/** Starts the processes, and lets them all go once every one has opened the settings. */
async function together(world: KeelsonWorld, count: number, body: string) {
  const code = `console.log('ready'); for await (const _ of process.stdin); const me = Number(process.argv[2]);\n${body}`;
  const writers = Array.from({ length: count }, (_, index) => startApp(world, code, String(index)));
  await Promise.all(writers.map((writer) => writer.prints('ready')));
  for (const { child } of writers) child.stdin.end();
  await Promise.all(writers.map(succeeds));
}

When(
  '{int} processes each save {int} settings of their own, one at a time',
  function (this: KeelsonWorld, count: number, each: number) {
    const save = `settings.values['key' + n] = n; me % 2 ? await settings.save() : settings.saveSync();`;
    return together(this, count, `for (let n = me * ${each}; n < (me + 1) * ${each}; n++) { ${save} }`);
  },
);

When(
  '{int} processes each add 1 to {string} {int} times',
  function (this: KeelsonWorld, count: number, name: string, times: number) {
    return together(
      this,
      count,
      `for (let n = 0; n < ${times}; n++) await settings[me % 2 ? 'update' : 'updateSync']('${name}', (value) => value + 1);`,
    );
  },
);

When('{int} processes start at once', function (this: KeelsonWorld, count: number) {
  return Promise.all(Array.from({ length: count }, () => succeeds(startApp(this, ''))));
});

Then(
  'after a restart all {int} settings hold their values',
  async function (this: KeelsonWorld, count: number) {
    await this.app.start();
    assert.deepEqual(
      Object.values(this.app.settings.values),
      Array.from({ length: count }, (_, index) => index),
    );
  },
);

const holdTheLock = (name: string) => `settings.updateSync('${name}', (value) => {
  process.getBuiltinModule('node:fs').writeSync(1, 'locked');
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
  while (!process.getBuiltinModule('node:fs').existsSync('../go-on')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
  return value + 1;
});`;

Given(
  'another process is in the middle of adding 1 to {string}',
  async function (this: WritersWorld, name: string) {
    this.holder = startApp(this, holdTheLock(name));
    await this.holder.prints('locked');
  },
);

Given(
  'a worker thread was terminated in the middle of adding 1 to {string}',
  async function (this: WritersWorld, name: string) {
    this.holder = startApp(
      this,
      `const { Worker, isMainThread, parentPort } = await import('node:worker_threads');
    if (isMainThread) {
      const worker = new Worker(new URL(import.meta.url));
      worker.on('message', () => worker.terminate().then(() => console.log('terminated')));
      process.stdin.resume();
    } else settings.updateSync('${name}', () => { parentPort.postMessage('locked'); for (;;); });`,
    );
    await this.holder.prints('terminated');
  },
);

When('that process is killed', function (this: WritersWorld) {
  this.holder.child.kill('SIGKILL');
});

When(
  'that process is frozen for {int} seconds, while the app adds 1 to {string}',
  async function (this: WritersWorld, seconds: number, name: string) {
    this.holder.child.kill('SIGSTOP');
    const update = this.app.settings.update(name, (value) => value + 1);
    assert.equal(await Promise.race([update, sleep(seconds * 1000, 'still waiting')]), 'still waiting');
    this.holder.child.kill('SIGCONT');
    this.write('../go-on', '');
    await Promise.all([succeeds(this.holder), update]);
  },
);

When('the app starts to save, and has to wait', function (this: WritersWorld) {
  this.waiting = this.app.settings.save();
});

When('that process finishes', function (this: WritersWorld) {
  this.write('../go-on', '');
});

When('the waiting save returns', function (this: WritersWorld) {
  return this.waiting;
});

When(
  'that process finishes, and the app saves synchronously before its waiting save wakes',
  function (this: WritersWorld) {
    this.write('../go-on', '');
    this.app.settings.saveSync();
  },
);

Then(
  'the app saves {string} as {value} within {int} seconds',
  function (this: KeelsonWorld, name: string, value: unknown, seconds: number) {
    const started = performance.now();
    this.app.settings.values[name] = value;
    this.app.settings.saveSync();
    assert.ok(performance.now() - started < seconds * 1000);
  },
);

/** Ends the process just before its nth call to the file system. */
const killBeforeCall = `
  const fs = process.getBuiltinModule('node:fs');
  let calls = Number(process.argv[2]);
  for (const name of ['mkdirSync', 'openSync', 'writeFileSync', 'writeSync', 'fsyncSync', 'renameSync', 'unlinkSync', 'rmdirSync']) {
    const real = fs[name];
    fs[name] = (...args) => (calls-- === 0 && process.kill(process.pid, 'SIGKILL'), real(...args));
  }`;

Then(
  'a writer killed before any one step of adding 1 to {string} leaves the old value or the new',
  async function (this: KeelsonWorld, name: string) {
    const gains = new Set<number>();
    for (let step = 0, status; status !== 0; step++) {
      const before = await this.app.settings.update(name, (value) => value + 1);
      ({ status } = await startApp(
        this,
        `${killBeforeCall} settings.updateSync('${name}', (value) => value + 1);`,
        String(step),
      ).ended);
      await this.app.start();
      assert.deepEqual(this.app.settings.problems, []);
      assert.ok(status !== 0 ? status === null : this.app.settings.values[name] === before + 1);
      if (status === null) gains.add(this.app.settings.values[name] - before);
    }
    assert.deepEqual([...gains], [0, 1]);
  },
);

When(
  'a process that saves {string} as 1, 2, 3 and so on is killed',
  async function (this: WritersWorld, name: string) {
    const writer = startApp(
      this,
      `for (let n = 1; ; n++) { settings.values['${name}'] = n; await settings.save(); process.getBuiltinModule('node:fs').writeSync(1, n + '\\n'); }`,
    );
    await writer.prints('\n25\n');
    writer.child.kill('SIGKILL');
    this.lastReturned = Number((await writer.ended).stdout.trim().split('\n').at(-1));
  },
);

Then(
  'after a restart {string} is the last value whose save returned, or the next',
  async function (this: WritersWorld, name: string) {
    await this.app.start();
    assert.ok([0, 1].includes(this.app.settings.values[name] - this.lastReturned));
  },
);
