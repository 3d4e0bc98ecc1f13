import { Groups } from '../keys/groups.js';
import type { Fold } from '../operators/folds.js';
import { Tail } from '../operators/tail.js';
import type { EqualityComparer } from '../types.js';
import type { Awaitable } from './abort.js';

// Only the waiting is here. Keys, sorting and folds are the synchronous query's own.

type Items<Item> = AsyncIterable<Item>;
export type Indexed<Item, Result> = (item: Item, index: number) => Awaitable<Result>;

export async function fold<Item, Result>(
  source: Items<Item>,
  { step, result }: Fold<Item, Result>,
): Promise<Result> {
  for await (const item of source) if (step(item) === true) break;
  return result();
}

export function collect<Item>(source: Items<Item>): Promise<Item[]> {
  const items: Item[] = [];
  return fold(source, { step: (item) => void items.push(item), result: () => items });
}

export async function* where<Item>(source: Items<Item>, predicate: Indexed<Item, unknown>): Items<Item> {
  let index = 0;
  for await (const item of source) if (await predicate(item, index++)) yield item;
}

export async function* select<Item, Result>(
  source: Items<Item>,
  selector: Indexed<Item, Result>,
): Items<Result> {
  let index = 0;
  for await (const item of source) yield await selector(item, index++);
}

export async function* take<Item>(source: Items<Item>, count: number): Items<Item> {
  let left = count;
  if (left <= 0) return;
  for await (const item of source) {
    yield item;
    if (--left === 0) return;
  }
}

export async function* takeWhile<Item>(source: Items<Item>, predicate: Indexed<Item, unknown>): Items<Item> {
  let index = 0;
  for await (const item of source) {
    if (!(await predicate(item, index++))) return;
    yield item;
  }
}

export function skipWhile<Item>(source: Items<Item>, predicate: Indexed<Item, unknown>): Items<Item> {
  let isPast = false;
  return where(source, async (item, index) => (isPast ||= !(await predicate(item, index))));
}

export async function* skipLast<Item>(source: Items<Item>, count: number): Items<Item> {
  const tail = new Tail<Item>(count);
  for await (const item of source) {
    const wasFull = tail.isFull;
    const leaving = tail.push(item);
    if (wasFull) yield leaving as Item;
  }
}

export async function* chunk<Item>(source: Items<Item>, size: number): Items<Item[]> {
  const items: Item[] = [];
  for await (const item of source) if (items.push(item) === size) yield items.splice(0);
  if (items.length > 0) yield items;
}

export async function* defaultIfEmpty<Item>(source: Items<Item>, fallback: Item): Items<Item> {
  let isEmpty = true;
  yield* where(source, () => !(isEmpty = false));
  if (isEmpty) yield fallback;
}

async function* stepping<Item>(source: Items<Item>): AsyncGenerator<Item> {
  yield* source;
}

export async function* zip(sources: readonly Items<unknown>[]): Items<unknown[]> {
  const iterators = sources.map(stepping);
  const row: unknown[] = [];
  try {
    for (let turn = 0; ; turn++) {
      const next = await (iterators[turn % iterators.length] as AsyncGenerator<unknown>).next();
      if (next.done) return;
      if (row.push(next.value) === iterators.length) yield row.splice(0);
    }
  } finally {
    await closeAll(iterators);
  }
}

async function closeAll(iterators: AsyncGenerator<unknown>[]): Promise<void> {
  try {
    await iterators.pop()?.return(undefined);
  } finally {
    if (iterators.length > 0) await closeAll(iterators);
  }
}

export async function sequenceEqual<Item>(
  first: Items<Item>,
  second: Items<Item>,
  equals: (a: Item, b: Item) => boolean,
): Promise<boolean> {
  const end = Symbol();
  async function* ended(items: Items<Item>): Items<Item | typeof end> {
    yield* items;
    yield end;
  }
  for await (const [a, b] of zip([ended(first), ended(second)]))
    if (a === end || b === end ? a !== b : !equals(a as Item, b as Item)) return false;
  return true;
}

export async function group<Item>(
  source: Items<Item>,
  keyOf: (item: Item) => unknown,
  elementOf: ((item: Item) => unknown) | undefined,
  comparer: EqualityComparer<unknown> | undefined,
): Promise<Groups<unknown, unknown>> {
  const groups = new Groups(comparer);
  for await (const item of source) groups.add(await keyOf(item), elementOf ? await elementOf(item) : item);
  return groups;
}

export interface Join<Outer, Inner> {
  readonly outer: Items<Outer>;
  readonly inner: Items<Inner>;
  readonly outerKey: (item: Outer) => unknown;
  readonly innerKey: (item: Inner) => unknown;
  readonly comparer: EqualityComparer<unknown> | undefined;
}

/** Each outer element with its matches. With `needsMatch` it stops at once if the inner side has no keys. */
export async function* matching<Outer, Inner>(
  { outer, inner, outerKey, innerKey, comparer }: Join<Outer, Inner>,
  needsMatch: boolean,
): Items<[Outer, Inner[]]> {
  let groups: Groups<unknown, Inner> | undefined;
  for await (const item of outer) {
    if (!groups) {
      groups = new Groups(comparer);
      for await (const each of inner) groups.addForJoin(await innerKey(each), each);
      if (needsMatch && groups.members.length === 0) return;
    }
    yield [item, groups.get(await outerKey(item)) ?? []];
  }
}
