import { requireWhole, ThreadingError } from '../errors.js';
import { STATE, type Memory } from '../shared/memory.js';
import { share } from '../shared/share.js';
import { ThreadTable } from '../shared/thread-table.js';
import { checkOptions, noOptions, type WaitOptions } from '../waiting/options.js';
import { WaitQueue } from '../waiting/queue.js';
import { BasicHold, type Hold } from './hold.js';
import { Lock, type Taker } from './lock.js';
import { markAbandoned, takeAbandonment } from './ownership.js';

// The word between these two is where every lock records its abandonment.
const FREE = STATE;
const HOLDERS = STATE + 2;

class Permits implements Taker<Hold> {
  readonly name = 'Semaphore';
  readonly queue: WaitQueue;
  readonly #holders: ThreadTable;

  constructor(
    readonly memory: Memory,
    readonly maximum: number,
  ) {
    const { words } = memory;
    this.queue = new WaitQueue([memory], { isFair: true });
    this.#holders = new ThreadTable(words, HOLDERS);
    memory.recover = (thread) =>
      this.#holders.drop(thread, (held) => {
        if (held > 0) markAbandoned(words);
        while (held-- > 0) this.#add(1);
      });
  }

  /** With a row, it counts the permit there. No call comes between the two steps, so a thread cannot be ended between them. */
  takeOne(row?: number): true | undefined {
    const { words } = this.memory;
    for (let free = Atomics.load(words, FREE); free > 0; free = Atomics.load(words, FREE)) {
      if (Atomics.compareExchange(words, FREE, free, free - 1) !== free) continue;
      if (row !== undefined) Atomics.add(words, row, 1);
      return true;
    }
    return undefined;
  }

  give(count: number, row?: number): number {
    const before = this.#add(count, row);
    if (before !== undefined) return (this.memory.wake(), before);
    if (row !== undefined) Atomics.sub(this.memory.words, row, 1);
    throw new ThreadingError(
      'semaphore-full',
      `Releasing ${count} would take the Semaphore over its maximum of ${this.maximum}. Release only what was taken, or give it a higher maximum.`,
    );
  }

  readonly tryTake = (): Hold | undefined => {
    const row = this.#holders.enter();
    if (!this.takeOne(row)) return void this.#holders.leave();
    return new BasicHold(this.name, takeAbandonment(this.memory.words), () => {
      try {
        this.give(1, row);
      } finally {
        this.#holders.leave();
      }
    });
  };

  take(options: WaitOptions): Promise<Hold | undefined> {
    return this.queue.wait(this.tryTake, options);
  }

  takeSync(options: WaitOptions): Hold | undefined {
    return this.queue.block(this.tryTake, options);
  }

  #add(count: number, row?: number): number | undefined {
    const { words } = this.memory;
    for (
      let free = Atomics.load(words, FREE);
      free + count <= this.maximum;
      free = Atomics.load(words, FREE)
    ) {
      if (Atomics.compareExchange(words, FREE, free, free + count) !== free) continue;
      if (row !== undefined) Atomics.sub(words, row, 1);
      return free;
    }
    return undefined;
  }
}

/**
 * Lets in so many at once. It is not re-entrant: each call takes another permit. One from `acquire` has a holder, and comes back
 * if that dies. One from `wait` has none, and any thread may `release` it.
 */
export class Semaphore extends Lock {
  readonly #permits: Permits;

  constructor(count: number, maximum = count) {
    requireWhole("A Semaphore's count", count, 0);
    requireWhole("A Semaphore's maximum", maximum, Math.max(count, 1));
    let permits!: Permits;
    super((owner) => {
      const memory = share(owner, 'Semaphore', 2 + ThreadTable.size, [count, maximum]);
      if (memory.isNew) Atomics.store(memory.words, FREE, count);
      return (permits = new Permits(memory, maximum));
    });
    this.#permits = permits;
  }

  /** The permits that are free. */
  get count(): number {
    return Atomics.load(this.#permits.memory.words, FREE);
  }

  /** Gives false if the time ran out. */
  async wait(options: WaitOptions = noOptions): Promise<boolean> {
    checkOptions(options);
    return (await this.#permits.queue.wait(() => this.#permits.takeOne(), options)) ?? false;
  }

  waitSync(options: WaitOptions = noOptions): boolean {
    checkOptions(options);
    return this.#permits.queue.block(() => this.#permits.takeOne(), options) ?? false;
  }

  /**
   * Gives the count as it was.
   *
   * @throws {ThreadingError} `semaphore-full`
   */
  release(count = 1): number {
    requireWhole('The count to release', count, 1);
    return this.#permits.give(count);
  }
}
