import {
  equality,
  functions,
  optionalFunctions,
  position,
  predicateAndDefault,
  selectorsAndComparer,
} from './arguments.js';
import { areEqual } from './keys/equality.js';
import { sequenceEqual } from './operators/combining.js';
import * as folds from './operators/folds.js';
import { select, where } from './operators/projecting.js';
import { comparing } from './sorting/compare.js';
import { stageOf, toArray, type Stage } from './stage.js';
import type { Average, Comparer, EqualityComparer, NotFunction, Numeric, Position } from './types.js';

export type Predicate<Item> = (item: Item) => unknown;
export type Guard<Item, Narrow extends Item> = (item: Item) => item is Narrow;

export const itself = <Item>(item: Item): Item => item;

/** Keeps the index from a callback that is promised none. It would become the radix in `sum(parseInt)`. */
export function unindexed<Item, Result>(callback: (item: Item) => Result): (item: Item) => Result {
  return (item) => callback(item);
}

/** For the operators of this package only, so it is not a member. */
export let stageBehind: <Item>(query: Answers<Item>) => Stage<Item>;

export function sourceStage<Item>(
  operator: string,
  source: Iterable<Item> | (() => Iterable<Item>),
): Stage<Item> {
  return source instanceof Answers ? stageBehind(source as Answers<Item>) : stageOf(operator, source);
}

export function equalsBy<Item>(operator: string, comparer: unknown): (a: Item, b: Item) => boolean {
  const checked = equality<Item>(operator, comparer);
  return checked ? (a, b) => checked.equals(a, b) : areEqual;
}

function run<Item, Result>(stage: Stage<Item>, { step, result }: folds.Fold<Item, Result>): Result {
  stage.each(step);
  return result();
}

/** The operators that run a query and give an answer. `Query` adds those that give another query. */
export class Answers<out Item> implements Iterable<Item> {
  readonly #stage: Stage<Item>;

  static {
    stageBehind = (query) => query.#stage;
  }

  /** @internal */
  constructor(stage: Stage<Item>) {
    this.#stage = stage;
  }

  [Symbol.iterator](): Iterator<Item> {
    return this.#stage[Symbol.iterator]();
  }

  #where(operator: string, predicate: Predicate<Item> | undefined): Stage<Item> {
    optionalFunctions(operator, predicate);
    return predicate ? where(this.#stage, unindexed(predicate)) : this.#stage;
  }

  #select(operator: string, selector: ((item: Item) => unknown) | undefined): Stage<unknown> {
    optionalFunctions(operator, selector);
    return selector ? select(this.#stage, unindexed(selector)) : this.#stage;
  }

