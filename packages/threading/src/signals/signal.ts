import { invalid } from '../errors.js';
import type { Memory } from '../shared/memory.js';
import type { Attempt } from '../waiting/block.js';
import { checkOptions, noOptions, type WaitOptions } from '../waiting/options.js';
import { WaitQueue } from '../waiting/queue.js';

export type SignalWaiter =
  | { readonly isThrough: true }
  | {
      readonly attempt: Attempt<true>;
      /** Gives true if the signal came to this waiter, which then succeeds even if its time is up. */
      leave?(): boolean;
    };

/** What makes one kind of signal differ from another. */
export interface SignalState {
  readonly memory: Memory;
  readonly isSet: boolean;
  /** For one who begins to wait now, on this alone. */
  join(isBlocking: boolean): SignalWaiter;
  /** The same for one who waits on several, and so cannot have a signal set aside for it. */
  probe(): Attempt<true>;
  /** Keeps room for one more set, until what it gives is called. */
  watch?(): () => void;
  /** Undoes a probe's success, if that takes anything. */
  give?(): void;
}

export const statesOfSignals = new WeakMap<object, SignalState>();

export function requireFlag(kind: string, isSet: boolean): void {
  if (typeof isSet !== 'boolean') throw invalid(`The first state of ${kind}`, isSet, 'Give true or false.');
}

/** Something to wait for. A wait gives false if its time ran out, and fails if its AbortSignal aborts. */
export class Signal {
  readonly #state: SignalState;
  readonly #queue: WaitQueue;

  /** @internal */
  constructor(stateFor: (owner: object) => SignalState) {
    this.#state = stateFor(this);
    this.#queue = new WaitQueue([this.#state.memory]);
    statesOfSignals.set(this, this.#state);
  }

  get isSet(): boolean {
    return this.#state.isSet;
  }

  async wait(options: WaitOptions = noOptions): Promise<boolean> {
    checkOptions(options);
    const waiter = this.#state.join(false);
    if ('isThrough' in waiter) return true;
    try {
      const isThrough = await this.#queue.wait(waiter.attempt, options);
      return waiter.leave?.() || (isThrough ?? false);
    } catch (reason) {
      if (waiter.leave?.()) return true;
      throw reason;
    }
  }

  /** Blocks the thread. It is meant for workers. */
  waitSync(options: WaitOptions = noOptions): boolean {
    checkOptions(options);
    const waiter = this.#state.join(true);
    if ('isThrough' in waiter) return true;
    try {
      const isThrough = this.#queue.block(waiter.attempt, options);
      return waiter.leave?.() || (isThrough ?? false);
    } catch (reason) {
      if (waiter.leave?.()) return true;
      throw reason;
    }
  }
}
