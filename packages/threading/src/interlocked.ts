import { invalid, largestCount, requireWhole } from './errors.js';
import { STATE } from './shared/memory.js';
import { share } from './shared/share.js';

function int32(value: number): number {
  if (typeof value !== 'number' || (value | 0) !== value)
    requireWhole('A 32-bit value', value, -largestCount - 1);
  return value;
}

function int64(value: bigint): bigint {
  if (typeof value !== 'bigint' || BigInt.asIntN(64, value) !== value)
    throw invalid('A 64-bit value', value, 'Give a bigint, such as 1n, that fits in 64 signed bits.');
  return value;
}

/** A whole number that threads share. As in .NET, a sum wraps round and gives the new value, and an exchange gives the old. */
export class InterlockedInt32 {
  readonly #words: Int32Array;

  constructor(value = 0) {
    const { words, isNew } = share(this, 'InterlockedInt32', 1);
    this.#words = words;
    if (isNew) this.exchange(value);
  }

  get value(): number {
    return Atomics.load(this.#words, STATE);
  }

  increment(): number {
    return this.add(1);
  }

  decrement(): number {
    return this.add(-1);
  }

  add(amount: number): number {
    return (Atomics.add(this.#words, STATE, int32(amount)) + amount) | 0;
  }

  exchange(value: number): number {
    return Atomics.exchange(this.#words, STATE, int32(value));
  }

  /** Stores `value` if it now holds `comparand`. The order is .NET's, which is the reverse of Atomics.compareExchange's. */
  compareExchange(value: number, comparand: number): number {
    return Atomics.compareExchange(this.#words, STATE, int32(comparand), int32(value));
  }
}

/** The same as `InterlockedInt32`, for a bigint. */
export class InterlockedInt64 {
  readonly #cell: BigInt64Array;

  constructor(value = 0n) {
    const { words, isNew } = share(this, 'InterlockedInt64', 2);
    this.#cell = new BigInt64Array(words.buffer, STATE * 4, 1);
    if (isNew) this.exchange(value);
  }

  get value(): bigint {
    return Atomics.load(this.#cell, 0);
  }

  increment(): bigint {
    return this.add(1n);
  }

  decrement(): bigint {
    return this.add(-1n);
  }

  add(amount: bigint): bigint {
    return BigInt.asIntN(64, Atomics.add(this.#cell, 0, int64(amount)) + amount);
  }

  exchange(value: bigint): bigint {
    return Atomics.exchange(this.#cell, 0, int64(value));
  }

  compareExchange(value: bigint, comparand: bigint): bigint {
    return Atomics.compareExchange(this.#cell, 0, int64(comparand), int64(value));
  }
}
