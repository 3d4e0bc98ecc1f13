import { createRequire } from 'node:module';
import { from } from '@keelson/query';
import Enumerable from 'linq';
import { from as fromTyped } from 'linq-to-typescript';
import _ from 'lodash';
import { shops, type Sale, type Shop } from './data.js';

type Of<Result> = (sale: Sale) => Result;

/** What each library is asked. The callbacks are arguments, so that each can be warmed with many. */
export interface Library {
  sum(sales: Sale[], keep: Of<boolean>, value: Of<number>): number;
  flatten(sales: Sale[], parts: Of<readonly string[]>): string[];
  /** The size of each group. */
  group(sales: Sale[], key: Of<number | string>): number[];
  distinct(sales: Sale[], key: Of<number | string>): unknown[];
  join?(sales: Sale[], key: Of<number>, result: (sale: Sale, shop: Shop) => string): string[];
  sort(sales: Sale[], first: Of<number>, second: Of<number>): Sale[];
  top(sales: Sale[], key: Of<number>): Sale[];
}

interface LazySequence<Item> {
  filter(keep: (item: Item) => boolean): LazySequence<Item>;
  map<Result>(map: (item: Item) => Result): LazySequence<Result>;
  flatten(): LazySequence<string>;
  groupBy(key: (item: Item) => unknown): { toObject(): Record<string, Item[]> };
  uniq(): LazySequence<Item>;
  sortBy(key: (item: Item) => unknown): LazySequence<Item>;
  sort(compare: (a: Item, b: Item) => number): LazySequence<Item>;
  take(count: number): LazySequence<Item>;
  sum(): number;
  toArray(): Item[];
}

const Lazy = createRequire(import.meta.url)('lazy.js') as <Item>(items: Item[]) => LazySequence<Item>;
const idOf = (shop: Shop): number => shop.id;
const sizes = (groups: Record<string, Sale[]>): number[] => Object.values(groups).map((each) => each.length);

export const libraries: Record<string, Library> = {
  Keelson: {
    sum: (sales, keep, value) => from(sales).where(keep).select(value).sum(),
    flatten: (sales, parts) => from(sales).selectMany(parts).toArray(),
    group: (sales, key) =>
      from(sales)
        .groupBy(key)
        .select((each) => each.count())
        .toArray(),
    distinct: (sales, key) => from(sales).select(key).distinct().toArray(),
    join: (sales, key, result) => from(sales).join(shops, key, idOf, result).toArray(),
    sort: (sales, first, second) => from(sales).orderBy(first).thenBy(second).toArray(),
    top: (sales, key) => from(sales).orderBy(key).take(10).toArray(),
  },
  'lazy.js': {
    sum: (sales, keep, value) => Lazy(sales).filter(keep).map(value).sum(),
    flatten: (sales, parts) => Lazy(sales).map(parts).flatten().toArray(),
    group: (sales, key) => sizes(Lazy(sales).groupBy(key).toObject()),
    distinct: (sales, key) => Lazy(sales).map(key).uniq().toArray(),
    sort: (sales, first, second) =>
      Lazy(sales)
        .sort((a, b) => first(a) - first(b) || second(a) - second(b))
        .toArray(),
    top: (sales, key) => Lazy(sales).sortBy(key).take(10).toArray(),
  },
  linq: {
    sum: (sales, keep, value) => Enumerable.from(sales).where(keep).select(value).sum(),
    flatten: (sales, parts) =>
      Enumerable.from(sales)
        .selectMany(parts as Of<string[]>)
        .toArray(),
    group: (sales, key) =>
      Enumerable.from(sales)
        .groupBy(key)
        .select((each) => each.getSource().length)
        .toArray(),
    distinct: (sales, key) => Enumerable.from(sales).select(key).distinct().toArray(),
    join: (sales, key, result) => Enumerable.from(sales).join(shops, key, idOf, result).toArray(),
    sort: (sales, first, second) => Enumerable.from(sales).orderBy(first).thenBy(second).toArray(),
    top: (sales, key) => Enumerable.from(sales).orderBy(key).take(10).toArray(),
  },
  'linq-to-ts': {
    sum: (sales, keep, value) => fromTyped(sales).where(keep).select(value).sum(),
    flatten: (sales, parts) => fromTyped(sales).selectMany(parts).toArray(),
    group: (sales, key) =>
      fromTyped(sales)
        .groupBy(key as Of<number>)
        .select((each) => each.count())
        .toArray(),
    distinct: (sales, key) => fromTyped(sales).select(key).distinct().toArray(),
    join: (sales, key, result) => fromTyped(sales).joinByKey(fromTyped(shops), key, idOf, result).toArray(),
    sort: (sales, first, second) => fromTyped(sales).orderBy(first).thenBy(second).toArray(),
    top: (sales, key) => fromTyped(sales).orderBy(key).take(10).toArray(),
  },
  lodash: {
    sum: (sales, keep, value) => _(sales).filter(keep).map(value).sum(),
    flatten: (sales, parts) => _.flatMap(sales, parts),
    group: (sales, key) => sizes(_.groupBy(sales, key)),
    distinct: (sales, key) => _.uniq(_.map(sales, key)),
    sort: (sales, first, second) => _.sortBy(sales, [first, second]),
    top: (sales, key) => _(sales).sortBy(key).take(10).value(),
  },
};

/** `distinct` here is `new Set`. */
export const arrayMethods: Omit<Library, 'group'> = {
  sum: (sales, keep, value) =>
    sales
      .filter(keep)
      .map(value)
      .reduce((total, each) => total + each, 0),
  flatten: (sales, parts) => sales.flatMap(parts),
  distinct: (sales, key) => [...new Set(sales.map(key))],
  sort: (sales, first, second) => sales.toSorted((a, b) => first(a) - first(b) || second(a) - second(b)),
  top: (sales, key) => sales.toSorted((a, b) => key(a) - key(b)).slice(0, 10),
};

/** Not a peer: the least that any library must do, which is to call the callbacks. */
export const bareCalls: Pick<Library, 'sum' | 'top'> = {
  top(sales, key) {
    const best: [number, Sale][] = [];
    let bar = Infinity;
    for (let at = 0; at < sales.length; at++) {
      const own = key(sales[at] as Sale);
      if (own >= bar) continue;
      best.push([own, sales[at] as Sale]);
      best.sort(([a], [b]) => a - b).splice(10);
      bar = best[9]?.[0] ?? Infinity;
    }
    return best.map(([, sale]) => sale);
  },
  sum(sales, keep, value) {
    let total = 0;
    for (let at = 0; at < sales.length; at++) if (keep(sales[at] as Sale)) total += value(sales[at] as Sale);
    return total;
  },
};
