import { STATE, type Memory } from '../shared/memory.js';
import { share } from '../shared/share.js';
import { ThreadTable } from '../shared/thread-table.js';
import type { Attempt } from '../waiting/block.js';
import { Condition } from '../waiting/condition.js';
import { requireFlag, Signal, statesOfSignals, type SignalState, type SignalWaiter } from './signal.js';

/** The sets that nobody has taken: one at most, and one more for each `waitAny` that is waiting. */
const SETS = STATE;
const WATCHERS = SETS + 1;
const WAITERS = WATCHERS + ThreadTable.size;

/** A flag alone would not do: two sets in quick succession must free two waiters, though neither has yet woken. */
class Turnstile implements SignalState {
  readonly #waiters: Condition;
  readonly #watchers: ThreadTable;

  constructor(
    readonly memory: Memory,
    isSet: boolean,
  ) {
    this.#waiters = new Condition(memory, WAITERS);
    this.#watchers = new ThreadTable(memory.words.subarray(0, WAITERS), WATCHERS);
    memory.recover = (thread) => {
      this.#watchers.drop(thread);
      this.#trim();
      this.#waiters.recover(thread, () => this.give());
    };
    if (isSet) this.give();
  }

  get isSet(): boolean {
    return Atomics.load(this.memory.words, SETS) > 0;
  }

  readonly take = (): true | undefined => {
    const { words } = this.memory;
    for (let sets = Atomics.load(words, SETS); sets > 0; sets = Atomics.load(words, SETS))
      if (Atomics.compareExchange(words, SETS, sets, sets - 1) === sets) return true;
    return undefined;
  };

  give(): void {
    if (!this.#waiters.pulse()) {
      Atomics.add(this.memory.words, SETS, 1);
      this.#trim();
    }
    this.memory.wake();
  }

  reset(): void {
    Atomics.store(this.memory.words, SETS, 0);
  }

  watch(): () => void {
    const row = this.#watchers.enter();
    Atomics.add(this.memory.words, row, 1);
    return () => {
      Atomics.sub(this.memory.words, row, 1);
      this.#watchers.leave();
      this.#trim();
    };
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

  #trim(): void {
    const { words } = this.memory;
    for (let sets = Atomics.load(words, SETS); sets > 1; sets = Atomics.load(words, SETS)) {
      const most = this.#watchers.rows().reduce((sum, row) => sum + Atomics.load(words, row), 1);
      if (sets <= most || Atomics.compareExchange(words, SETS, sets, most) === sets) return;
    }
  }
}

/** Each `set` lets one waiter through. With none waiting, it stays set for the next; a second `set` then adds nothing. */
export class AutoResetEvent extends Signal {
  readonly #turnstile = statesOfSignals.get(this) as Turnstile;

  constructor(isSet = false) {
    requireFlag('an AutoResetEvent', isSet);
    super(
      (owner) => new Turnstile(share(owner, 'AutoResetEvent', 1 + ThreadTable.size + Condition.size), isSet),
    );
  }

  set(): void {
    this.#turnstile.give();
  }

  reset(): void {
    this.#turnstile.reset();
  }
}
