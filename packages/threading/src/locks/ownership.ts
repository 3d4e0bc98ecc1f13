import { ThreadingError } from '../errors.js';
import { me, STATE, type Memory } from '../shared/memory.js';
import type { Attempt } from '../waiting/block.js';
import { hungryRival } from '../waiting/hunger.js';
import type { WaitOptions } from '../waiting/options.js';
import { WaitQueue } from '../waiting/queue.js';
import type { Taker } from './lock.js';

const OWNER = STATE;
const ABANDONED = STATE + 1;

export function deadlock(name: string): ThreadingError {
  return new ThreadingError(
    'deadlock',
    `This thread already holds the ${name}, so blocking for it would never end. Release it first, or await it.`,
  );
}

/** Whether a thread died holding the lock. Only one taker is told. */
export function takeAbandonment(words: Int32Array): boolean {
  return Atomics.load(words, ABANDONED) === 1 && Atomics.exchange(words, ABANDONED, 0) === 1;
}

export function markAbandoned(words: Int32Array): void {
  Atomics.store(words, ABANDONED, 1);
}

interface Rules {
  readonly isReentrant: boolean;
  /** How often a blocking call tries before it sleeps. */
  readonly spins: number;
}

/** One owner at a time. The owner is the lock's word itself, so a thread can die at any point and leave it in order. */
export class Ownership {
  static readonly size = 2;
  readonly queue: WaitQueue;
  /** How many holds this thread has. */
  depth = 0;
  /** They were taken by blocking calls, and so belong to the thread and not to one of its tasks. */
  isByThread = false;

  constructor(
    readonly name: string,
    readonly memory: Memory,
    readonly rules: Rules,
  ) {
    this.queue = new WaitQueue([memory], { isFair: true });
    memory.recover = (thread) => this.recover(thread);
  }

  get owner(): number {
    return Atomics.load(this.memory.words, OWNER);
  }

  claim(): boolean {
    if (Atomics.compareExchange(this.memory.words, OWNER, 0, me) !== 0) return false;
    this.depth = 1;
    this.isByThread = false;
    return true;
  }

  readonly release = (): void => {
    if (--this.depth > 0) return;
    Atomics.store(this.memory.words, OWNER, 0);
    this.memory.wake();
  };

  recover(thread: number): void {
    if (this.owner !== thread) return;
    markAbandoned(this.memory.words);
    Atomics.store(this.memory.words, OWNER, 0);
  }

  /** `grant` makes the hold, once this thread is the owner. */
  taker<Held>(grant: () => Held): Taker<Held> {
    const attempt: Attempt<Held> = () => (this.claim() ? grant() : undefined);
    return {
      name: this.name,
      tryTake: attempt,
      take: (options) => (this.queue.isOpen ? attempt() : undefined) ?? this.queue.wait(attempt, options),
      takeSync: (options) => {
        if (this.owner === me) {
          if (!this.rules.isReentrant || !this.isByThread) throw deadlock(this.name);
          this.depth++;
          return grant();
        }
        const hold = this.#spin(attempt, options) ?? this.queue.block(attempt, options);
        if (hold) this.isByThread = true;
        return hold;
      },
    };
  }

  #spin<Held>(attempt: Attempt<Held>, { timeout }: WaitOptions): Held | undefined {
    for (
      let left = timeout === 0 ? 0 : this.rules.spins;
      left > 0 && !hungryRival(this.memory.words);
      left--
    ) {
      const hold = this.owner === 0 ? attempt() : undefined;
      if (hold) return hold;
    }
    return undefined;
  }
}
