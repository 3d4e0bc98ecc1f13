import { ThreadingError } from '../errors.js';
import { describe, share, type Described } from '../shared/share.js';
import { BasicHold, notHeld, type Hold } from './hold.js';
import { Lock, type LockOptions, type Taker } from './lock.js';
import { takeAbandonment } from './ownership.js';
import { ReaderWriterState } from './reader-writer-state.js';

export interface UpgradeableHold extends Hold {
  /** Waits for the other readers to leave. No writer can have come between. Releasing the result goes back to reading. */
  upgrade(options?: LockOptions): Promise<Hold>;
  upgradeSync(options?: LockOptions): Hold;
}

class UpgradingHold extends BasicHold implements UpgradeableHold {
  readonly #upgrades: Lock;

  constructor(state: ReaderWriterState) {
    const { gate, memory } = state;
    const { name } = gate;
    super(name, takeAbandonment(memory.words), gate.release);
    const open = (): (() => void) => {
      if (!this.isHeld) throw notHeld(name, 'upgrade');
      if (gate.depth > 1)
        throw new ThreadingError('deadlock', 'This read is already upgraded. Release that first.');
      // The write shares the gate, which thus stays shut whichever of the two is released first.
      gate.depth++;
      state.shutOutReaders();
      return () => (state.letInReaders(), gate.release());
    };
    this.#upgrades = new Lock(() => state.writing({ name, tryTake: open, take: open, takeSync: open }));
  }

  upgrade(options?: LockOptions): Promise<Hold> {
    return this.#upgrades.acquire(options);
  }

  upgradeSync(options?: LockOptions): Hold {
    return this.#upgrades.acquireSync(options);
  }
}

/**
 * Many readers, or one writer. Once a writer is waiting for the readers, new readers wait for it. No part is re-entrant.
 *
 * @example
 * using reading = await lock.read.acquire();
 */
export class ReaderWriterLock {
  readonly #read: Lock;
  readonly #write: Lock;
  readonly #upgradeable: Lock<UpgradeableHold>;

  constructor() {
    const state = new ReaderWriterState(share(this, 'ReaderWriterLock', ReaderWriterState.size));
    const partOf = <Held extends Hold>(part: string, taker: Taker<Held>): Lock<Held> =>
      new Lock(
        (view) => (describe(view, { ...(this as unknown as Described).keelsonThreading, part }), taker),
      );
    const leave = (): void => (state.letInReaders(), state.gate.release());
    this.#read = partOf('read', state.reading);
    this.#write = partOf('write', state.writing(state.atGate(() => (state.shutOutReaders(), leave))));
    this.#upgradeable = partOf(
      'upgradeable',
      state.atGate((): UpgradeableHold => new UpgradingHold(state)),
    );
  }

  get read(): Lock {
    return this.#read;
  }

  get write(): Lock {
    return this.#write;
  }

  /** A read that may become a write. One is held at a time, beside any number of plain reads. */
  get upgradeable(): Lock<UpgradeableHold> {
    return this.#upgradeable;
  }
}
