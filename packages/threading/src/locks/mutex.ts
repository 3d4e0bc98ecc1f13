import { share } from '../shared/share.js';
import { BasicHold, type Hold } from './hold.js';
import { Lock, type Taker } from './lock.js';
import { Ownership, takeAbandonment } from './ownership.js';

function exclusive(owner: object, name: string, rules: Ownership['rules']): Taker<Hold> {
  const memory = share(owner, name, Ownership.size);
  const ownership = new Ownership(name, memory, rules);
  return ownership.taker(() => new BasicHold(name, takeAbandonment(memory.words), ownership.release));
}

/**
 * One holder at a time. A thread that took it by a blocking call may take it again by another.
 *
 * @example
 * using hold = await mutex.acquire();
 */
export class Mutex extends Lock {
  constructor() {
    super((owner) => exclusive(owner, 'Mutex', { isReentrant: true, spins: 50 }));
  }
}

/** For very short work: a blocking call spins, for a fraction of a millisecond, before it sleeps. It is not re-entrant. */
export class SpinLock extends Lock {
  constructor() {
    super((owner) => exclusive(owner, 'SpinLock', { isReentrant: false, spins: 10_000 }));
  }
}
