import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Then } from '@cucumber/cucumber';
import { built } from '../support/dotnet.js';
import { start, succeeds } from '../support/processes.js';
import { checkout, type KeelsonWorld } from '../support/world.js';

// fast-check is slow to import, so only these scenarios wait for it.
const pipelines = () => import('./pipelines.js');

async function peer(world: KeelsonWorld, ...args: string[]) {
  const program = join(built('linq-peer', 'LinqPeer'), 'LinqPeer.dll');
  return JSON.parse((await succeeds(start(world, 'dotnet', [program, ...args]))).stdout);
}

Then(
  /^([\d,]+) random pipelines (over arrays|with every event traced) end as in \.NET, both at once and awaited$/,
  async function (this: KeelsonWorld, count: string, mode: string) {
    const { eventsOf, randomPipelines } = await pipelines();
    const all = randomPipelines(Number(count.replaceAll(',', '')), mode !== 'over arrays');
    this.write('pipelines.json', JSON.stringify(all));
    const theirs = await peer(this, 'pipelines.json');
    for (const [index, pipeline] of all.entries())
      for (const isAsync of [false, true]) {
        const events = await eventsOf(pipeline, { isAsync });
        assert.deepEqual({ pipeline, isAsync, events }, { pipeline, isAsync, events: theirs[index] });
      }
  },
);

Then(
  "every operator of System.Linq is in the README's table, and in the pipelines unless it is one of {}",
  async function (this: KeelsonWorld, leftOut: string) {
    const names: string[] = await peer(this);
    const table = readFileSync(join(checkout, 'packages/query/README.md'), 'utf8')
      .match(/^\| [^|]+/gm)
      .join();
    assert.deepEqual(
      names.filter((name) => !new RegExp(`\\b${name}\\b`).test(table)),
      [],
    );
    const steps = (await pipelines())
      .randomPipelines(2000, true)
      .flatMap(({ source, steps, answer }) => [source, ...steps, answer]);
    const used = new Set(steps.map(({ name }) => name.split(' ')[0].toLowerCase()));
    assert.deepEqual(names.filter((name) => !used.has(name.toLowerCase())).sort(), leftOut.split(/, | and /));
  },
);
