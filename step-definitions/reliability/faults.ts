import assert from 'node:assert/strict';
import fs from 'node:fs';
import { Given, Then, When } from '@cucumber/cucumber';
import { programFile, start, succeeds } from '../support/processes.js';
import { assertSays } from '../support/text.js';
import type { KeelsonWorld } from '../support/world.js';

const damages: Record<string, (bytes: Buffer) => Buffer> = {
  emptied: () => Buffer.alloc(0),
  zeroed: (bytes) => Buffer.alloc(bytes.length),
  'zeroed from the middle on': (bytes) => Buffer.from(bytes).fill(0, bytes.length >> 1),
  'cut off': (bytes) => bytes.subarray(0, bytes.length - 9),
};

When(
  /^the file "(.+)" is (emptied|zeroed|zeroed from the middle on|cut off)$/,
  function (this: KeelsonWorld, path: string, damage: string) {
    this.write(path, damages[damage](fs.readFileSync(path)));
  },
);

Given('the bytes of {string} are noted', function (this: KeelsonWorld, path: string) {
  this.written.set(path, fs.readFileSync(path));
});

// No file system gives these errors on request, so this one call is made to.
Given(
  /^renaming onto "(.+)" fails with (\w+) (?:(\d+) times|until further notice)$/,
  function (this: KeelsonWorld, path: string, code: string, times?: number) {
    const { renameSync } = fs;
    let left = Number(times ?? Infinity);
    fs.renameSync = (from, to) => {
      if (String(to).endsWith(path) && left-- > 0) throw Object.assign(new Error(code), { code });
      renameSync(from, to);
    };
    this.cleanUps.unshift(() => (fs.renameSync = renameSync));
  },
);

When('renaming works again', function (this: KeelsonWorld) {
  this.cleanUps[0]();
});

Then('the error lists {value} as written', function (this: KeelsonWorld, paths: string[]) {
  assert.deepEqual(
    this.expectFailure().written.map((path: string) => this.relative(path)),
    paths,
  );
});

const reportSave = (name: string, value: string) => `
  const settings = await openSettings(definition, options);
  settings.values['${name}'] = ${value};
  await settings.save().catch(({ code, message }) => console.log(code, message));
  console.log('unsaved:', ...settings.unsaved);`;

When(
  'a process with room for {int} kB saves {string} as {}',
  async function (this: KeelsonWorld, kilobytes: number, name: string, value: string) {
    const program = programFile(this, this.app.program(reportSave(name, value)));
    this.outcome = await succeeds(
      start(this, 'bash', ['-c', `ulimit -f ${kilobytes}; exec "$0" "$1"`, process.execPath, program]),
    );
  },
);

When(
  'a process that may not write to {string} saves {string} as {}',
  async function (this: KeelsonWorld, path: string, name: string, value: string) {
    fs.chmodSync(this.sandbox, 0o755);
    fs.chmodSync('.', 0o777);
    fs.chmodSync(path, 0o555);
    this.cleanUps.push(() => fs.chmodSync(path, 0o755));
    // Permissions do not bind root.
    const program = programFile(
      this,
      this.app.program(`if (process.getuid() === 0) process.setuid(65534); ${reportSave(name, value)}`),
    );
    this.outcome = await succeeds(start(this, process.execPath, [program]));
  },
);

Then(
  /^a process with a 256 MB heap is refused within a second, with `(.+)`$/,
  async function (this: KeelsonWorld, phrase: string) {
    const program = this.app.program(`
    const before = process.cpuUsage();
    const { code, message } = await openSettings(definition, options).catch((error) => error);
    const { user, system } = process.cpuUsage(before);
    console.log(JSON.stringify({ code, message, seconds: (user + system) / 1e6 }));`);
    const { stdout } = await succeeds(
      start(this, process.execPath, [
        '--max-old-space-size=256',
        '--single-threaded-gc',
        programFile(this, program),
      ]),
    );
    const { code, message, seconds } = JSON.parse(stdout);
    assert.equal(code, 'limit-exceeded');
    assertSays(this.relative(message), phrase);
    assert.ok(seconds < 1, `It took ${seconds} s of processor time.`);
  },
);
