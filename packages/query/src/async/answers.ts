import { aggregation, equalsBy, itself, noSeed, unindexed, type Guard } from '../answers.js';
import {
  equality,
  functions,
  optionalFunctions,
  position,
  predicateAndDefault,
  selectorsAndComparer,
} from '../arguments.js';
import * as folds from '../operators/folds.js';
import { comparing } from '../sorting/compare.js';
import type { Average, Comparer, EqualityComparer, NotFunction, Numeric, Position } from '../types.js';
import { underEither, unlessAborted, type Awaitable, type Signal } from './abort.js';
import { collect, fold, select, sequenceEqual, where } from './operators.js';
import { opener, reading, under, type AnyIterable } from './source.js';

export type Selector<Item, Result> = (item: Item) => Awaitable<Result>;

/** How to run an async query. */
export interface Plan<Item> {
  /**
   * `signal` is the run's, which is not the plan's own when this query is the source of another. `limit` is a hint that
   * no more than so many elements will be read.
   */
  readonly open: (signal: Signal, limit?: number) => AsyncIterable<Item>;
  readonly signal: Signal;
  /** Where this is a concatenation. */
  readonly halves?: readonly [Plan<Item>, Plan<Item>];
}

export let planBehind: <Item>(query: AsyncAnswers<Item>) => Plan<Item>;

/** Opens a source only once it is iterated. */
function lazily<Item>(open: () => AsyncIterable<Item>): AsyncIterable<Item> {
  return { [Symbol.asyncIterator]: () => open()[Symbol.asyncIterator]() };
}

/** Opens a plan once it is iterated. After an abort it passes nothing on, so no later callback is called. */
export function opened<Item>(plan: Plan<Item>, signal: Signal, limit?: number): AsyncIterable<Item> {
  if (!signal) return lazily(() => plan.open(signal, limit));
  return (async function* () {
    for await (const item of plan.open(signal, limit)) {
      signal.throwIfAborted();
      yield item;
    }
  })();
}

/** The operators that give an answer, as a promise. A wrong argument still throws at the call. */
export class AsyncAnswers<out Item> implements AsyncIterable<Item> {
  readonly #plan: Plan<Item>;

  static {
    planBehind = (query) => query.#plan;
  }

  /** @internal */
  constructor(plan: Plan<Item>) {
    this.#plan = plan;
  }

  [Symbol.asyncIterator](): AsyncIterator<Item> {
    return this.#read(this.#plan.signal)[Symbol.asyncIterator]();
  }

  /** @internal */
  [under](outer: AbortSignal): AsyncIterable<Item> {
    const { signal } = this.#plan;
    return signal && signal !== outer
      ? underEither([signal, outer], (either) => this.#read(either))
      : lazily(() => this.#plan.open(outer));
  }

  #read(signal: Signal): AsyncIterable<Item> {
    return reading(
      'fromAsync',
      lazily(() => this.#plan.open(signal)),
      signal,
    );
  }

  #run<Result>(work: () => Promise<Result>): Promise<Result> {
    return unlessAborted(this.#plan.signal, work);
  }

  #fold<Value, Result>(source: AsyncIterable<Value>, folding: folds.Fold<Value, Result>): Promise<Result> {
    return this.#run(() => fold(source, folding));
  }

  #where(
    operator: string,
    predicate: Selector<Item, unknown> | undefined,
    limit?: number,
  ): AsyncIterable<Item> {
    optionalFunctions(operator, predicate);
    return predicate ? where(this, unindexed(predicate)) : opened(this.#plan, this.#plan.signal, limit);
  }

  #select(operator: string, selector: Selector<Item, unknown> | undefined): AsyncIterable<unknown> {
    optionalFunctions(operator, selector);
    return selector ? select(this, unindexed(selector)) : this;
  }

