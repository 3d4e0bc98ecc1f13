import { Collector } from '../collector.js';
import type { KeyIndex } from '../keys/key-index.js';
import { deferred, eachOf, isPlainArray, iterable, type Stage } from '../stage.js';
import { notNumber } from './folds.js';

type Callback<Item, Result> = (item: Item, index: number) => Result;

/** A `where` remembers its parts, so that a `select` straight after it can share its loop. */
interface Filtered<Item> extends Stage<Item> {
  readonly unfiltered?: Stage<Item>;
  readonly predicate?: Callback<Item, unknown>;
}

export function where<Item>(source: Stage<Item>, predicate: Callback<Item, unknown>): Filtered<Item> {
  return { ...fused(source, predicate, undefined), unfiltered: source, predicate };
}

export function select<Item, Result>(
  source: Filtered<Item>,
  selector: Callback<Item, Result>,
): Stage<Result> {
  return fused(source.unfiltered ?? source, source.predicate, selector);
}

function fused<Item, Result = Item>(
  source: Stage<Item>,
  predicate: Callback<Item, unknown> | undefined,
  selector: Callback<Item, Result> | undefined,
): Stage<Result> {
  const { array } = source;
  const stage: Stage<Result> = {
    *[Symbol.iterator]() {
      let [seen, kept] = [0, 0];
      for (const item of source)
        if (!predicate || predicate(item, seen++)) yield selector ? selector(item, kept++) : (item as never);
    },
    each(sink) {
      if (array) return eachInArray(array, predicate, selector, sink);
      let [seen, kept] = [0, 0];
      return source.each(
        (item) =>
          (!predicate || !!predicate(item, seen++)) &&
          sink(selector ? selector(item, kept++) : (item as never)),
      );
    },
  };
  if (array) stage.addTo = (index) => addArray(array, predicate, selector, index);
  if (array) stage.sum = () => sumOfArray(array, predicate, selector);
  if (!predicate) {
    stage.size = () => source.size?.();
    stage.limit = (count) => fused(source.limit?.(count) ?? source, predicate, selector);
  }
  return stage;
}

function eachInArray<Item, Result>(
  array: readonly Item[],
  predicate: Callback<Item, unknown> | undefined,
  selector: Callback<Item, Result> | undefined,
  sink: (result: Result) => boolean | void,
): boolean {
  for (let at = 0, kept = 0; at < array.length; at++) {
    const item = array[at] as Item;
    if (predicate !== undefined && !predicate(item, at)) continue;
    if (sink(selector !== undefined ? selector(item, kept++) : (item as never)) === true) return true;
  }
  return false;
}

function addArray<Item, Result>(
  array: readonly Item[],
  predicate: Callback<Item, unknown> | undefined,
  selector: Callback<Item, Result> | undefined,
  index: Pick<KeyIndex<Result>, 'isNew'>,
): void {
  for (let at = 0, kept = 0; at < array.length; at++) {
    const item = array[at] as Item;
    if (predicate === undefined || predicate(item, at))
      index.isNew(selector !== undefined ? selector(item, kept++) : (item as never));
  }
}

function sumOfArray<Item>(
  array: readonly Item[],
  predicate: Callback<Item, unknown> | undefined,
  selector: Callback<Item, unknown> | undefined,
): number {
  let total = 0;
  for (let at = 0, kept = 0; at < array.length; at++) {
    const item = array[at] as Item;
    if (predicate !== undefined && !predicate(item, at)) continue;
    const value = selector !== undefined ? selector(item, kept++) : item;
    total += typeof value === 'number' ? value : notNumber('sum', value);
  }
  return total;
}

export function selectMany<Item, Part, Result = Part>(
  source: Stage<Item>,
  partsOf: Callback<Item, Iterable<Part>>,
  resultOf: ((item: Item, part: Part) => Result) | undefined,
): Stage<Result> {
  const checked = (parts: Iterable<Part>): Iterable<Part> => iterable('The selector of selectMany', parts);
  return deferred(
    function* () {
      let index = 0;
      for (const item of source)
        for (const part of checked(partsOf(item, index++)))
          yield resultOf ? resultOf(item, part) : (part as never);
    },
    {
      each(sink) {
        let index = 0;
        return source.each((item) =>
          eachOf(
            checked(partsOf(item, index++)),
            resultOf ? (part) => sink(resultOf(item, part)) : (sink as never),
          ),
        );
      },
      toArray() {
        const results = new Collector<unknown>();
        let index = 0;
        source.each((item) => {
          const parts = partsOf(item, index++);
          if (resultOf || !Array.isArray(parts) || !isPlainArray(parts))
            for (const part of checked(parts)) results.add(resultOf ? resultOf(item, part) : part);
          else for (let at = 0; at < parts.length; at++) results.add(parts[at]);
        });
        return results.toArray() as Result[];
      },
    },
  );
}
