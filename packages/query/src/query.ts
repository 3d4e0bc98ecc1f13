import { Answers, itself, sourceStage, stageBehind } from './answers.js';
import {
  caster,
  elementSelector,
  equality,
  functions,
  integer,
  optionalFunctions,
  selectorsAndComparer,
  typeTest,
} from './arguments.js';
import { group, type Groups } from './keys/groups.js';
import { concat, defaultIfEmpty, only, shuffled, zip } from './operators/combining.js';
import { groupJoin, join, type Join } from './operators/joins.js';
import { select, selectMany, where } from './operators/projecting.js';
import { distinct, sift, type SetOperation } from './operators/sets.js';
import * as slicing from './operators/slicing.js';
import { seeding, Totals } from './operators/totals.js';
import { ordered, ranked, type Ranking } from './sorting/ordered.js';
import { levelOf, type Level } from './sorting/sort.js';
import { arrayStage, buffered, deferred, iterable, type Stage } from './stage.js';
import type { Comparer, EqualityComparer, InstanceOf, Range, RuntimeType } from './types.js';

// The classes here make each other, so they share a module. Each method checks its arguments and names a stage.

type Selector<Item, Result> = (item: Item) => Result;
type Indexed<Item, Result> = (item: Item, index: number) => Result;

/** A deferred, repeatable sequence with System.Linq's operators. Nothing runs until it is iterated or answered. */
export class Query<out Item> extends Answers<Item> {
  #then<Result>(open: (source: Stage<Item>) => Iterable<Result>): Query<Result> {
    return new Query(deferred(() => open(stageBehind(this))));
  }

  /**
   * Applies an operator of your own. It is called anew for each run, so it may be a generator function.
   *
   * @example
   * from([1, 2]).pipe(function* (source) { for (const item of source) yield* [item, item]; }); // 1, 1, 2, 2
   */
  pipe<Result>(operator: (source: Query<Item>) => Iterable<Result>): Query<Result> {
    functions('pipe', operator);
    return this.#then(() => iterable('The operator of pipe', operator(this)));
  }

  where<Narrow extends Item>(guard: (item: Item, index: number) => item is Narrow): Query<Narrow>;
  where(predicate: Indexed<Item, unknown>): Query<Item>;
  where(predicate: Indexed<Item, unknown>): Query<Item> {
    functions('where', predicate);
    return new Query(where(stageBehind(this), predicate));
  }

  /** Keeps the instances of a class, or the values for which `typeof` gives a name. */
  ofType<Type extends RuntimeType>(type: Type): Query<InstanceOf<Item, Type>> {
    return this.where(typeTest('ofType', type)) as never;
  }

  /** Like `ofType`, but any other element throws `wrong-type`. */
  cast<Type extends RuntimeType>(type: Type): Query<InstanceOf<Item, Type>> {
    return this.select(caster(type)) as never;
  }

  select<Result>(selector: Indexed<Item, Result>): Query<Result> {
    functions('select', selector);
    return new Query(select(stageBehind(this), selector));
  }

  selectMany<Part>(parts: Indexed<Item, Iterable<Part>>): Query<Part>;
  selectMany<Part, Result>(
    parts: Indexed<Item, Iterable<Part>>,
    result: (item: Item, part: Part) => Result,
  ): Query<Result>;
  selectMany<Part, Result>(
    parts: Indexed<Item, Iterable<Part>>,
    result?: (item: Item, part: Part) => Result,
  ): Query<Result> {
    functions('selectMany', parts);
    optionalFunctions('selectMany', result);
    return new Query(selectMany(stageBehind(this), parts, result));
  }

  index(): Query<[index: number, item: Item]> {
    return this.select((item, index) => [index, item]);
  }

  /** The first so many, or a range: `{ start: 1, end: { fromEnd: 1 } }` is C#'s `1..^1`. */
  take(count: number | Range): Query<Item> {
    const source = stageBehind(this);
    return new Query(
      typeof count === 'object' && count
        ? slicing.takeRange(source, slicing.boundsOf(count))
        : slicing.take(source, integer('take', count)),
    );
  }

  skip(count: number): Query<Item> {
    return new Query(slicing.skip(stageBehind(this), integer('skip', count)));
  }

  takeLast(count: number): Query<Item> {
    return this.take({ start: { fromEnd: Math.max(0, integer('takeLast', count)) } });
  }

  skipLast(count: number): Query<Item> {
    return new Query(slicing.skipLast(stageBehind(this), integer('skipLast', count)));
  }

  takeWhile<Narrow extends Item>(guard: (item: Item, index: number) => item is Narrow): Query<Narrow>;
  takeWhile(predicate: Indexed<Item, unknown>): Query<Item>;
  takeWhile(predicate: Indexed<Item, unknown>): Query<Item> {
    functions('takeWhile', predicate);
    return this.#then((source) => slicing.takeWhile(source, predicate));
  }

  skipWhile(predicate: Indexed<Item, unknown>): Query<Item> {
    functions('skipWhile', predicate);
    return this.#then((source) => slicing.skipWhile(source, predicate));
  }

  chunk(size: number): Query<Item[]> {
    integer('chunk', size, 1);
    return this.#then((source) => slicing.chunk(source, size));
  }

  concat<Other = Item>(other: Iterable<Other>): Query<Item | Other> {
    return new Query(concat<Item | Other>(stageBehind(this), sourceStage('concat', other)));
  }

  append<Other = Item>(item: Other): Query<Item | Other> {
    return new Query(concat<Item | Other>(stageBehind(this), only(item)));
  }

  prepend<Other = Item>(item: Other): Query<Item | Other> {
    return new Query(concat<Item | Other>(only(item), stageBehind(this)));
  }

  defaultIfEmpty<Default = undefined>(fallback?: Default): Query<Item | NoInfer<Default>> {
    return this.#then((source) => defaultIfEmpty<Item | Default>(source, fallback as Default));
  }

  zip<Second>(second: Iterable<Second>): Query<[Item, Second]>;
  zip<Second, Third>(second: Iterable<Second>, third: Iterable<Third>): Query<[Item, Second, Third]>;
  zip<Second, Result>(
    second: Iterable<Second>,
    result: (first: Item, second: Second) => Result,
  ): Query<Result>;
  zip(second: Iterable<unknown>, last?: Iterable<unknown> | ((...pair: never[]) => unknown)): Query<unknown> {
    const others = last === undefined || typeof last === 'function' ? [second] : [second, last];
    const rows = new Query(zip([stageBehind(this), ...others.map((other) => sourceStage('zip', other))]));
    return typeof last === 'function' ? rows.select((row) => last(...(row as never[]))) : rows;
  }

  reverse(): Query<Item> {
    return new Query(
      buffered(() => this.toArray().reverse(), { size: () => this.tryGetNonEnumeratedCount() }),
    );
  }

  /** Each run has a new order. `random` gives numbers from 0 up to 1, for an order that can be repeated. */
  shuffle(random: () => number = Math.random): Query<Item> {
    functions('shuffle', random);
    return new Query(
      buffered(() => shuffled(this.toArray(), random), { size: () => this.tryGetNonEnumeratedCount() }),
    );
  }

  #sift<Key>(
    operator: string,
    operation: SetOperation,
    others: Iterable<Key>,
    key: Selector<Item, Key>,
    comparer: unknown,
  ): Query<Item> {
    functions(operator, key);
    return new Query(
      sift(operation, stageBehind(this), sourceStage(operator, others), key, equality(operator, comparer)),
    );
  }

  distinct(comparer?: EqualityComparer<Item>): Query<Item> {
    return new Query(distinct(stageBehind(this), equality<Item>('distinct', comparer)));
  }

  distinctBy<Key>(key: Selector<Item, Key>, comparer?: EqualityComparer<Key>): Query<Item> {
    return this.#sift('distinctBy', 'except', [], key, comparer);
  }

  union(other: Iterable<Item>, comparer?: EqualityComparer<Item>): Query<Item> {
    return this.concat(iterable('union', other)).distinct(equality<Item>('union', comparer));
  }

  unionBy<Key>(
    other: Iterable<Item>,
    key: Selector<Item, Key>,
    comparer?: EqualityComparer<Key>,
  ): Query<Item> {
    return this.concat(iterable('unionBy', other)).#sift('unionBy', 'except', [], key, comparer);
  }

  intersect(other: Iterable<Item>, comparer?: EqualityComparer<Item>): Query<Item> {
    return this.#sift('intersect', 'intersect', other, itself, comparer);
  }

  /** As in .NET, `keys` holds keys and not elements. */
  intersectBy<Key>(
    keys: Iterable<Key>,
    key: Selector<Item, Key>,
    comparer?: EqualityComparer<Key>,
  ): Query<Item> {
    return this.#sift('intersectBy', 'intersect', keys, key, comparer);
  }

  except(other: Iterable<Item>, comparer?: EqualityComparer<Item>): Query<Item> {
    return this.#sift('except', 'except', other, itself, comparer);
  }

  /** As in .NET, `keys` holds keys and not elements. */
  exceptBy<Key>(
    keys: Iterable<Key>,
    key: Selector<Item, Key>,
    comparer?: EqualityComparer<Key>,
  ): Query<Item> {
    return this.#sift('exceptBy', 'except', keys, key, comparer);
  }

  order(comparer?: Comparer<Item>): OrderedQuery<Item> {
    return new OrderedQuery(stageBehind(this), [levelOf('order', itself<Item>, comparer)]);
  }

  orderDescending(comparer?: Comparer<Item>): OrderedQuery<Item> {
    return new OrderedQuery(stageBehind(this), [levelOf('orderDescending', itself<Item>, comparer)]);
  }

  /** A stable sort. Strings are in ordinal order, unless the comparer is an `Intl.Collator`. */
  orderBy<Key>(key: Selector<Item, Key>, comparer?: Comparer<Key>): OrderedQuery<Item> {
    return new OrderedQuery(stageBehind(this), [levelOf('orderBy', key, comparer)]);
  }

  orderByDescending<Key>(key: Selector<Item, Key>, comparer?: Comparer<Key>): OrderedQuery<Item> {
    return new OrderedQuery(stageBehind(this), [levelOf('orderByDescending', key, comparer)]);
  }

  /** Groups come in the order in which their keys are first seen. */
  groupBy<Key>(key: Selector<Item, Key>, comparer?: EqualityComparer<Key>): Query<Grouping<Key, Item>>;
  groupBy<Key, Element>(
    key: Selector<Item, Key>,
    element: Selector<Item, Element>,
    comparer?: EqualityComparer<Key>,
  ): Query<Grouping<Key, Element>>;
  groupBy<Key, Result, Element = Item>(
    key: Selector<Item, Key>,
    element: Selector<Item, Element> | undefined,
    result: (key: Key, elements: Query<Element>) => Result,
    comparer?: EqualityComparer<Key>,
  ): Query<Result>;
  groupBy(key: Selector<Item, unknown>, ...rest: unknown[]): Query<unknown> {
    functions('groupBy', key);
    type Selectors = [Selector<Item, unknown>?, ((key: unknown, elements: unknown) => unknown)?];
    const [[element, result], comparer] = selectorsAndComparer<Selectors>('groupBy', rest);
    elementSelector(element);
    const groups = new Query(buffered(() => groupingsOf(group(stageBehind(this), key, element, comparer))));
    return result ? groups.select((each) => result(each.key, each)) : groups;
  }

  /** Runs the query now, and keeps its groups for looking up by key. */
  toLookup<Key>(key: Selector<Item, Key>, comparer?: EqualityComparer<Key>): Lookup<Key, Item>;
  toLookup<Key, Element>(
    key: Selector<Item, Key>,
    element: Selector<Item, Element>,
    comparer?: EqualityComparer<Key>,
  ): Lookup<Key, Element>;
  toLookup(key: Selector<Item, unknown>, ...rest: unknown[]): unknown {
    functions('toLookup', key);
    const [[element], comparer] = selectorsAndComparer<Selector<Item, unknown>[]>('toLookup', rest);
    return new Lookup(group(stageBehind(this), key, element, comparer));
  }

  countBy<Key>(key: Selector<Item, Key>, comparer?: EqualityComparer<Key>): Query<[key: Key, count: number]> {
    functions('countBy', key);
    return this.aggregateBy(key, 0, (count) => count + 1, equality<Key>('countBy', comparer));
  }

  /** Keeps one total for each key, and no elements. A seed that is a function is called for each key. */
  aggregateBy<Key, Total>(
    key: Selector<Item, Key>,
    seed: Total | ((key: Key) => Total),
    add: (total: Total, item: Item) => Total,
    comparer?: EqualityComparer<Key>,
  ): Query<[key: Key, total: Total]> {
    functions('aggregateBy', key, add);
    equality('aggregateBy', comparer);
    const seedFor = seeding(seed);
    return new Query(
      buffered(() => {
        const totals = new Totals<Key, Total>(comparer);
        stageBehind(this).each((item) => {
          const own = key(item);
          const entry = totals.find(own) ?? totals.start(own, seedFor(own));
          entry[1] = add(entry[1], item);
        });
        return totals.entries;
      }),
    );
  }

  #sides<Inner, Key>(
    operator: string,
    inner: Iterable<Inner>,
    [outerKey, innerKey, result]: [Selector<Item, Key>, Selector<Inner, Key>, unknown],
    comparer: unknown,
  ): Join<Item, Inner, Key> {
    const sides = { outer: stageBehind(this), inner: sourceStage(operator, inner), outerKey, innerKey };
    functions(operator, outerKey, innerKey, result);
    return { ...sides, comparer: equality(operator, comparer) };
  }

  /** Pairs elements with equal keys, in this query's order. A null or undefined key matches nothing. */
  join<Inner, Key, Result>(
    inner: Iterable<Inner>,
    outerKey: Selector<Item, Key>,
    innerKey: Selector<Inner, Key | null | undefined>,
    result: (outer: Item, inner: Inner) => Result,
    comparer?: EqualityComparer<NonNullable<Key>>,
  ): Query<Result> {
    return new Query(
      join(this.#sides<Inner, unknown>('join', inner, [outerKey, innerKey, result], comparer), [], result),
    );
  }

  /** Like `join`, but an element of this query that has no match is paired with undefined. */
  leftJoin<Inner, Key, Result>(
    inner: Iterable<Inner>,
    outerKey: Selector<Item, Key>,
    innerKey: Selector<Inner, Key | null | undefined>,
    result: (outer: Item, inner: Inner | undefined) => Result,
    comparer?: EqualityComparer<NonNullable<Key>>,
  ): Query<Result> {
    const sides = this.#sides<Inner, unknown>('leftJoin', inner, [outerKey, innerKey, result], comparer);
    return new Query(join(sides, [undefined as Inner], result));
  }

  /** Keeps every element of `inner`, in its order. One that has no match is paired with undefined. */
  rightJoin<Inner, Key, Result>(
    inner: Iterable<Inner>,
    outerKey: Selector<Item, Key>,
    innerKey: Selector<Inner, Key | null | undefined>,
    result: (outer: Item | undefined, inner: Inner) => Result,
    comparer?: EqualityComparer<NonNullable<Key>>,
  ): Query<Result> {
    const right = new Query(sourceStage('rightJoin', inner));
    const sides = right.#sides<Item, unknown>('rightJoin', this, [innerKey, outerKey, result], comparer);
    return new Query(join(sides, [undefined as Item], (kept, match) => result(match, kept)));
  }

  /** Pairs each element with all of its matches, which may be none. */
  groupJoin<Inner, Key, Result>(
    inner: Iterable<Inner>,
    outerKey: Selector<Item, Key>,
    innerKey: Selector<Inner, Key | null | undefined>,
    result: (outer: Item, matches: Query<Inner>) => Result,
    comparer?: EqualityComparer<NonNullable<Key>>,
  ): Query<Result> {
    const sides = this.#sides<Inner, unknown>('groupJoin', inner, [outerKey, innerKey, result], comparer);
    return this.#then(() =>
      groupJoin(sides, (outer, matches) => result(outer, new Query(arrayStage(matches)))),
    );
  }
}

