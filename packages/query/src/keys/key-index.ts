import type { EqualityComparer } from '../types.js';
import { areEqual, comparesByValue, hashOf } from './equality.js';

const noSlots = new Int32Array(0);
const mostNames = 4096;

/** Numbers distinct keys from 0, in the order in which they are first seen. Every set, group and join rests on it. */
export class KeyIndex<Key> {
  readonly keys: Key[] = [];
  readonly #comparer: EqualityComparer<Key> | undefined;
  /** For each small whole number, its key's number plus one. It is several times as fast as a Map. */
  #slots = noSlots;
  /** A few strings are found faster as properties. They are in `#simple` too, which takes over when there are many. */
  #names: Record<string, number> | undefined;
  #simple: Map<unknown, number> | undefined;
  /** Keys with one hash form a chain: the latest is here, and each earlier one is in `#earlier`. */
  #latest: Map<number, number> | undefined;
  readonly #earlier: number[] = [];
  #leaves: Map<unknown, number> | undefined;

  constructor(comparer?: EqualityComparer<Key>) {
    this.#comparer = comparer;
  }

  /** The key's number. A new key gets the next, which is the count of keys before it. */
  add(key: Key): number {
    const found = this.find(key, true);
    return found >= 0 ? found : this.keys.push(key) - 1;
  }

  /** Adds a key, and says whether it is new. */
  isNew(key: Key): boolean {
    if (this.find(key, true) >= 0) return false;
    this.keys.push(key);
    return true;
  }

  /** The key's number, or -1. With `reserve`, a missing key is entered under the next number. */
  find(key: Key, reserve = false): number {
    if (typeof key === 'string' && this.#comparer === undefined && this.keys.length < mostNames) {
      const found = this.#names?.[key];
      if (found !== undefined) return found;
      if (reserve) (this.#names ??= Object.create(null) as Record<string, number>)[key] = this.keys.length;
    } else if (typeof key === 'number' && key >>> 0 === key && this.#comparer === undefined) {
      if (key >= this.#slots.length && reserve) this.#grow(key);
      if (key < this.#slots.length) {
        const found = (this.#slots[key] as number) - 1;
        if (found < 0 && reserve) this.#slots[key] = this.keys.length + 1;
        return found;
      }
    }
    if (this.#comparer !== undefined || (typeof key === 'object' && comparesByValue(key)))
      return this.#findByHash(key, reserve);
    const found = (this.#simple ??= new Map<unknown, number>()).get(key);
    if (found !== undefined) return found;
    if (reserve) this.#simple.set(key, this.keys.length);
    return -1;
  }

  /** Makes room for a key, unless the table would be mostly empty. */
  #grow(key: number): void {
    if (key >= 1 << 24 || key > 256 + this.keys.length * 32) return;
    const slots = new Int32Array(Math.max(16, 1 << (32 - Math.clz32(key))));
    slots.set(this.#slots);
    for (const [known, number] of this.#simple ?? [])
      if (typeof known === 'number' && known >>> 0 === known && known < slots.length)
        slots[known] = number + 1;
    this.#slots = slots;
  }

  #findByHash(key: Key, reserve: boolean): number {
    const comparer = this.#comparer;
    const leaves = (this.#leaves ??= new Map<unknown, number>());
    const numberOf = (leaf: unknown): number => {
      // A mere search stores nothing, so that probing with an endless stream takes no memory.
      if (reserve && !leaves.has(leaf)) leaves.set(leaf, ~leaves.size);
      return leaves.get(leaf) ?? 0;
    };
    // As in .NET, null is never hashed by a comparer, so it is equal only to itself.
    const isAsked = (each: Key): boolean => comparer !== undefined && each !== null && each !== undefined;
    const hash = hashOf(isAsked(key) ? comparer?.hash(key) : key, numberOf) & 0x3fffffff;
    const latest = (this.#latest ??= new Map<number, number>()).get(hash) ?? -1;
    for (let number = latest; number >= 0; number = this.#earlier[number] as number) {
      const known = this.keys[number] as Key;
      if (isAsked(key) && isAsked(known) ? comparer?.equals(known, key) : areEqual(known, key)) return number;
    }
    if (reserve) {
      this.#latest.set(hash, this.keys.length);
      this.#earlier[this.keys.length] = latest;
    }
    return -1;
  }
}
