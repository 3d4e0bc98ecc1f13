import assert from 'node:assert/strict';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { Given, Then, When } from '@cucumber/cucumber';
import { programFile, start } from '../support/processes.js';
import type { KeelsonWorld } from '../support/world.js';

type PipeWorld = KeelsonWorld & { otherHost: ReturnType<typeof start> };

Given('another process is the host at `endpoint`, and gives 1', async function (this: PipeWorld) {
  const code = `import { defineContract, serve, types } from '@keelson/services';
    const contract = defineContract('IAgent', { pid: { output: types.int32() } });
    await serve(contract, { pid: () => 1 }, { endpoints: [${JSON.stringify(this.names.endpoint)}] });
    console.log('ready');`;
  this.otherHost = start(this, process.execPath, [programFile(this, code)]);
  await this.otherHost.prints('ready');
});

When('the other host is killed', async function (this: PipeWorld) {
  this.otherHost.child.kill('SIGKILL');
  await this.otherHost.ended;
  assert.equal(readdirSync('.').filter((file) => statSync(file).isSocket()).length, 1);
});

Then("the pipe's socket file and its folder are closed to other users", () => {
  const own = new Set(
    readdirSync('/proc/self/fd').map((fd) => statSync(`/proc/self/fd/${fd}`, { throwIfNoEntry: false })?.ino),
  );
  const [path] = readFileSync('/proc/net/unix', 'utf8')
    .split('\n')
    .map((line) => line.split(/\s+/))
    .filter(([, , , , , , inode, path]) => own.has(Number(inode)) && path?.endsWith('.sock'))
    .map((columns) => columns[7]);
  assert.deepEqual([statSync(path).mode & 0o777, statSync(dirname(path)).mode & 0o777], [0o600, 0o700]);
});
