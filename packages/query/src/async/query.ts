import { itself } from '../answers.js';
import {
  caster,
  elementSelector,
  equality,
  functions,
  integer,
  optionalFunctions,
  selectorsAndComparer,
  typeTest,
} from '../arguments.js';
import { partsOf, shuffled } from '../operators/combining.js';
import { keyIndex } from '../operators/folds.js';
import { admitting, type SetOperation } from '../operators/sets.js';
import { boundsOf, lastRange } from '../operators/slicing.js';
import { seeding, Totals } from '../operators/totals.js';
import { groupingsOf, Lookup, type Grouping, type Query } from '../query.js';
import type { Ranking } from '../sorting/ordered.js';
import { levelOf, type Level } from '../sorting/sort.js';
import { from } from '../sources.js';
import type { Comparer, EqualityComparer, InstanceOf, Range, RuntimeType } from '../types.js';
import { unlessAborted, type Awaitable, type Signal } from './abort.js';
import { AsyncAnswers, opened, planBehind, type Plan, type Selector } from './answers.js';
import * as operators from './operators.js';
import type { Indexed } from './operators.js';
import { sorted } from './sorting.js';
import { opener, reading, type AnyIterable } from './source.js';

function concatenated<Item>(first: Plan<Item>, second: Plan<Item>): AsyncQuery<Item> {
  const plan: Plan<Item> = {
    halves: [first, second],
    signal: first.signal,
    async *open(signal) {
      for (const part of partsOf(plan)) yield* part.open(signal);
    },
  };
  return new AsyncQuery(plan);
}

