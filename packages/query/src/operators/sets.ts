import { KeyIndex } from '../keys/key-index.js';
import type { Stage } from '../stage.js';
import type { EqualityComparer } from '../types.js';
import { keyIndex } from './folds.js';
import { nothing } from './slicing.js';

export type SetOperation = 'except' | 'intersect';

/** Makes the test that lets each key through at most once. For `intersect`, only those already in the index. */
export function admitting<Key>(operation: SetOperation, index: KeyIndex<Key>): (key: Key) => boolean {
  if (operation === 'except') return (key) => index.isNew(key);
  const isTaken = new Uint8Array(index.keys.length);
  return (key) => {
    const number = index.find(key);
    if (number < 0 || isTaken[number]) return false;
    isTaken[number] = 1;
    return true;
  };
}

/** `distinct` is `except` with nothing to take away. */
export function sift<Item, Key>(
  operation: SetOperation,
  source: Stage<Item>,
  others: Stage<Key>,
  keyOf: ((item: Item) => Key) | undefined,
  comparer: EqualityComparer<Key> | undefined,
): Stage<Item> {
  function start(): (item: Item) => boolean {
    const { step, result } = keyIndex(comparer);
    others.each(step);
    const admits = admitting(operation, result());
    return keyOf ? (item) => admits(keyOf(item)) : (admits as never);
  }
  return {
    *[Symbol.iterator]() {
      const admits = start();
      for (const item of source) if (admits(item)) yield item;
    },
    each(sink) {
      const admits = start();
      return source.each((item) => admits(item) && sink(item));
    },
  };
}

export function distinct<Item>(source: Stage<Item>, comparer?: EqualityComparer<Item>): Stage<Item> {
  return {
    ...sift('except', source, nothing, undefined, comparer),
    toArray() {
      const index = new KeyIndex(comparer);
      if (source.addTo) source.addTo(index);
      else source.each((item) => void index.isNew(item));
      return index.keys;
    },
  };
}
