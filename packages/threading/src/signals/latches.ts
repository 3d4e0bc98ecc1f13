import { largestCount, requireWhole, ThreadingError } from '../errors.js';
import { STATE, type Memory } from '../shared/memory.js';
import { Pair } from '../shared/pair.js';
import { share } from '../shared/share.js';
import type { Attempt } from '../waiting/block.js';
import { requireFlag, Signal, statesOfSignals, type SignalState, type SignalWaiter } from './signal.js';

/** Where a countdown starts again. */
const FULL_COUNT = STATE + Pair.size;

/** Open while its count is zero. It also counts its openings, so a waiter gets through one that has already closed again. */
class Latch implements SignalState {
  readonly #pair: Pair;

  constructor(
    readonly memory: Memory,
    count: number,
  ) {
    this.#pair = new Pair(memory);
    if (memory.isNew) this.change(() => count);
  }

  get count(): number {
    return this.#pair.read()[1];
  }

  get isSet(): boolean {
    return this.count === 0;
  }

  join(): SignalWaiter {
    const attempt = this.probe();
    return attempt() ? { isThrough: true } : { attempt, leave: () => attempt() ?? false };
  }

  probe(): Attempt<true> {
    const [atFirst] = this.#pair.read();
    return () => {
      const [openings, count] = this.#pair.read();
      return count === 0 || openings !== atFirst || undefined;
    };
  }

  /** Gives the new count. */
  change(next: (count: number) => number): number {
    let after = 0;
    this.#pair.update((openings, count) => {
      after = next(count);
      return [after === 0 && count > 0 ? (openings + 1) >>> 0 : openings, after];
    });
    if (after === 0) this.memory.wake();
    return after;
  }
}

/** Once set, it lets every waiter through until it is reset. */
export class ManualResetEvent extends Signal {
  readonly #latch = statesOfSignals.get(this) as Latch;

  constructor(isSet = false) {
    requireFlag('a ManualResetEvent', isSet);
    super((owner) => new Latch(share(owner, 'ManualResetEvent', Pair.size), isSet ? 0 : 1));
  }

  /** All who are waiting get through, even if it is reset at once. */
  set(): void {
    this.#latch.change(() => 0);
  }

  reset(): void {
    this.#latch.change(() => 1);
  }
}

/** It is set once it has been signalled so many times. */
export class CountdownEvent extends Signal {
  readonly #latch = statesOfSignals.get(this) as Latch;

  constructor(count: number) {
    requireWhole("A CountdownEvent's count", count, 0);
    super((owner) => new Latch(share(owner, 'CountdownEvent', Pair.size + 1, [count]), count));
    const { words, isNew } = this.#latch.memory;
    if (isNew) Atomics.store(words, FULL_COUNT, count);
  }

  /** The signals still to come. */
  get count(): number {
    return this.#latch.count;
  }

  /**
   * Gives true if that was the last.
   *
   * @throws {ThreadingError} `too-many-signals`
   */
  signal(count = 1): boolean {
    requireWhole('The count of signals', count, 1);
    const less = (left: number): number => {
      if (count <= left) return left - count;
      throw new ThreadingError(
        'too-many-signals',
        `The CountdownEvent was given ${count} with only ${left} to come. Signal once for each piece of work.`,
      );
    };
    return this.#latch.change(less) === 0;
  }

  /** @throws {ThreadingError} `closed` once it is set, as its waiters have then gone. */
  addCount(count = 1): void {
    this.#latch.change((left) => {
      requireWhole('The count to add', count, 1, largestCount - left);
      if (left > 0) return left + count;
      throw new ThreadingError(
        'closed',
        'The CountdownEvent is already set. Add before the last signal, or reset it.',
      );
    });
  }

  /** Starts again, from the count that it last started from unless given another. */
  reset(count = Atomics.load(this.#latch.memory.words, FULL_COUNT)): void {
    requireWhole("A CountdownEvent's count", count, 0);
    Atomics.store(this.#latch.memory.words, FULL_COUNT, count);
    this.#latch.change(() => count);
  }
}
