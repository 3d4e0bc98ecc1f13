import type { EqualityComparer } from '../types.js';
import { comparesByValue } from './equality.js';
import type { KeyIndex } from './key-index.js';

/** The key that stands for all those equal to it. */
function known<Key>(index: KeyIndex<Key>, key: Key): Key {
  const number = index.find(key);
  return number < 0 ? key : (index.keys[number] as Key);
}

/** Makes a key the one that stands for its equals, in place of any that was deleted. */
function adopted<Key>(index: KeyIndex<Key>, key: Key): Key {
  return (index.keys[index.add(key)] = key);
}

class ValueMap<Key, Value> extends Map<Key, Value> {
  readonly #index: KeyIndex<Key>;

  constructor(index: KeyIndex<Key>) {
    super();
    this.#index = index;
  }

  override get(key: Key): Value | undefined {
    return super.get(known(this.#index, key));
  }

  override has(key: Key): boolean {
    return super.has(known(this.#index, key));
  }

  override delete(key: Key): boolean {
    return super.delete(known(this.#index, key));
  }

  override set(key: Key, value: Value): this {
    return super.set(this.has(key) ? known(this.#index, key) : adopted(this.#index, key), value);
  }
}

class ValueSet<Key> extends Set<Key> {
  readonly #index: KeyIndex<Key>;

  constructor(index: KeyIndex<Key>) {
    super();
    this.#index = index;
  }

  override has(key: Key): boolean {
    return super.has(known(this.#index, key));
  }

  override delete(key: Key): boolean {
    return super.delete(known(this.#index, key));
  }

  override add(key: Key): this {
    return this.has(key) ? this : super.add(adopted(this.#index, key));
  }
}

type Comparing<Key> = EqualityComparer<Key> | undefined;

/** A plain Map where that finds the same keys, and otherwise one that compares them as the query did. */
export function mapOf<Key, Value>(
  index: KeyIndex<Key>,
  values: Value[],
  comparer: Comparing<Key>,
): Map<Key, Value> {
  const map =
    comparer || index.keys.some(comparesByValue) ? new ValueMap<Key, Value>(index) : new Map<Key, Value>();
  index.keys.forEach((key, number) => map.set(key, values[number] as Value));
  return map;
}

export function setOf<Key>(index: KeyIndex<Key>, comparer: Comparing<Key>): Set<Key> {
  const set = comparer || index.keys.some(comparesByValue) ? new ValueSet(index) : new Set<Key>();
  index.keys.forEach((key) => set.add(key));
  return set;
}
