import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../scripts/workspace.js';
import { figure, printTable, runModule, takingTurns } from './measure.js';
import { createStores, keysOf, openKeelson, type Store } from './stores.js';

const keys = keysOf(100);

function compare(
  title: string,
  unit: string,
  stores: readonly Store[],
  times: readonly number[],
  asRate = false,
): void {
  const [conf = NaN] = times;
  const rows = times.map((time, index) => [
    stores[index]?.name ?? '',
    `${figure(time)} ${unit}`,
    `${figure(asRate ? conf / time : time / conf)}×`,
  ]);
  printTable(`${title} (and ${asRate ? 'rate' : 'time'} against conf's)`, rows);
}

/** `batch` makes 300 reads and gives their sum, which keeps the compiler from dropping them. */
function nanosecondsPerRead(batch: () => number): number {
  const start = performance.now();
  let [reads, sum] = [0, 0];
  for (; performance.now() - start < 100; reads += 300) sum += batch();
  if (!(sum >= reads)) throw new Error('A store did not give its stored values.');
  return ((performance.now() - start) * 1e6) / reads;
}

function byName({ readNamed }: Store): number {
  return nanosecondsPerRead(() => {
    let sum = 0;
    for (let pass = 0; pass < 100; pass++) sum += readNamed();
    return sum;
  });
}

function byKey({ read }: Store): number {
  return nanosecondsPerRead(() => {
    let sum = 0;
    for (let pass = 0; pass < 3; pass++) for (const key of keys) sum += read(key) as number;
    return sum;
  });
}

let nextValue = 1000;

async function millisecondsPerSave({ save }: Store): Promise<number> {
  const start = performance.now();
  for (const key of keys) await save?.(key, nextValue++);
  return (performance.now() - start) / keys.length;
}

function millisecondsToStart(folder: string, { coldStart }: Store): number {
  const end = `const time = performance.now() - start; if (!(value > 0)) throw new Error('The file was not read.'); console.log(time);`;
  return Number(runModule(folder, `const start = performance.now(); ${coldStart} ${end}`));
}

async function measureGrowth(folder: string, format: 'json' | 'xml'): Promise<string[]> {
  const sizes = [1000, 10_000];
  const home = (size: number): string => join(folder, `${format}-${size}`);
  const times = await takingTurns(sizes, 7, async (size) => {
    rmSync(home(size), { recursive: true, force: true });
    const names = keysOf(size);
    const start = performance.now();
    const settings = await openKeelson(format, home(size), names);
    for (const name of names) settings.values[name] = 1;
    await settings.save();
    const reopened = await openKeelson(format, home(size), names);
    for (const name of names) reopened.values[name] = 2;
    await reopened.save();
    return performance.now() - start;
  });
  const heaps = await takingTurns(sizes, 1, (size) => {
    const code = `const { createJiti } = await import('jiti');
      const { keysOf, openKeelson } = await createJiti(import.meta.url).import(${JSON.stringify(join(root, 'bench/stores.ts'))});
      const heap = () => (gc(), gc(), process.memoryUsage().heapUsed);
      await openKeelson('${format}', ${JSON.stringify(home(1))}, keysOf(1));
      const before = heap();
      globalThis.kept = await openKeelson('${format}', ${JSON.stringify(home(size))}, keysOf(${size}));
      console.log((heap() - before) / 1e6);`;
    return Number(runModule(folder, code, '--expose-gc'));
  });
  const growth = ([small = NaN, large = NaN]: number[], unit: string): string[] => [
    `${figure(small)} ${unit}`,
    `${figure(large)} ${unit}`,
    `${figure(large / small)}×`,
  ];
  return [
    format === 'json' ? 'Keelson, JSON' : 'Keelson, user.config',
    ...growth(times, 'ms'),
    ...growth(heaps, 'MB'),
  ];
}

export async function benchSettings(folder: string): Promise<void> {
  const stores = await createStores(folder, keys);
  const writers = stores.filter(({ save }) => save);
  compare('Read by name', 'ns', stores, await takingTurns(stores, 7, byName), true);
  compare('Read by computed key', 'ns', stores, await takingTurns(stores, 7, byKey), true);
  compare('Save one value', 'ms', writers, await takingTurns(writers, 21, millisecondsPerSave));
  compare(
    'Import, open and first read in a new process',
    'ms',
    stores,
    await takingTurns(stores, 15, (store) => millisecondsToStart(folder, store)),
  );
  printTable('From 1,000 to 10,000 settings (time, then heap)', [
    await measureGrowth(folder, 'json'),
    await measureGrowth(folder, 'xml'),
  ]);
}
