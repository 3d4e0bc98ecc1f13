import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { runInThisContext } from 'node:vm';
import { figure, printTable, takingTurns } from '../measure.js';
import { cases } from './cases.js';
import { makeSales, type Sale } from './data.js';
import { arrayMethods, bareCalls, libraries, type Library } from './libraries.js';

const all: Record<string, Partial<Library>> = { ...libraries, arrays: arrayMethods, 'bare calls': bareCalls };

/** In a real program an operator meets many callbacks, so the engine cannot inline any one of them. */
function warm(library: Partial<Library>, sales: Sale[]): void {
  for (let round = 0; round < 24; round++) {
    const fresh = <Result>(body: string): ((sale: Sale) => Result) =>
      runInThisContext(`(sale) => ${body} // ${round}`) as (sale: Sale) => Result;
    const field = `sale.${['shop', 'quantity', 'price'][round % 3]}`;
    const key = round % 2 ? 'sale.city' : 'sale.shop';
    library.sum?.(sales, fresh(`${field} > ${round}`), fresh(field));
    library.flatten?.(sales, fresh('sale.tags'));
    library.group?.(sales, fresh(key));
    library.distinct?.(sales, fresh(key));
    library.join?.(sales, fresh('sale.shop'), fresh('sale.city'));
    library.sort?.(sales, fresh(field), fresh('sale.id'));
    library.top?.(sales, fresh(field));
  }
}

/** Some libraries list groups by key and not as first seen. */
function comparable(result: unknown): unknown {
  return Array.isArray(result) && typeof result[0] === 'number' ? result.toSorted() : result;
}

export async function benchQuery(): Promise<void> {
  const sales = makeSales(1_000_000);
  for (const library of Object.values(all)) warm(library, sales.slice(0, 3000));
  const names = Object.keys(all);
  const rows = [['', 'by hand', ...names, 'to best peer', 'to by hand']];
  for (const [title, { ask, byHand }] of Object.entries(cases)) {
    const expected = comparable(byHand(sales));
    const runs = new Map([['by hand', () => byHand(sales)]]);
    const times = new Map<string, number>();
    for (const name of names) {
      const run = (): unknown => ask(all[name] as Partial<Library>, sales);
      const start = performance.now();
      const result = run();
      if (result === undefined) continue;
      times.set(name, performance.now() - start);
      const isRight = isDeepStrictEqual(comparable(result), expected);
      assert.ok(isRight || name !== 'Keelson', `Keelson is wrong on ${title}.`);
      if (!isRight) console.log(`${name} gives another answer on ${title}.`);
      // A peer that takes over a second is timed only this once.
      if (name === 'Keelson' || (times.get(name) as number) < 1000) runs.set(name, run);
    }
    const medians = await takingTurns([...runs.values()], 15, (run) => {
      const start = performance.now();
      run();
      return performance.now() - start;
    });
    [...runs.keys()].forEach((name, index) => times.set(name, medians[index] as number));
    const ours = times.get('Keelson') as number;
    const best = Math.min(...names.slice(1, -1).map((name) => times.get(name) ?? Infinity));
    rows.push([
      title,
      ...['by hand', ...names].map((name) => (times.has(name) ? figure(times.get(name) as number) : '-')),
      `${figure(ours / best)}×`,
      `${figure(ours / (times.get('by hand') as number))}×`,
    ]);
  }
  printTable('Queries on a million records (ms)', rows);
}