/** The operators of `Query`, over elements that arrive in time. Callbacks may return promises, and run one at a time. */
export class AsyncQuery<out Item> extends AsyncAnswers<Item> {
  #then<Result>(
    open: (source: AsyncIterable<Item>, signal: Signal, limit?: number) => AsyncIterable<Result>,
  ): AsyncQuery<Result> {
    const plan = planBehind(this);
    return new AsyncQuery({
      signal: plan.signal,
      open: (signal, limit) => open(opened(plan, signal), signal, limit),
    });
  }

  #limited(signal: Signal, limit: number | undefined): AsyncIterable<Item> {
    return opened(planBehind(this), signal, limit);
  }

  #buffered<Result>(build: (source: AsyncIterable<Item>) => Promise<Iterable<Result>>): AsyncQuery<Result> {
    return this.#then(async function* (source) {
      yield* await build(source);
    });
  }

  #other<Other>(operator: string, other: AnyIterable<Other>): Plan<Other> {
    return { open: opener(operator, other), signal: planBehind(this).signal };
  }

  /** Applies an operator of your own, such as an async generator function. It is called anew for each run. */
  pipe<Result>(operator: (source: AsyncQuery<Item>) => AnyIterable<Result>): AsyncQuery<Result> {
    functions('pipe', operator);
    const plan = planBehind(this);
    return this.#then((_, signal) =>
      reading(
        'The operator of pipe',
        operator(signal === plan.signal ? this : new AsyncQuery({ ...plan, signal })),
        signal,
      ),
    );
  }

  where<Narrow extends Item>(guard: (item: Item, index: number) => item is Narrow): AsyncQuery<Narrow>;
  where(predicate: Indexed<Item, unknown>): AsyncQuery<Item>;
  where(predicate: Indexed<Item, unknown>): AsyncQuery<Item> {
    functions('where', predicate);
    return this.#then((source) => operators.where(source, predicate));
  }

  ofType<Type extends RuntimeType>(type: Type): AsyncQuery<InstanceOf<Item, Type>> {
    return this.where(typeTest('ofType', type)) as never;
  }

  cast<Type extends RuntimeType>(type: Type): AsyncQuery<InstanceOf<Item, Type>> {
    return this.select(caster(type)) as never;
  }

  select<Result>(selector: Indexed<Item, Result>): AsyncQuery<Result> {
    functions('select', selector);
    return this.#then((_, signal, limit) => operators.select(this.#limited(signal, limit), selector));
  }

  selectMany<Part>(parts: Indexed<Item, AnyIterable<Part>>): AsyncQuery<Part>;
  selectMany<Part, Result>(
    parts: Indexed<Item, AnyIterable<Part>>,
    result: (item: Item, part: Part) => Awaitable<Result>,
  ): AsyncQuery<Result>;
  selectMany<Part>(
    parts: Indexed<Item, AnyIterable<Part>>,
    result?: (item: Item, part: Part) => unknown,
  ): AsyncQuery<unknown> {
    functions('selectMany', parts);
    optionalFunctions('selectMany', result);
    return this.#then(async function* (source, signal) {
      let index = 0;
      for await (const item of source)
        for await (const part of reading('The selector of selectMany', await parts(item, index++), signal))
          yield result ? result(item, part) : part;
    });
  }

  index(): AsyncQuery<[index: number, item: Item]> {
    return this.select((item, index): [number, Item] => [index, item]);
  }

  take(count: number | Range): AsyncQuery<Item> {
    if (typeof count !== 'object' || !count) {
      integer('take', count);
      return this.#then((_, signal) => operators.take(this.#limited(signal, count), count));
    }
    const { start, end, isEmpty } = boundsOf(count);
    if (isEmpty) return this.take(0);
    if (start[1]) return this.#buffered((source) => operators.fold(source, lastRange<Item>(start[0], end)));
    return end[1] ? this.skip(start[0]).skipLast(end[0]) : this.take(end[0]).skip(start[0]);
  }

  skip(count: number): AsyncQuery<Item> {
    const skipped = Math.max(0, integer('skip', count));
    return this.#then((_, signal, limit) =>
      operators.where(this.#limited(signal, limit && limit + skipped), (_item, index) => index >= skipped),
    );
  }

  takeLast(count: number): AsyncQuery<Item> {
    return this.take({ start: { fromEnd: Math.max(0, integer('takeLast', count)) } });
  }

  skipLast(count: number): AsyncQuery<Item> {
    integer('skipLast', count);
    return this.#then((source) => operators.skipLast(source, count));
  }

  takeWhile<Narrow extends Item>(guard: (item: Item, index: number) => item is Narrow): AsyncQuery<Narrow>;
  takeWhile(predicate: Indexed<Item, unknown>): AsyncQuery<Item>;
  takeWhile(predicate: Indexed<Item, unknown>): AsyncQuery<Item> {
    functions('takeWhile', predicate);
    return this.#then((source) => operators.takeWhile(source, predicate));
  }

  skipWhile(predicate: Indexed<Item, unknown>): AsyncQuery<Item> {
    functions('skipWhile', predicate);
    return this.#then((source) => operators.skipWhile(source, predicate));
  }

  chunk(size: number): AsyncQuery<Item[]> {
    integer('chunk', size, 1);
    return this.#then((source) => operators.chunk(source, size));
  }

  concat<Other = Item>(other: AnyIterable<Other>): AsyncQuery<Item | Other> {
    return concatenated<Item | Other>(planBehind(this), this.#other('concat', other));
  }

  append<Other = Item>(item: Other): AsyncQuery<Item | Other> {
    return this.concat([item]);
  }

  prepend<Other = Item>(item: Other): AsyncQuery<Item | Other> {
    return concatenated<Item | Other>(this.#other('prepend', [item]), planBehind(this));
  }

  defaultIfEmpty<Default = undefined>(fallback?: Default): AsyncQuery<Item | NoInfer<Default>> {
    return this.#then((source) => operators.defaultIfEmpty<Item | Default>(source, fallback as Default));
  }

  zip<Second>(second: AnyIterable<Second>): AsyncQuery<[Item, Second]>;
  zip<Second, Third>(
    second: AnyIterable<Second>,
    third: AnyIterable<Third>,
  ): AsyncQuery<[Item, Second, Third]>;
  zip<Second, Result>(
    second: AnyIterable<Second>,
    result: (first: Item, second: Second) => Awaitable<Result>,
  ): AsyncQuery<Result>;
  zip(
    second: AnyIterable<unknown>,
    last?: AnyIterable<unknown> | ((...pair: never[]) => unknown),
  ): AsyncQuery<unknown> {
    const others = (last === undefined || typeof last === 'function' ? [second] : [second, last]).map(
      (other) => this.#other('zip', other),
    );
    const rows = this.#then((source, signal) =>
      operators.zip([source, ...others.map((other) => opened(other, signal))]),
    );
    return typeof last === 'function' ? rows.select((row) => last(...(row as never[]))) : rows;
  }

  reverse(): AsyncQuery<Item> {
    return this.#buffered(async (source) => (await operators.collect(source)).reverse());
  }

  shuffle(random: () => number = Math.random): AsyncQuery<Item> {
    functions('shuffle', random);
    return this.#buffered(async (source) => shuffled(await operators.collect(source), random));
  }

  #sift<Key>(
    operator: string,
    operation: SetOperation,
    keys: AnyIterable<Key>,
    key: Selector<Item, Key>,
    comparer: EqualityComparer<Key> | undefined,
  ): AsyncQuery<Item> {
    const others = this.#other(operator, keys);
    functions(operator, key);
    equality(operator, comparer);
    return this.#then(async function* (source, signal) {
      const admits = admitting(operation, await operators.fold(opened(others, signal), keyIndex(comparer)));
      yield* operators.where(source, async (item) => admits(await key(item)));
    });
  }

  distinct(comparer?: EqualityComparer<Item>): AsyncQuery<Item> {
    return this.#sift<Item>('distinct', 'except', [], itself, comparer);
  }

  distinctBy<Key>(key: Selector<Item, Key>, comparer?: EqualityComparer<Key>): AsyncQuery<Item> {
    return this.#sift<Key>('distinctBy', 'except', [], key, comparer);
  }

  union(other: AnyIterable<Item>, comparer?: EqualityComparer<Item>): AsyncQuery<Item> {
    return concatenated(planBehind(this), this.#other('union', other)).#sift<Item>(
      'union',
      'except',
      [],
      itself,
      comparer,
    );
  }

  unionBy<Key>(
    other: AnyIterable<Item>,
    key: Selector<Item, Key>,
    comparer?: EqualityComparer<Key>,
  ): AsyncQuery<Item> {
    return concatenated(planBehind(this), this.#other('unionBy', other)).#sift<Key>(
      'unionBy',
      'except',
      [],
      key,
      comparer,
    );
  }

  intersect(other: AnyIterable<Item>, comparer?: EqualityComparer<Item>): AsyncQuery<Item> {
    return this.#sift<Item>('intersect', 'intersect', other, itself, comparer);
  }

  intersectBy<Key>(
    keys: AnyIterable<Key>,
    key: Selector<Item, Key>,
    comparer?: EqualityComparer<Key>,
  ): AsyncQuery<Item> {
    return this.#sift('intersectBy', 'intersect', keys, key, comparer);
  }

  except(other: AnyIterable<Item>, comparer?: EqualityComparer<Item>): AsyncQuery<Item> {
    return this.#sift<Item>('except', 'except', other, itself, comparer);
  }

  exceptBy<Key>(
    keys: AnyIterable<Key>,
    key: Selector<Item, Key>,
    comparer?: EqualityComparer<Key>,
  ): AsyncQuery<Item> {
    return this.#sift('exceptBy', 'except', keys, key, comparer);
  }

  order(comparer?: Comparer<Item>): AsyncOrderedQuery<Item> {
    return new AsyncOrderedQuery(planBehind(this), [levelOf('order', itself<Item>, comparer)]);
  }

  orderDescending(comparer?: Comparer<Item>): AsyncOrderedQuery<Item> {
    return new AsyncOrderedQuery(planBehind(this), [levelOf('orderDescending', itself<Item>, comparer)]);
  }

  orderBy<Key>(key: Selector<Item, Key>, comparer?: Comparer<Key>): AsyncOrderedQuery<Item> {
    return new AsyncOrderedQuery(planBehind(this), [
      levelOf('orderBy', key as (item: Item) => Key, comparer),
    ]);
  }

  orderByDescending<Key>(key: Selector<Item, Key>, comparer?: Comparer<Key>): AsyncOrderedQuery<Item> {
    return new AsyncOrderedQuery(planBehind(this), [
      levelOf('orderByDescending', key as (item: Item) => Key, comparer),
    ]);
  }

  /** Each group is in memory, so it is a synchronous query. */
  groupBy<Key>(key: Selector<Item, Key>, comparer?: EqualityComparer<Key>): AsyncQuery<Grouping<Key, Item>>;
  groupBy<Key, Element>(
    key: Selector<Item, Key>,
    element: Selector<Item, Element>,
    comparer?: EqualityComparer<Key>,
  ): AsyncQuery<Grouping<Key, Element>>;
  groupBy<Key, Result, Element = Item>(
    key: Selector<Item, Key>,
    element: Selector<Item, Element> | undefined,
    result: (key: Key, elements: Query<Element>) => Awaitable<Result>,
    comparer?: EqualityComparer<Key>,
  ): AsyncQuery<Result>;
  groupBy(key: Selector<Item, unknown>, ...rest: unknown[]): AsyncQuery<unknown> {
    functions('groupBy', key);
    type Selectors = [Selector<Item, unknown>?, ((key: unknown, elements: unknown) => unknown)?];
    const [[element, result], comparer] = selectorsAndComparer<Selectors>('groupBy', rest);
    elementSelector(element);
    const groups = this.#buffered(async (source) =>
      groupingsOf(await operators.group(source, key, element, comparer)),
    );
    return result ? groups.select((each) => result(each.key, each)) : groups;
  }

  toLookup<Key>(key: Selector<Item, Key>, comparer?: EqualityComparer<Key>): Promise<Lookup<Key, Item>>;
  toLookup<Key, Element>(
    key: Selector<Item, Key>,
    element: Selector<Item, Element>,
    comparer?: EqualityComparer<Key>,
  ): Promise<Lookup<Key, Element>>;
  toLookup(key: Selector<Item, unknown>, ...rest: unknown[]): unknown {
    functions('toLookup', key);
    const [[element], comparer] = selectorsAndComparer<Selector<Item, unknown>[]>('toLookup', rest);
    return unlessAborted(
      planBehind(this).signal,
      async () => new Lookup(await operators.group(this, key, element, comparer)),
    );
  }

  countBy<Key>(
    key: Selector<Item, Key>,
    comparer?: EqualityComparer<Key>,
  ): AsyncQuery<[key: Key, count: number]> {
    functions('countBy', key);
    return this.aggregateBy(key, 0, (count: number) => count + 1, equality<Key>('countBy', comparer));
  }

  aggregateBy<Key, Total>(
    key: Selector<Item, Key>,
    seed: Total | Selector<Key, Total>,
    add: (total: Total, item: Item) => Awaitable<Total>,
    comparer?: EqualityComparer<Key>,
  ): AsyncQuery<[key: Key, total: Total]> {
    functions('aggregateBy', key, add);
    equality('aggregateBy', comparer);
    const seedFor = seeding<Key, Awaitable<Total>>(seed);
    return this.#buffered(async (source) => {
      const totals = new Totals<Key, Total>(comparer);
      for await (const item of source) {
        const own = await key(item);
        const entry = totals.find(own) ?? totals.start(own, await seedFor(own));
        entry[1] = await add(entry[1], item);
      }
      return totals.entries;
    });
  }

  #matching<Inner>(
    operator: string,
    source: AnyIterable<Inner>,
    [outerKey, innerKey, result]: [Selector<Item, unknown>, Selector<Inner, unknown>, unknown],
    comparer: unknown,
  ): AsyncQuery<[Item, Inner[]]> {
    const inner = this.#other(operator, source);
    functions(operator, outerKey, innerKey, result);
    const sides = { outerKey, innerKey, comparer: equality(operator, comparer) };
    return this.#then((outer, signal) =>
      operators.matching({ ...sides, outer, inner: opened(inner, signal) }, operator === 'join'),
    );
  }

  join<Inner, Key, Result>(
    inner: AnyIterable<Inner>,
    outerKey: Selector<Item, Key>,
    innerKey: Selector<Inner, Key | null | undefined>,
    result: (outer: Item, inner: Inner) => Awaitable<Result>,
    comparer?: EqualityComparer<NonNullable<Key>>,
  ): AsyncQuery<Result> {
    return this.#matching('join', inner, [outerKey, innerKey, result], comparer).selectMany(
      ([, matches]) => matches,
      ([outer], match: Inner) => result(outer, match),
    );
  }

  leftJoin<Inner, Key, Result>(
    inner: AnyIterable<Inner>,
    outerKey: Selector<Item, Key>,
    innerKey: Selector<Inner, Key | null | undefined>,
    result: (outer: Item, inner: Inner | undefined) => Awaitable<Result>,
    comparer?: EqualityComparer<NonNullable<Key>>,
  ): AsyncQuery<Result> {
    return this.#matching('leftJoin', inner, [outerKey, innerKey, result], comparer).selectMany(
      ([, matches]) => (matches.length > 0 ? matches : [undefined]),
      ([outer], match: Inner | undefined) => result(outer, match),
    );
  }

  /** This query is the side that is held in memory. */
  rightJoin<Inner, Key, Result>(
    inner: AnyIterable<Inner>,
    outerKey: Selector<Item, Key>,
    innerKey: Selector<Inner, Key | null | undefined>,
    result: (outer: Item | undefined, inner: Inner) => Awaitable<Result>,
    comparer?: EqualityComparer<NonNullable<Key>>,
  ): AsyncQuery<Result> {
    const right = this.#other('rightJoin', inner);
    functions('rightJoin', outerKey, innerKey, result);
    return new AsyncQuery(right).leftJoin<Item, unknown, Result>(
      this,
      innerKey,
      outerKey,
      (kept, match) => result(match, kept),
      equality('rightJoin', comparer),
    );
  }

  groupJoin<Inner, Key, Result>(
    inner: AnyIterable<Inner>,
    outerKey: Selector<Item, Key>,
    innerKey: Selector<Inner, Key | null | undefined>,
    result: (outer: Item, matches: Query<Inner>) => Awaitable<Result>,
    comparer?: EqualityComparer<NonNullable<Key>>,
  ): AsyncQuery<Result> {
    return this.#matching('groupJoin', inner, [outerKey, innerKey, result], comparer).select(
      ([outer, matches]) => result(outer, from(matches)),
    );
  }
}

