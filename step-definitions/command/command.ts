import assert from 'node:assert/strict';
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { Given, Then, When } from '@cucumber/cucumber';
import { Ajv } from 'ajv';
import { evaluate } from '../support/code.js';
import { start, succeeds } from '../support/processes.js';
import { assertSays } from '../support/text.js';
import { checkout, type KeelsonWorld } from '../support/world.js';

function installKeelson() {
  mkdirSync('node_modules');
  symlinkSync(checkout, 'node_modules/keelson', 'junction');
}

Given('the package "keelson" is installed', installKeelson);

Given('a copy of the example {string}', (name: string) => {
  cpSync(join(checkout, 'examples', name), '.', {
    recursive: true,
    filter: (path) => !path.endsWith('node_modules'),
  });
  installKeelson();
});

/** Starts a command as a shell would in a project that has Keelson installed. */
export function shell(world: KeelsonWorld, command: string, { measured = true } = {}) {
  const bin = join(world.sandbox, 'bin');
  if (mkdirSync(bin, { recursive: true })) symlinkSync(join(checkout, 'dist/bin.js'), join(bin, 'keelson'));
  const PATH = [bin, join(checkout, 'node_modules/.bin'), dirname(process.execPath), process.env.PATH].join(
    delimiter,
  );
  const running = start(world, 'bash', ['-c', command], { env: { PATH }, measured });
  running.child.stdin.end();
  return running;
}

When(/^I run `(.+)`$/, async function (this: KeelsonWorld, command: string) {
  this.outcome = await shell(this, command).ended;
});

Then('it prints:', function (this: KeelsonWorld, text: string) {
  assert.equal(this.outcome.status, 0, this.outcome.stderr);
  assert.equal(this.relative(this.outcome.stdout).trimEnd(), text);
});

Then(/^it prints `(.*)`$/, function (this: KeelsonWorld, phrase: string) {
  assert.equal(this.outcome.status, 0, this.outcome.stdout + this.outcome.stderr);
  assertSays(this.relative(this.outcome.stdout), phrase);
});

Then('it prints the JSON:', function (this: KeelsonWorld, json: string) {
  assert.deepEqual(JSON.parse(this.relative(this.outcome.stdout || this.outcome.stderr)), JSON.parse(json));
});

Then('it never prints {string}', function (this: KeelsonWorld, text: string) {
  const printed = this.outcome.stdout + this.outcome.stderr;
  assert.ok(printed !== '' && !printed.includes(text), printed);
});

Then(/^it warns `(.+)`$/, function (this: KeelsonWorld, phrase: string) {
  assert.equal(this.outcome.status, 0);
  assertSays(this.relative(this.outcome.stderr), phrase);
});

Then(/^it exits with (\d+), saying `(.+)`$/, function (this: KeelsonWorld, status: number, phrase: string) {
  assertSays(this.relative(this.outcome.stderr), phrase);
  assert.doesNotMatch(this.outcome.stderr, /\n\s+at /);
  assert.deepEqual([this.outcome.status, this.outcome.stdout], [Number(status), '']);
});

Then('{string} compiles under strict TypeScript', async function (this: KeelsonWorld, path: string) {
  const flags = [
    '--ignoreConfig',
    '--noEmit',
    '--strict',
    '--noUnusedLocals',
    '--skipLibCheck',
    '--module',
    'nodenext',
    '--types',
    'node',
  ];
  await succeeds(
    start(this, process.execPath, [join(checkout, 'node_modules/typescript/bin/tsc'), ...flags, path]),
  );
});

Then(/^the JSON Schema in "(.+)" (accepts|refuses) (.+)$/, (path: string, verdict: string, code: string) => {
  assert.equal(
    new Ajv().validate(JSON.parse(readFileSync(path, 'utf8')), evaluate(code)),
    verdict === 'accepts',
  );
});
