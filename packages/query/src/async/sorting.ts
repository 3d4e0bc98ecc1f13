import { OrderedQuery } from '../query.js';
import type { Level } from '../sorting/sort.js';
import { arrayStage } from '../stage.js';
import type { Signal } from './abort.js';

/** An element, followed by its keys. */
export type Keyed<Item> = [Item, ...unknown[]];

/**
 * Awaits every key, and gives a synchronous query that sorts by them. Where only the first `count` are wanted, it
 * drops the others as it goes, so that a long stream takes little memory.
 */
export async function sorted<Item>(
  source: AsyncIterable<Item>,
  levels: readonly Level<Item>[],
  signal: Signal,
  count = Infinity,
): Promise<OrderedQuery<Keyed<Item>>> {
  const byKeys = levels.map((level, depth) => ({ ...level, keyOf: (row: Keyed<Item>) => row[depth + 1] }));
  let rows: Keyed<Item>[] = [];
  const withKeys = async (): Promise<OrderedQuery<Keyed<Item>>> => {
    const fresh = rows.filter((row) => row.length === 1);
    for (const { keyOf } of levels)
      for (const row of fresh) {
        row.push(await keyOf(row[0]));
        signal?.throwIfAborted();
      }
    return new OrderedQuery(arrayStage(rows), byKeys);
  };
  for await (const item of source)
    if (rows.push([item]) > count * 2 + 1000) rows = (await withKeys()).take(count).toArray();
  return withKeys();
}
