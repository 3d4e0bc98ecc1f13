import { STATE, type Memory } from './memory.js';

export type Halves = readonly [high: number, low: number];

const halvesOf = (both: bigint): Halves => [Number(both >> 32n), Number(both & 0xffff_ffffn)];

/** Two unsigned 32-bit numbers that change as one. It takes the first two words of a primitive's state. */
export class Pair {
  static readonly size = 2;
  readonly #cell: BigUint64Array;

  constructor({ words }: Memory) {
    this.#cell = new BigUint64Array(words.buffer, STATE * 4, 1);
  }

  read(): Halves {
    return halvesOf(Atomics.load(this.#cell, 0));
  }

  /** `change` may run more than once, and gives nothing to leave them as they are. Gives what they were, if it changed them. */
  update(change: (high: number, low: number) => Halves | undefined): Halves | undefined {
    for (;;) {
      const seen = Atomics.load(this.#cell, 0);
      const before = halvesOf(seen);
      const after = change(...before);
      if (!after) return undefined;
      const both = (BigInt(after[0]) << 32n) | BigInt(after[1]);
      if (Atomics.compareExchange(this.#cell, 0, seen, both) === seen) return before;
    }
  }
}
