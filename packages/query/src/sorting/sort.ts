import { functions } from '../arguments.js';
import type { Comparer } from '../types.js';
import { compareValues, comparing, type Compare } from './compare.js';
import { mergeSort, type Run } from './merge.js';

/** An `orderBy` or a `thenBy`. */
export interface Level<Item> {
  readonly keyOf: (item: Item) => unknown;
  readonly compare: Compare;
  readonly direction: 1 | -1;
}

export function levelOf<Item, Key>(
  operator: string,
  keyOf: (item: Item) => Key,
  comparer?: Comparer<Key>,
): Level<Item> {
  functions(operator, keyOf);
  return {
    keyOf,
    compare: comparing(operator, comparer),
    direction: operator.endsWith('Descending') ? -1 : 1,
  };
}

type Ordering = Omit<Level<never>, 'keyOf'>;

/** Each string's place among the distinct ones, if they are few enough for that to pay. */
function ranksOf(keys: readonly unknown[]): unknown[] | undefined {
  const ranks = new Map<unknown, number>();
  for (const key of keys)
    if (typeof key !== 'string' || ranks.set(key, 0).size * 4 > keys.length) return undefined;
  [...ranks.keys()].sort().forEach((key, rank) => ranks.set(key, rank));
  return keys.map((key) => ranks.get(key));
}

/** Numbers that sort as the keys do, where there are such. */
function numbersFor(keys: readonly unknown[], { compare }: Ordering): readonly number[] | undefined {
  if (compare !== compareValues) return undefined;
  const numbers =
    keys[0] instanceof Date ? keys.map((key) => key instanceof Date && +key) : (ranksOf(keys) ?? keys);
  for (const number of numbers) if (typeof number !== 'number' || number !== number) return undefined;
  return numbers as number[];
}

/** The positions of the elements in sorted order. It sorts by the first key, then each run of ties by the next. */
export function sortedPositions(
  columns: readonly (readonly unknown[])[],
  levels: readonly Ordering[],
): Uint32Array {
  const length = columns[0]?.length ?? 0;
  const newRun = (): Run => ({ positions: new Uint32Array(length), values: new Float64Array(length) });
  const [run, spare] = [newRun(), newRun()];
  const { positions, values } = run;
  for (let at = 0; at < length; at++) positions[at] = at;
  const numeric = levels.map((level, depth) => numbersFor(columns[depth] as unknown[], level));

  function sortRange(depth: number, start: number, end: number): void {
    const { compare, direction } = levels[depth] as Ordering;
    const keys = columns[depth] as unknown[];
    const numbers = numeric[depth];
    if (numbers) {
      for (let at = start; at < end; at++)
        values[at] = direction * (numbers[positions[at] as number] as number);
      mergeSort(run, spare, start, end);
    } else {
      const slice = Array.from(positions.subarray(start, end));
      positions.set(
        slice.sort((a, b) => direction * compare(keys[a], keys[b])),
        start,
      );
    }
    if (depth + 1 === levels.length) return;
    for (let first = start, next = start + 1; first < end; first = next++) {
      const key = keys[positions[first] as number];
      while (
        next < end &&
        (numbers ? values[next] === values[first] : !compare(key, keys[positions[next] as number]))
      )
        next++;
      if (next - first > 1) sortRange(depth + 1, first, next);
    }
  }

  sortRange(0, 0, length);
  return positions;
}

export function keysOf<Item>(items: readonly Item[], { keyOf }: Level<Item>): unknown[] {
  const keys = new Array<unknown>(items.length);
  for (let at = 0; at < keys.length; at++) keys[at] = keyOf(items[at] as Item);
  return keys;
}

export function pick<Item>(items: readonly Item[], positions: ArrayLike<number>): Item[] {
  const picked = new Array<Item>(positions.length);
  for (let at = 0; at < picked.length; at++) picked[at] = items[positions[at] as number] as Item;
  return picked;
}