  #one(operator: string, predicate: Predicate<Item> | undefined, otherwise: folds.Otherwise): Item {
    const stage = this.#where(operator, predicate);
    if (stage.array?.length && operator.startsWith('last')) return stage.array.at(-1) as Item;
    return run(
      (operator.startsWith('first') && stage.limit?.(1)) || stage,
      folds.pickOne(operator, otherwise),
    );
  }

  #oneOrDefault(operator: string, args: unknown[]): Item {
    const [predicate, fallback] = predicateAndDefault<Predicate<Item>>(operator, args);
    return this.#one(operator, predicate, () => fallback);
  }

  #at(operator: string, at: Position, otherwise: folds.Otherwise): Item {
    const [distance, isFromEnd] = position(operator, at, -Infinity);
    const stage = this.#stage;
    if (distance < Number(isFromEnd)) return otherwise() as Item;
    if (stage.array) {
      const index = isFromEnd ? stage.array.length - distance : distance;
      return (index >= 0 && index < stage.array.length ? stage.array[index] : otherwise()) as Item;
    }
    return run(
      (!isFromEnd && stage.limit?.(distance + 1)) || stage,
      folds.elementAt([distance, isFromEnd], otherwise),
    );
  }

  toArray(): Item[] {
    return toArray(this.#stage);
  }

  /** The same as `toArray`. */
  toList(): Item[] {
    return this.toArray();
  }

  /** The set compares as the query does, so `has([1, 2])` finds an equal tuple. */
  toHashSet(comparer?: EqualityComparer<Item>): Set<Item> {
    return run(this.#stage, folds.hashSet(equality<Item>('toHashSet', comparer)));
  }

  /** @throws {QueryError} `duplicate-key`, or `invalid-argument` for a null key. */
  toDictionary<Key, Value>(
    this: Iterable<readonly [Key, Value]>,
    comparer?: EqualityComparer<Key>,
  ): Map<Key, Value>;
  toDictionary<Key>(key: (item: Item) => Key, comparer?: EqualityComparer<Key>): Map<Key, Item>;
  toDictionary<Key, Value>(
    key: (item: Item) => Key,
    value: (item: Item) => Value,
    comparer?: EqualityComparer<Key>,
  ): Map<Key, Value>;
  toDictionary(...args: unknown[]): Map<unknown, unknown> {
    const [[key, value = itself], comparer] = selectorsAndComparer<Predicate<Item>[]>('toDictionary', args);
    const pairs = this.#select('toDictionary', key && ((item) => [key(item), value(item)]));
    return run(pairs as Stage<[unknown, unknown]>, folds.dictionary(comparer));
  }

  /** @throws {QueryError} `no-elements`. */
  first<Narrow extends Item>(guard: Guard<Item, Narrow>): Narrow;
  first(predicate?: Predicate<Item>): Item;
  first(predicate?: Predicate<Item>): Item {
    return this.#one('first', predicate, folds.noElements('first', predicate));
  }

  /** @throws {QueryError} `no-elements`. */
  last<Narrow extends Item>(guard: Guard<Item, Narrow>): Narrow;
  last(predicate?: Predicate<Item>): Item;
  last(predicate?: Predicate<Item>): Item {
    return this.#one('last', predicate, folds.noElements('last', predicate));
  }

  /** @throws {QueryError} `no-elements` or `more-than-one`. */
  single<Narrow extends Item>(guard: Guard<Item, Narrow>): Narrow;
  single(predicate?: Predicate<Item>): Item;
  single(predicate?: Predicate<Item>): Item {
    return this.#one('single', predicate, folds.noElements('single', predicate));
  }

  firstOrDefault<Narrow extends Item, Default = undefined>(
    guard: Guard<Item, Narrow>,
    fallback?: Default,
  ): Narrow | NoInfer<Default>;
  firstOrDefault<Default = undefined>(
    predicate?: Predicate<Item>,
    fallback?: Default,
  ): Item | NoInfer<Default>;
  firstOrDefault<Default>(fallback: NotFunction<Default>): Item | Default;
  firstOrDefault(...args: unknown[]): Item {
    return this.#oneOrDefault('firstOrDefault', args);
  }

  lastOrDefault<Narrow extends Item, Default = undefined>(
    guard: Guard<Item, Narrow>,
    fallback?: Default,
  ): Narrow | NoInfer<Default>;
  lastOrDefault<Default = undefined>(
    predicate?: Predicate<Item>,
    fallback?: Default,
  ): Item | NoInfer<Default>;
  lastOrDefault<Default>(fallback: NotFunction<Default>): Item | Default;
  lastOrDefault(...args: unknown[]): Item {
    return this.#oneOrDefault('lastOrDefault', args);
  }

  /** @throws {QueryError} `more-than-one`. */
  singleOrDefault<Narrow extends Item, Default = undefined>(
    guard: Guard<Item, Narrow>,
    fallback?: Default,
  ): Narrow | NoInfer<Default>;
  singleOrDefault<Default = undefined>(
    predicate?: Predicate<Item>,
    fallback?: Default,
  ): Item | NoInfer<Default>;
  singleOrDefault<Default>(fallback: NotFunction<Default>): Item | Default;
  singleOrDefault(...args: unknown[]): Item {
    return this.#oneOrDefault('singleOrDefault', args);
  }

  /** @throws {QueryError} `out-of-range`. */
  elementAt(at: Position): Item {
    return this.#at('elementAt', at, folds.noSuchPosition);
  }

  elementAtOrDefault(at: Position): Item | undefined {
    return this.#at('elementAtOrDefault', at, () => undefined);
  }

  any(predicate?: Predicate<Item>): boolean {
    return this.#where('any', predicate).each(() => true);
  }

  all(predicate: Predicate<Item>): boolean {
    functions('all', predicate);
    return !this.#stage.each((item) => !predicate(item));
  }

  contains(value: Item, comparer?: EqualityComparer<Item>): boolean {
    const equals = equalsBy('contains', comparer);
    return this.#stage.each((item) => !!equals(item, value));
  }

  sequenceEqual(other: Iterable<Item>, comparer?: EqualityComparer<Item>): boolean {
    return sequenceEqual(
      this.#stage,
      sourceStage('sequenceEqual', other),
      equalsBy('sequenceEqual', comparer),
    );
  }

  count(predicate?: Predicate<Item>): number {
    const stage = this.#where('count', predicate);
    return stage.array?.length ?? run(stage, folds.count());
  }

  /** The count if it is known without running the query, and otherwise undefined. */
  tryGetNonEnumeratedCount(): number | undefined {
    return this.#stage.size?.();
  }

  /** Passes over null and undefined. */
  sum(this: Iterable<Numeric>): number;
  sum(selector: (item: Item) => Numeric): number;
  sum(selector?: (item: Item) => Numeric): number {
    const values = this.#select('sum', selector);
    return values.sum ? values.sum() : run(values, folds.sum());
  }

  /** Passes over null and undefined. @throws {QueryError} `no-elements`. */
  average(this: Iterable<Numeric>): Average<Item>;
  average<Value extends Numeric>(selector: (item: Item) => Value): Average<Value>;
  average(selector?: (item: Item) => Numeric): number | null {
    return run(this.#select('average', selector), folds.average());
  }

  /** Passes over null and undefined. NaN is the least number. @throws {QueryError} `no-elements`. */
  min(selector?: undefined, comparer?: Comparer<Item>): Item;
  min<Value>(selector: (item: Item) => Value, comparer?: Comparer<Value>): Value;
  min(selector?: (item: Item) => unknown, comparer?: Comparer<never>): unknown {
    return run(this.#select('min', selector), folds.extreme('min', itself, comparing('min', comparer)));
  }

  /** Passes over null and undefined. NaN is the least number. @throws {QueryError} `no-elements`. */
  max(selector?: undefined, comparer?: Comparer<Item>): Item;
  max<Value>(selector: (item: Item) => Value, comparer?: Comparer<Value>): Value;
  max(selector?: (item: Item) => unknown, comparer?: Comparer<never>): unknown {
    return run(this.#select('max', selector), folds.extreme('max', itself, comparing('max', comparer)));
  }

  /** The first element with the least key. @throws {QueryError} `no-elements`. */
  minBy<Key>(key: (item: Item) => Key, comparer?: Comparer<Key>): Item {
    functions('minBy', key);
    return run(this.#stage, folds.extreme('minBy', key, comparing('minBy', comparer)));
  }

  /** The first element with the greatest key. @throws {QueryError} `no-elements`. */
  maxBy<Key>(key: (item: Item) => Key, comparer?: Comparer<Key>): Item {
    functions('maxBy', key);
    return run(this.#stage, folds.extreme('maxBy', key, comparing('maxBy', comparer)));
  }

  /** The seed comes first, as in .NET. @throws {QueryError} `no-elements` if there is no seed either. */
  aggregate(add: (total: Item, item: Item) => Item): Item;
  aggregate<Total>(seed: Total, add: (total: Total, item: Item) => Total): Total;
  aggregate<Total, Result>(
    seed: Total,
    add: (total: Total, item: Item) => Total,
    result: (total: Total) => Result,
  ): Result;
  aggregate(...args: unknown[]): unknown {
    const [seed, add, result] = aggregation(args);
    let total = seed;
    this.#stage.each((item) => void (total = total === noSeed ? item : add(total, item)));
    return total === noSeed ? folds.noElements('aggregate')() : result(total);
  }
}

export const noSeed = Symbol();

type Aggregation = [
  seed: unknown,
  add: (total: unknown, item: unknown) => unknown,
  result: (total: unknown) => unknown,
];

export function aggregation(args: unknown[]): Aggregation {
  const [seed, add, result = itself] = args.length > 1 ? args : [noSeed, args[0]];
  functions('aggregate', add, result);
  return [seed, add, result] as Aggregation;
}
