import { QueryError } from '../errors.js';
import { KeyIndex } from '../keys/key-index.js';
import type { EqualityComparer } from '../types.js';

/** One running value for each key, for `aggregateBy` and `countBy`. */
export class Totals<Key, Total> {
  readonly #index: KeyIndex<Key>;
  readonly entries: [Key, Total][] = [];

  constructor(comparer: EqualityComparer<Key> | undefined) {
    this.#index = new KeyIndex(comparer);
  }

  /** The key's entry, or undefined for a new key, whose entry the caller must `start`. */
  find(key: Key): [Key, Total] | undefined {
    if (key === null || key === undefined)
      throw new QueryError(
        'invalid-argument',
        `countBy and aggregateBy take no ${String(key)} key. Replace it, or use groupBy.`,
      );
    const number = this.#index.add(key);
    return number < this.entries.length ? this.entries[number] : undefined;
  }

  start(key: Key, seed: Total): [Key, Total] {
    const entry: [Key, Total] = [key, seed];
    this.entries.push(entry);
    return entry;
  }
}

export function seeding<Key, Total>(seed: Total | ((key: Key) => Total)): (key: Key) => Total {
  return typeof seed === 'function' ? (seed as (key: Key) => Total) : () => seed;
}