export class AsyncOrderedQuery<out Item> extends AsyncQuery<Item> {
  readonly #source: Plan<Item>;
  readonly #levels: readonly Level<never>[];

  /** @internal */
  constructor(source: Plan<Item>, levels: readonly Level<never>[]) {
    super({
      signal: source.signal,
      async *open(signal, limit) {
        for (const [item] of await sorted(opened(source, signal), levels as Level<Item>[], signal, limit))
          yield item;
      },
    });
    this.#source = source;
    this.#levels = levels;
  }

  thenBy<Key>(key: Selector<Item, Key>, comparer?: Comparer<Key>): AsyncOrderedQuery<Item> {
    return new AsyncOrderedQuery(this.#source, [
      ...this.#levels,
      levelOf('thenBy', key as (item: Item) => Key, comparer),
    ]);
  }

  thenByDescending<Key>(key: Selector<Item, Key>, comparer?: Comparer<Key>): AsyncOrderedQuery<Item> {
    const level = levelOf('thenByDescending', key as (item: Item) => Key, comparer);
    return new AsyncOrderedQuery(this.#source, [...this.#levels, level]);
  }

  #ranked(
    ranking: Ranking,
    partition: Selector<Item, unknown> | undefined,
    comparer: unknown,
  ): AsyncQuery<[number, Item]> {
    optionalFunctions(ranking, partition);
    const sameKey = equality(ranking, comparer);
    const [source, levels] = [this.#source, this.#levels as Level<Item>[]];
    return new AsyncQuery({
      signal: source.signal,
      async *open(signal) {
        const rows = await sorted(opened(source, signal), levels, signal);
        const partitions = new Map<unknown, unknown>();
        if (partition)
          for (const row of rows) {
            partitions.set(row, await partition(row[0]));
            signal?.throwIfAborted();
          }
        for (const [rank, [item]] of rows[ranking]((row) => partitions.get(row), sameKey)) yield [rank, item];
      },
    });
  }

  rowNumber<Key>(
    partition?: Selector<Item, Key>,
    comparer?: EqualityComparer<Key>,
  ): AsyncQuery<[row: number, item: Item]> {
    return this.#ranked('rowNumber', partition, comparer);
  }

  rank<Key>(
    partition?: Selector<Item, Key>,
    comparer?: EqualityComparer<Key>,
  ): AsyncQuery<[rank: number, item: Item]> {
    return this.#ranked('rank', partition, comparer);
  }

  denseRank<Key>(
    partition?: Selector<Item, Key>,
    comparer?: EqualityComparer<Key>,
  ): AsyncQuery<[rank: number, item: Item]> {
    return this.#ranked('denseRank', partition, comparer);
  }
}
