import { STATE } from '../shared/memory.js';
import { share } from '../shared/share.js';
import { WaitQueue } from '../waiting/queue.js';
import { Condition } from '../waiting/condition.js';
import { Lock, type LockOptions } from './lock.js';
import { PulsingHold, type MonitorHold, type MonitorParts } from './monitor-hold.js';
import { Ownership } from './ownership.js';

/**
 * A Mutex whose holder can wait for a pulse from another. `enter` is .NET's name for `acquire`.
 *
 * @example
 * using hold = await monitor.enter();
 * while (items.length === 0) await hold.wait();
 */
export class Monitor extends Lock<MonitorHold> {
  constructor() {
    super((owner) => {
      const memory = share(owner, 'Monitor', Ownership.size + Condition.size);
      const ownership = new Ownership('Monitor', memory, { isReentrant: true, spins: 50 });
      const condition = new Condition(memory, STATE + Ownership.size);
      const parts: MonitorParts = { ownership, condition, pulses: new WaitQueue([memory]), nest: {} };
      memory.recover = (thread) => {
        // The pulse that they wait for may never come now.
        if (ownership.owner === thread) condition.pulseAll();
        condition.recover(thread, () => condition.pulse());
        ownership.recover(thread);
      };
      return ownership.taker(() => new PulsingHold(parts));
    });
  }

  enter(options?: LockOptions): Promise<MonitorHold> {
    return this.acquire(options);
  }

  enterSync(options?: LockOptions): MonitorHold {
    return this.acquireSync(options);
  }

  tryEnter(options?: Pick<LockOptions, 'acceptAbandoned'>): MonitorHold | undefined {
    return this.tryAcquire(options);
  }
}
