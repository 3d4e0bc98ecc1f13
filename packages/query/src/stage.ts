import { refuse } from './arguments.js';
import { Collector } from './collector.js';
import { QueryError } from './errors.js';
import type { KeyIndex } from './keys/key-index.js';

/** Takes an element, and returns true to stop. */
export type Sink<Item> = (item: Item) => boolean | void;

/**
 * One step of a query. Iterating pulls from it, and `each` has it push, which is several times as fast.
 * The optional members are short cuts that give the same answers.
 */
export interface Stage<Item> extends Iterable<Item> {
  /** Returns whether the sink stopped it. */
  each(sink: Sink<Item>): boolean;
  /** The caller's own array, to be read and never changed. */
  readonly array?: readonly Item[];
  /** The number of elements, where it is known without running anything. */
  size?(): number | undefined;
  toArray?(): Item[];
  sum?(): number;
  addTo?(index: Pick<KeyIndex<Item>, 'isNew'>): void;
  /** A stage that is right in its first `count` elements, and may lack the rest. */
  limit?(count: number): Stage<Item>;
}

export function eachOf<Item>(items: Iterable<Item>, sink: Sink<Item>): boolean {
  if (isPlainArray(items)) {
    for (let index = 0; index < items.length; index++) if (sink(items[index] as Item) === true) return true;
  } else {
    for (const item of items) if (sink(item) === true) return true;
  }
  return false;
}

export function isPlainArray<Item>(items: Iterable<Item>): items is Item[] {
  return Array.isArray(items) && items[Symbol.iterator] === Array.prototype[Symbol.iterator];
}

/** A stage that calls `open` anew for each run. */
export function deferred<Item>(open: () => Iterable<Item>, shortCuts?: Partial<Stage<Item>>): Stage<Item> {
  return {
    [Symbol.iterator]: () => open()[Symbol.iterator](),
    each: (sink) => eachOf(open(), sink),
    ...shortCuts,
  };
}

/** A stage that needs all of its source. It builds a new array when its first element is asked for. */
export function buffered<Item>(build: () => Item[], shortCuts?: Partial<Stage<Item>>): Stage<Item> {
  return deferred(
    function* () {
      yield* build();
    },
    { each: (sink) => eachOf(build(), sink), toArray: build, ...shortCuts },
  );
}

export function toArray<Item>(stage: Stage<Item>): Item[] {
  if (stage.toArray) return stage.toArray();
  const items = new Collector<Item>();
  stage.each((item) => items.add(item));
  return items.toArray();
}

/** A class, as every group has one, and there may be millions. */
class ArrayStage<Item> implements Stage<Item> {
  constructor(readonly array: readonly Item[]) {}

  [Symbol.iterator](): Iterator<Item> {
    return this.array[Symbol.iterator]();
  }

  each(sink: Sink<Item>): boolean {
    return eachOf(this.array, sink);
  }

  size(): number {
    return this.array.length;
  }

  toArray(): Item[] {
    return [...this.array];
  }
}

export function arrayStage<Item>(array: readonly Item[]): Stage<Item> {
  return new ArrayStage(array);
}

export function iterable<Item>(operator: string, items: Iterable<Item>): Iterable<Item> {
  if (typeof items?.[Symbol.iterator] === 'function') return items;
  throw refuse(
    operator,
    Symbol.asyncIterator in Object(items) ? 'an iterable (fromAsync takes async ones)' : 'an iterable',
    items,
  );
}

/** Guards a source that would be empty, in silence, on a second run. */
export function once<Source>(operator: string, source: Source): () => Source {
  let isUsed = false;
  return () => {
    if (isUsed)
      throw new QueryError(
        'source-consumed',
        `The source of ${operator} can be read only once. Give a function that makes it to from or fromAsync, or keep the query's toArray().`,
      );
    isUsed = true;
    return source;
  };
}

export function stageOf<Item>(
  operator: string,
  source: Iterable<Item> | (() => Iterable<Item>),
): Stage<Item> {
  if (typeof source === 'function') return deferred(() => iterable(operator, source()));
  if (isPlainArray(iterable(operator, source))) return arrayStage(source as Item[]);
  if (typeof (source as Partial<Iterator<Item>>).next === 'function') return deferred(once(operator, source));
  const isSized = source instanceof Set || source instanceof Map;
  return deferred(() => source, { size: () => (isSized ? (source as Set<Item>).size : undefined) });
}
