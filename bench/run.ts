// `npm run bench`, or `npm run bench -- settings` for one. docs/performance.md has the methods and the latest figures.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { root } from '../scripts/workspace.js';
import { benchDates } from './dates.js';
import { benchDocs } from './docs.js';
import { benchLanguage } from './language.js';
import { benchQuery } from './query/run.js';
import { benchQueues } from './queues.js';
import { benchServices } from './services/run.js';
import { benchSettings } from './settings.js';
import { benchSharedSettings } from './shared-settings.js';
import { benchThreading } from './threading/run.js';
import { benchWeb } from './web/run.js';

const benchmarks = new Map([
  ['settings', benchSettings],
  ['docs', benchDocs],
  ['dates', benchDates],
  ['query', benchQuery],
  ['services', benchServices],
  ['queues', benchQueues],
  ['shared-settings', benchSharedSettings],
  ['web', benchWeb],
  ['threading', benchThreading],
  ['language', benchLanguage],
]);
const chosen = process.argv.length > 2 ? process.argv.slice(2) : [...benchmarks.keys()];

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
for (const name of chosen) {
  const benchmark = benchmarks.get(name);
  if (!benchmark)
    throw new Error(`There is no benchmark "${name}". Choose from: ${[...benchmarks.keys()].join(', ')}.`);
  // On the checkout's disk, as the temporary folder is often in memory, where a flush costs nothing.
  mkdirSync(join(root, 'reports'), { recursive: true });
  const folder = mkdtempSync(join(root, 'reports', 'bench-'));
  try {
    await benchmark(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
