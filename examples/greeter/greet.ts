import { parseArgs } from 'node:util';
import { openSettings } from 'keelson/settings';
import { greeter, options } from './settings.js';

const { name } = parseArgs({ options: { name: { type: 'string' } } }).values;

const settings = await openSettings(greeter, options);
for (const problem of settings.problems) console.warn(problem.message);

if (name !== undefined) {
  settings.values.name = name;
  await settings.save();
}
const run = await settings.update('runs', (runs) => runs + 1);
console.log(`${settings.values.greeting}, ${settings.values.name}! This is run ${run}.`);