export class OrderedQuery<out Item> extends Query<Item> {
  readonly #source: Stage<Item>;
  readonly #levels: readonly Level<never>[];

  /** @internal */
  constructor(source: Stage<Item>, levels: readonly Level<never>[]) {
    super(ordered(source, levels as Level<Item>[]));
    this.#source = source;
    this.#levels = levels;
  }

  thenBy<Key>(key: Selector<Item, Key>, comparer?: Comparer<Key>): OrderedQuery<Item> {
    return new OrderedQuery(this.#source, [...this.#levels, levelOf('thenBy', key, comparer)]);
  }

  thenByDescending<Key>(key: Selector<Item, Key>, comparer?: Comparer<Key>): OrderedQuery<Item> {
    return new OrderedQuery(this.#source, [...this.#levels, levelOf('thenByDescending', key, comparer)]);
  }

  #ranked<Key>(
    ranking: Ranking,
    partition: Selector<Item, Key> | undefined,
    comparer: unknown,
  ): Query<[number, Item]> {
    optionalFunctions(ranking, partition);
    const levels = this.#levels as Level<Item>[];
    return new Query(ranked(this.#source, levels, ranking, partition, equality<Key>(ranking, comparer)));
  }

  /** SQL's ROW_NUMBER: 1, 2, 3, 4 within each partition. Ties keep the source's order. */
  rowNumber<Key>(
    partition?: Selector<Item, Key>,
    comparer?: EqualityComparer<Key>,
  ): Query<[row: number, item: Item]> {
    return this.#ranked('rowNumber', partition, comparer);
  }

  /** SQL's RANK: ties share a number and leave a gap, as in 1, 2, 2, 4. */
  rank<Key>(
    partition?: Selector<Item, Key>,
    comparer?: EqualityComparer<Key>,
  ): Query<[rank: number, item: Item]> {
    return this.#ranked('rank', partition, comparer);
  }

  /** SQL's DENSE_RANK: ties share a number and leave no gap, as in 1, 2, 2, 3. */
  denseRank<Key>(
    partition?: Selector<Item, Key>,
    comparer?: EqualityComparer<Key>,
  ): Query<[rank: number, item: Item]> {
    return this.#ranked('denseRank', partition, comparer);
  }
}

export class Grouping<out Key, out Element> extends Query<Element> {
  readonly key: Key;

  /** @internal */
  constructor(key: Key, elements: readonly Element[]) {
    super(arrayStage(elements));
    this.key = key;
  }
}

export function groupingsOf<Key, Element>({
  index,
  members,
}: Groups<Key, Element>): Grouping<Key, Element>[] {
  return members.map((elements, number) => new Grouping(index.keys[number] as Key, elements));
}

export class Lookup<Key, out Element> extends Query<Grouping<Key, Element>> {
  readonly #groups: Groups<Key, Element>;

  /** @internal */
  constructor(groups: Groups<Key, Element>) {
    super(arrayStage(groupingsOf(groups)));
    this.#groups = groups;
  }

  /** The key's elements. There are none for a key that it lacks. */
  get(key: Key): Query<Element> {
    return new Query(arrayStage(this.#groups.get(key) ?? []));
  }

  has(key: Key): boolean {
    return this.#groups.get(key) !== undefined;
  }
}
