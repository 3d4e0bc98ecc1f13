import { position, refuse } from '../arguments.js';
import { arrayStage, deferred, type Stage } from '../stage.js';
import type { Range } from '../types.js';
import { Tail } from './tail.js';

export const nothing: Stage<never> = arrayStage([]);

function resized(source: Stage<unknown>, resize: (size: number) => number): () => number | undefined {
  return () => {
    const size = source.size?.();
    return size === undefined ? undefined : Math.max(0, resize(size));
  };
}

export function take<Item>(whole: Stage<Item>, count: number): Stage<Item> {
  if (count <= 0) return nothing;
  const source = whole.limit?.(count) ?? whole;
  return {
    *[Symbol.iterator]() {
      let left = count;
      for (const item of source) {
        yield item;
        if (--left === 0) return;
      }
    },
    each(sink) {
      let left = count;
      let isStopped = false;
      source.each((item) => (isStopped = sink(item) === true) || --left === 0);
      return isStopped;
    },
    size: resized(whole, (size) => Math.min(size, count)),
  };
}

export function skip<Item>(source: Stage<Item>, count: number): Stage<Item> {
  if (count <= 0) return source;
  return {
    *[Symbol.iterator]() {
      let left = count;
      for (const item of source) if (left-- <= 0) yield item;
    },
    each(sink) {
      let left = count;
      return source.each((item) => left-- <= 0 && sink(item));
    },
    size: resized(source, (size) => size - count),
    limit: (wanted) => skip(source.limit?.(count + wanted) ?? source, count),
  };
}

export function* takeWhile<Item>(
  source: Stage<Item>,
  test: (item: Item, index: number) => unknown,
): Iterable<Item> {
  let index = 0;
  for (const item of source) {
    if (!test(item, index++)) return;
    yield item;
  }
}

export function* skipWhile<Item>(
  source: Stage<Item>,
  test: (item: Item, index: number) => unknown,
): Iterable<Item> {
  let [index, isPast] = [0, false];
  for (const item of source) if ((isPast ||= !test(item, index++))) yield item;
}

export function skipLast<Item>(source: Stage<Item>, count: number): Stage<Item> {
  return deferred(function* () {
    const tail = new Tail<Item>(count);
    for (const item of source) {
      if (tail.isFull) yield tail.push(item) as Item;
      else tail.push(item);
    }
  });
}

/** The range that starts `count` from the end. Its own end is known only once the source's length is. */
export function lastRange<Item>(
  count: number,
  [end, isFromEnd]: [number, boolean],
): { step: (item: Item) => void; result: () => Item[] } {
  const tail = new Tail<Item>(count);
  let length = 0;
  return {
    step: (item) => void (tail.push(item), length++),
    result() {
      const items = tail.toArray();
      return items.slice(0, Math.max(0, items.length - (isFromEnd ? end : length - end)));
    },
  };
}

export interface Bounds {
  readonly start: [distance: number, isFromEnd: boolean];
  readonly end: [distance: number, isFromEnd: boolean];
  readonly isEmpty: boolean;
}

export function boundsOf(range: Range): Bounds {
  if (Object.keys(range).some((key) => key !== 'start' && key !== 'end'))
    throw refuse('take', 'a count or { start, end }', range);
  const start = position('take', range.start ?? 0);
  const end = position('take', range.end ?? { fromEnd: 0 });
  const isEmpty = start[1] ? start[0] <= (end[1] ? end[0] : 0) : !end[1] && start[0] >= end[0];
  return { start, end, isEmpty };
}

export function takeRange<Item>(
  source: Stage<Item>,
  { start: [start, isFromEnd], end, isEmpty }: Bounds,
): Stage<Item> {
  if (isEmpty) return nothing;
  if (!isFromEnd) return end[1] ? skipLast(skip(source, start), end[0]) : skip(take(source, end[0]), start);
  return deferred(function* () {
    const { step, result } = lastRange<Item>(start, end);
    source.each(step);
    yield* result();
  });
}

export function* chunk<Item>(source: Stage<Item>, size: number): Iterable<Item[]> {
  let items: Item[] = [];
  for (const item of source) {
    if (items.push(item) < size) continue;
    yield items;
    items = [];
  }
  if (items.length > 0) yield items;
}