  #one(
    operator: string,
    predicate: Selector<Item, unknown> | undefined,
    otherwise?: folds.Otherwise,
  ): Promise<Item> {
    const source = this.#where(operator, predicate, operator.startsWith('first') ? 1 : undefined);
    return this.#fold(
      source,
      folds.pickOne<Item>(operator, otherwise ?? folds.noElements(operator, predicate)),
    );
  }

  #oneOrDefault(operator: string, args: unknown[]): Promise<Item> {
    const [predicate, fallback] = predicateAndDefault<Selector<Item, unknown>>(operator, args);
    return this.#one(operator, predicate, () => fallback);
  }

  #at(operator: string, at: Position, otherwise: folds.Otherwise): Promise<Item> {
    const [distance, isFromEnd] = position(operator, at, -Infinity);
    if (distance < Number(isFromEnd)) return Promise.resolve().then(otherwise) as Promise<Item>;
    const source = this.#where(operator, undefined, isFromEnd ? undefined : distance + 1);
    return this.#fold(source, folds.elementAt<Item>([distance, isFromEnd], otherwise));
  }

  #extremeBy<Key>(
    operator: string,
    key: Selector<Item, Key>,
    comparer: Comparer<Key> | undefined,
  ): Promise<Item> {
    functions(operator, key);
    const rows = select(this, async (item): Promise<[Item, Key]> => [item, await key(item)]);
    const best = folds.extreme<[Item, Key]>(operator, (row) => row[1], comparing(operator, comparer));
    return this.#fold(rows, best).then(([item]) => item);
  }

  toArray(): Promise<Item[]> {
    return this.#run(() => collect(this));
  }

  toList(): Promise<Item[]> {
    return this.toArray();
  }

  toHashSet(comparer?: EqualityComparer<Item>): Promise<Set<Item>> {
    return this.#fold(this, folds.hashSet(equality<Item>('toHashSet', comparer)));
  }

  toDictionary<Key, Value>(
    this: AsyncIterable<readonly [Key, Value]>,
    comparer?: EqualityComparer<Key>,
  ): Promise<Map<Key, Value>>;
  toDictionary<Key>(key: Selector<Item, Key>, comparer?: EqualityComparer<Key>): Promise<Map<Key, Item>>;
  toDictionary<Key, Value>(
    key: Selector<Item, Key>,
    value: Selector<Item, Value>,
    comparer?: EqualityComparer<Key>,
  ): Promise<Map<Key, Value>>;
  toDictionary(...args: unknown[]): Promise<Map<unknown, unknown>> {
    const [[key, value = itself], comparer] = selectorsAndComparer<Selector<Item, unknown>[]>(
      'toDictionary',
      args,
    );
    const pairs = this.#select('toDictionary', key && (async (item) => [await key(item), await value(item)]));
    return this.#fold(pairs as AsyncIterable<[unknown, unknown]>, folds.dictionary(comparer));
  }

  first<Narrow extends Item>(guard: Guard<Item, Narrow>): Promise<Narrow>;
  first(predicate?: Selector<Item, unknown>): Promise<Item>;
  first(predicate?: Selector<Item, unknown>): Promise<Item> {
    return this.#one('first', predicate);
  }

  last<Narrow extends Item>(guard: Guard<Item, Narrow>): Promise<Narrow>;
  last(predicate?: Selector<Item, unknown>): Promise<Item>;
  last(predicate?: Selector<Item, unknown>): Promise<Item> {
    return this.#one('last', predicate);
  }

  single<Narrow extends Item>(guard: Guard<Item, Narrow>): Promise<Narrow>;
  single(predicate?: Selector<Item, unknown>): Promise<Item>;
  single(predicate?: Selector<Item, unknown>): Promise<Item> {
    return this.#one('single', predicate);
  }

  firstOrDefault<Narrow extends Item, Default = undefined>(
    guard: Guard<Item, Narrow>,
    fallback?: Default,
  ): Promise<Narrow | NoInfer<Default>>;
  firstOrDefault<Default = undefined>(
    predicate?: Selector<Item, unknown>,
    fallback?: Default,
  ): Promise<Item | NoInfer<Default>>;
  firstOrDefault<Default>(fallback: NotFunction<Default>): Promise<Item | Default>;
  firstOrDefault(...args: unknown[]): Promise<Item> {
    return this.#oneOrDefault('firstOrDefault', args);
  }

  lastOrDefault<Narrow extends Item, Default = undefined>(
    guard: Guard<Item, Narrow>,
    fallback?: Default,
  ): Promise<Narrow | NoInfer<Default>>;
  lastOrDefault<Default = undefined>(
    predicate?: Selector<Item, unknown>,
    fallback?: Default,
  ): Promise<Item | NoInfer<Default>>;
  lastOrDefault<Default>(fallback: NotFunction<Default>): Promise<Item | Default>;
  lastOrDefault(...args: unknown[]): Promise<Item> {
    return this.#oneOrDefault('lastOrDefault', args);
  }

  singleOrDefault<Narrow extends Item, Default = undefined>(
    guard: Guard<Item, Narrow>,
    fallback?: Default,
  ): Promise<Narrow | NoInfer<Default>>;
  singleOrDefault<Default = undefined>(
    predicate?: Selector<Item, unknown>,
    fallback?: Default,
  ): Promise<Item | NoInfer<Default>>;
  singleOrDefault<Default>(fallback: NotFunction<Default>): Promise<Item | Default>;
  singleOrDefault(...args: unknown[]): Promise<Item> {
    return this.#oneOrDefault('singleOrDefault', args);
  }

  elementAt(at: Position): Promise<Item> {
    return this.#at('elementAt', at, folds.noSuchPosition);
  }

  elementAtOrDefault(at: Position): Promise<Item | undefined> {
    return this.#at('elementAtOrDefault', at, () => undefined);
  }

  any(predicate?: Selector<Item, unknown>): Promise<boolean> {
    return this.#fold(this.#where('any', predicate, 1), folds.count(1)).then(Boolean);
  }

  all(predicate: Selector<Item, unknown>): Promise<boolean> {
    functions('all', predicate);
    return this.any(async (item) => !(await predicate(item))).then((fails) => !fails);
  }

  contains(value: Item, comparer?: EqualityComparer<Item>): Promise<boolean> {
    const equals = equalsBy('contains', comparer);
    return this.any((item) => equals(item, value));
  }

  sequenceEqual(other: AnyIterable<Item>, comparer?: EqualityComparer<Item>): Promise<boolean> {
    const open = opener('sequenceEqual', other);
    const others = lazily(() => open(this.#plan.signal));
    const equals = equalsBy<Item>('sequenceEqual', comparer);
    return this.#run(() => sequenceEqual(this, others, equals));
  }

  count(predicate?: Selector<Item, unknown>): Promise<number> {
    return this.#fold(this.#where('count', predicate), folds.count());
  }

  sum(this: AsyncIterable<Numeric>): Promise<number>;
  sum(selector: Selector<Item, Numeric>): Promise<number>;
  sum(selector?: Selector<Item, Numeric>): Promise<number> {
    return this.#fold(this.#select('sum', selector), folds.sum());
  }

  average(this: AsyncIterable<Numeric>): Promise<Average<Item>>;
  average<Value extends Numeric>(selector: Selector<Item, Value>): Promise<Average<Value>>;
  average(selector?: Selector<Item, Numeric>): Promise<number | null> {
    return this.#fold(this.#select('average', selector), folds.average());
  }

  min(selector?: undefined, comparer?: Comparer<Item>): Promise<Item>;
  min<Value>(selector: Selector<Item, Value>, comparer?: Comparer<Value>): Promise<Value>;
  min(selector?: Selector<Item, unknown>, comparer?: Comparer<never>): Promise<unknown> {
    return this.#fold(
      this.#select('min', selector),
      folds.extreme('min', itself, comparing('min', comparer)),
    );
  }

  max(selector?: undefined, comparer?: Comparer<Item>): Promise<Item>;
  max<Value>(selector: Selector<Item, Value>, comparer?: Comparer<Value>): Promise<Value>;
  max(selector?: Selector<Item, unknown>, comparer?: Comparer<never>): Promise<unknown> {
    return this.#fold(
      this.#select('max', selector),
      folds.extreme('max', itself, comparing('max', comparer)),
    );
  }

  minBy<Key>(key: Selector<Item, Key>, comparer?: Comparer<Key>): Promise<Item> {
    return this.#extremeBy('minBy', key, comparer);
  }

  maxBy<Key>(key: Selector<Item, Key>, comparer?: Comparer<Key>): Promise<Item> {
    return this.#extremeBy('maxBy', key, comparer);
  }

  aggregate(add: (total: Item, item: Item) => Awaitable<Item>): Promise<Item>;
  aggregate<Total>(seed: Total, add: (total: Total, item: Item) => Awaitable<Total>): Promise<Total>;
  aggregate<Total, Result>(
    seed: Total,
    add: (total: Total, item: Item) => Awaitable<Total>,
    result: Selector<Total, Result>,
  ): Promise<Result>;
  aggregate(...args: unknown[]): Promise<unknown> {
    const [seed, add, result] = aggregation(args);
    return this.#run(async () => {
      let total = seed;
      for await (const item of this) total = total === noSeed ? item : await add(total, item);
      return total === noSeed ? folds.noElements('aggregate')() : result(total);
    });
  }
}
