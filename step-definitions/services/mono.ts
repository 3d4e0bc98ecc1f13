import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Given, Then } from '@cucumber/cucumber';
import { name, run } from '../support/names.js';
import { eventually, start } from '../support/processes.js';
import { checkout, environment, type KeelsonWorld } from '../support/world.js';

let program: string | undefined;

function compile() {
  const folder = join(checkout, 'reports/interop', environment.CUCUMBER_WORKER_ID ?? '0');
  const output = join(folder, 'MonoHost.exe');
  mkdirSync(folder, { recursive: true });
  const { error, status, stdout, stderr } = spawnSync(
    'mcs',
    [
      '-r:System.ServiceModel,System.ServiceModel.Web,System.Runtime.Serialization',
      '-codepage:utf8',
      `-out:${output}`,
      '*.cs',
    ],
    { cwd: join(checkout, 'interop/mono-host'), encoding: 'utf8' },
  );
  if (error || status !== 0) {
    throw new Error(
      `These scenarios need Mono and its WCF. Run scripts/install-interop.sh to install them.\n${error?.message ?? stdout + stderr}`,
    );
  }
  return output;
}

/** Each scenario has a process of its own, as a dropped connection can leave Mono's host deaf to the next. */
export async function startHost(world: KeelsonWorld, contract: string, binding: string) {
  const { outcome } = start(world, 'mono', [(program ??= compile()), contract, binding], {
    env: { LC_ALL: 'C.UTF-8' },
  });
  const address = () => /^Listening at (.+)\n/m.exec(outcome.stdout)?.[1];
  await eventually(() => assert.ok(address() || outcome.status !== null, outcome.stderr), 30_000);
  return address() ?? assert.fail(outcome.stderr);
}

Given(
  /^Mono serves `(\w+)` over (.+), which is `(.+)` here$/,
  function (this: KeelsonWorld, contract: string, theirs: string, ours: string) {
    return this.attempt(async () => {
      const address = await startHost(this, contract, theirs);
      name(this, { endpoint: { address, binding: run(this, ours) } });
    });
  },
);

Then('the lines that come back are:', function (this: KeelsonWorld, lines: string) {
  this.throwUnexpected();
  assert.deepEqual(this.result, lines.split('\n'));
});
