import assert from 'node:assert/strict';
import { Then, When } from '@cucumber/cucumber';
import * as services from '@keelson/services';
import { programFile, start, succeeds } from '../support/processes.js';
import type { KeelsonWorld } from '../support/world.js';

When('a new process runs:', { timeout: 300_000 }, async function (this: KeelsonWorld, body: string) {
  const code = `import { ${Object.keys(services).join(', ')} } from '@keelson/services';
    const heap = () => (gc(), gc(), process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers);
    const peakMemory = () => process.resourceUsage().maxRSS * 1024;
    const times = (count, make) => Promise.all(Array.from({ length: count }, (_, index) => make(index)));
    console.log(JSON.stringify(await (async () => {${body}\n})()));
    process.exit();`;
  const { stdout } = await succeeds(start(this, process.execPath, ['--expose-gc', programFile(this, code)]));
  this.result = JSON.parse(stdout);
});

Then('its {word} is under {int} MB', function (this: KeelsonWorld, key: string, limit: number) {
  this.log(`${(this.result[key] / 1e6).toFixed(1)} MB`);
  assert.ok(this.result[key] < limit * 1e6, `It is ${this.result[key]} bytes.`);
});

Then('its {word} is {int}', function (this: KeelsonWorld, key: string, expected: number) {
  assert.equal(this.result[key], expected);
});
