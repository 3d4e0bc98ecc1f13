import { requireFunction, ThreadingError } from '../errors.js';
import { checkOptions, noOptions, type WaitOptions } from '../waiting/options.js';
import type { Hold } from './hold.js';

export interface LockOptions extends WaitOptions {
  /** Takes a lock whose holder has died, with `wasAbandoned` set, so as to repair what it guards. */
  readonly acceptAbandoned?: boolean | undefined;
}

/** What makes one kind of lock differ from another. Each method gives nothing if it cannot have the lock in time. */
export interface Taker<Held> {
  readonly name: string;
  readonly acceptsAbandoned?: boolean;
  tryTake(): Held | undefined;
  take(options: WaitOptions): Held | Promise<Held | undefined>;
  takeSync(options: WaitOptions): Held | undefined;
}

const optionNames = ['timeout', 'signal', 'acceptAbandoned'];

export function abandoned(name: string): ThreadingError {
  return new ThreadingError(
    'abandoned',
    `A thread ended while it held this ${name}, so what that guards may be half changed. Check it, or pass acceptAbandoned to repair it under the lock.`,
  );
}

/**
 * The ways to take any lock. Each that waits may fail with `timeout`, with the signal's reason, or with `abandoned`, and then
 * holds nothing.
 */
export class Lock<Held extends Hold = Hold> {
  readonly #taker: Taker<Held>;

  /** @internal */
  constructor(takerFor: (owner: object) => Taker<Held>) {
    this.#taker = takerFor(this);
  }

  /** Waits without blocking the thread. It never re-enters, so it also keeps one thread's async tasks apart. */
  async acquire(options: LockOptions = noOptions): Promise<Held> {
    checkOptions(options, optionNames);
    const taken = this.#taker.take(options);
    return this.#admit(taken instanceof Promise ? await taken : taken, options);
  }

  /** Blocks the thread. It is meant for workers. */
  acquireSync(options: LockOptions = noOptions): Held {
    checkOptions(options, optionNames);
    return this.#admit(this.#taker.takeSync(options), options);
  }

  /** Takes it only if it is free now. It never re-enters. */
  tryAcquire(options: Pick<LockOptions, 'acceptAbandoned'> = noOptions): Held | undefined {
    checkOptions(options as LockOptions, ['acceptAbandoned']);
    const hold = this.#taker.tryTake();
    return hold && this.#admit(hold, options);
  }

  /** Holds it until the work, which may be async, has ended. */
  async run<Result>(work: (hold: Held) => Result, options?: LockOptions): Promise<Awaited<Result>> {
    requireFunction('The work', work);
    const hold = await this.acquire(options);
    try {
      return await work(hold);
    } finally {
      hold[Symbol.dispose]();
    }
  }

  runSync<Result>(work: (hold: Held) => NotPromise<Result>, options?: LockOptions): Result {
    requireFunction('The work', work);
    const hold = this.acquireSync(options);
    try {
      const result = work(hold);
      if (!(result instanceof Promise)) return result;
      throw new ThreadingError(
        'invalid-argument',
        `runSync was given async work, which would go on after the ${this.#taker.name} was released. Use run.`,
      );
    } finally {
      hold[Symbol.dispose]();
    }
  }

  #admit(hold: Held | undefined, { timeout, acceptAbandoned }: LockOptions): Held {
    if (hold && (!hold.wasAbandoned || (acceptAbandoned ?? this.#taker.acceptsAbandoned))) return hold;
    const { name } = this.#taker;
    hold?.release();
    if (hold) throw abandoned(name);
    throw new ThreadingError(
      'timeout',
      `The ${name} was not free within ${timeout} ms. Allow more time, or look for a holder that never releases it.`,
    );
  }
}

export type NotPromise<Result> = Result extends PromiseLike<unknown> ? never : Result;
