import { STATE, type Memory } from '../shared/memory.js';
import { share } from '../shared/share.js';
import type { Attempt } from '../waiting/block.js';
import { Condition } from '../waiting/condition.js';
import { requireFlag, Signal, statesOfSignals, type SignalState, type SignalWaiter } from './signal.js';

const IS_SET = STATE;

/** A flag alone would not do: two sets in quick succession must free two waiters, though neither has yet woken. */
class Turnstile implements SignalState {
  readonly #waiters: Condition;

  constructor(
    readonly memory: Memory,
    isSet: boolean,
  ) {
    this.#waiters = new Condition(memory, IS_SET + 1);
    memory.recover = (thread) => this.#waiters.recover(thread, () => this.give());
    if (isSet) this.give();
  }

  get isSet(): boolean {
    return Atomics.load(this.memory.words, IS_SET) === 1;
  }

  readonly take = (): true | undefined => Atomics.exchange(this.memory.words, IS_SET, 0) === 1 || undefined;

  give(): void {
    if (!this.#waiters.pulse()) Atomics.store(this.memory.words, IS_SET, 1);
    this.memory.wake();
  }

  probe(): Attempt<true> {
    return this.take;
  }

  join(isBlocking: boolean): SignalWaiter {
    if (this.take()) return { isThrough: true };
    const ticket = this.#waiters.join(isBlocking);
    let hasFlag: true | undefined;
    return {
      attempt: () => this.#waiters.hasPulsed(ticket) || (hasFlag = this.take()),
      leave: () => {
        const isPulsed = this.#waiters.leave(ticket);
        if (isPulsed && hasFlag) this.give();
        return isPulsed;
      },
    };
  }
}

/** Each `set` lets one waiter through. With none waiting, it stays set for the next; a second `set` then adds nothing. */
export class AutoResetEvent extends Signal {
  readonly #turnstile = statesOfSignals.get(this) as Turnstile;

  constructor(isSet = false) {
    requireFlag('an AutoResetEvent', isSet);
    super((owner) => new Turnstile(share(owner, 'AutoResetEvent', 1 + Condition.size), isSet));
  }

  set(): void {
    this.#turnstile.give();
  }

  reset(): void {
    this.#turnstile.take();
  }
}
