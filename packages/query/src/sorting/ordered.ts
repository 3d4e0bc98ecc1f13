import { KeyIndex } from '../keys/key-index.js';
import { buffered, toArray, type Stage } from '../stage.js';
import type { EqualityComparer } from '../types.js';
import { compareValues, type Compare } from './compare.js';
import { keysOf, pick, sortedPositions, type Level } from './sort.js';

/** Puts a key at a place in a heap whose root is its last in order, and lets it sink to where it belongs. */
function settle(heap: unknown[], place: number, key: unknown, order: Compare): void {
  let at = place;
  for (let child = at * 2 + 1; child < heap.length; child = at * 2 + 1) {
    if (child + 1 < heap.length && order(heap[child + 1], heap[child]) > 0) child++;
    if (!(order(heap[child], key) > 0)) break;
    heap[at] = heap[child];
    at = child;
  }
  heap[at] = key;
}

/** The elements whose first key could put them among the first `count`, with those keys, in their first order. */
function contenders<Item>(items: readonly Item[], level: Level<Item>, count: number): [Item[], unknown[]] {
  const { keyOf, compare, direction } = level;
  const order: Compare = (a, b) => direction * compare(a, b);
  const kept = items.slice(0, count);
  const keys = keysOf(kept, level);
  const best = [...keys];
  for (let at = (count >> 1) - 1; at >= 0; at--) settle(best, at, best[at], order);

  function dropBeaten(): void {
    let length = 0;
    for (let at = 0; at < kept.length; at++) {
      if (order(keys[at], best[0]) > 0) continue;
      kept[length] = kept[at] as Item;
      keys[length++] = keys[at];
    }
    kept.length = keys.length = length;
  }

  let room = count * 2 + 1000;
  // NaN while the bar is not a plain number, so that the quick test below does not hold.
  let bar = NaN;
  for (let at = count; at < items.length; at++) {
    const item = items[at] as Item;
    const key = keyOf(item);
    if (typeof key === 'number' && direction * key > bar) continue;
    const toWorst = order(key, best[0]);
    if (toWorst < 0) settle(best, 0, key, order);
    bar = compare === compareValues && typeof best[0] === 'number' ? direction * best[0] : NaN;
    if (toWorst > 0) continue;
    keys.push(key);
    if (kept.push(item) < room) continue;
    dropBeaten();
    room = Math.max(room, kept.length * 4);
  }
  dropBeaten();
  return [kept, keys];
}

function sorted<Item>(source: Stage<Item>, levels: readonly Level<Item>[], count = Infinity): Item[] {
  const all = source.array ?? toArray(source);
  const first = levels[0] as Level<Item>;
  // A short source gains nothing from a partial sort, and a full one calls every key selector as .NET does.
  const [items, firstKeys] =
    count * 8 + 32 < all.length ? contenders(all, first, count) : [all, keysOf(all, first)];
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
