import { KeyIndex } from '../keys/key-index.js';
import { buffered, toArray, type Stage } from '../stage.js';
import type { EqualityComparer } from '../types.js';
import { compareValues } from './compare.js';
import { keysOf, pick, sortedPositions, type Level } from './sort.js';

/** The elements whose first key could put them among the first `count`, with those keys, in their first order. */
function contenders<Item>(items: readonly Item[], level: Level<Item>, count: number): [Item[], unknown[]] {
  const { keyOf, compare, direction } = level;
  let kept: Item[] = [];
  let keys: unknown[] = [];
  let room = count * 2 + 32;
  let worst: unknown;
  let hasWorst = false;
  // NaN while the bar is not a plain number, so that neither quick test below holds.
  let bar = NaN;
  for (let at = 0; at < items.length; at++) {
    const item = items[at] as Item;
    const key = keyOf(item);
    if (typeof key === 'number' && direction * key > bar) continue;
    if (hasWorst && direction * compare(key, worst) > 0) continue;
    keys.push(key);
    if (kept.push(item) < room) continue;
    worst = keys[sortedPositions([keys], [level])[count - 1] as number];
    hasWorst = true;
    bar = compare === compareValues && typeof worst === 'number' ? direction * worst : NaN;
    const survivors = notAfter(keys, worst, level);
    kept = pick(kept, survivors);
    keys = pick(keys, survivors);
    room = Math.max(room, kept.length * 4);
  }
  return [kept, keys];
}

function notAfter<Item>(
  keys: readonly unknown[],
  worst: unknown,
  { compare, direction }: Level<Item>,
): number[] {
  return [...keys.keys()].filter((at) => !(direction * compare(keys[at], worst) > 0));
}

function sorted<Item>(source: Stage<Item>, levels: readonly Level<Item>[], count = Infinity): Item[] {
  const all = source.array ?? toArray(source);
  const first = levels[0] as Level<Item>;
  const [items, firstKeys] =
    count * 8 < all.length ? contenders(all, first, count) : [all, keysOf(all, first)];
  const columns = [firstKeys, ...levels.slice(1).map((level) => keysOf(items, level))];
  return pick(items, sortedPositions(columns, levels));
}

export function ordered<Item>(source: Stage<Item>, levels: readonly Level<Item>[]): Stage<Item> {
  return buffered(() => sorted(source, levels), {
    size: () => source.size?.(),
    limit: (count) => buffered(() => sorted(source, levels, count)),
  });
}

export type Ranking = 'rowNumber' | 'rank' | 'denseRank';

export function ranked<Item, Key>(
  source: Stage<Item>,
  levels: readonly Level<Item>[],
  ranking: Ranking,
  partitionOf: ((item: Item) => Key) | undefined,
  comparer: EqualityComparer<Key> | undefined,
): Stage<[number, Item]> {
  return buffered(() => {
    const items = toArray(source);
    const columns = levels.map((level) => keysOf(items, level));
    const areTied = (a: number, b: number): boolean =>
      levels.every(({ compare }, depth) => !compare(columns[depth]?.[a], columns[depth]?.[b]));
    const index = new KeyIndex(comparer);
    const partitions: (Record<Ranking, number> & { previous: number })[] = [];
    return Array.from(sortedPositions(columns, levels), (at) => {
      const item = items[at] as Item;
      const number = partitionOf ? index.add(partitionOf(item)) : 0;
      const partition = (partitions[number] ??= { rowNumber: 0, rank: 0, denseRank: 0, previous: at });
      if (++partition.rowNumber === 1 || !areTied(partition.previous, at)) {
        partition.rank = partition.rowNumber;
        partition.denseRank++;
      }
      partition.previous = at;
      return [partition[ranking], item];
    });
  });
}
