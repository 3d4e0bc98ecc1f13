Feature: When a thread dies
  A lock whose holder has died is **abandoned**. What it guards may be half changed, so the next to take it is told, once. That is
  an `abandoned` error, after which the lock is free; or, with `acceptAbandoned`, a hold under which to make repairs.

  Background:
    Given this work for the threads:
      """js
      export function dieHolding({ lock, holding, mayDie }) {
        lock.acquireSync();
        holding.set();
        mayDie.waitSync();
        process.exit(1);
      }
      export const take = (lock) => lock.runSync(() => 'taken');
      export const keep = (lock) => void lock.acquireSync();
      export const makeBarrier = () => new Barrier(2, () => {});
      export const exit = () => process.exit(1);

      export async function dieWaiting({ event, events, monitor, waiting, mayDie }) {
        event?.wait();
        if (events) waitAny(events);
        monitor?.enterSync().wait();
        waiting.set();
        mayDie.waitSync();
        process.exit(1);
      }
      """
    And `holding` is `new ManualResetEvent()`
    And `mayDie` is `new ManualResetEvent()`

  Rule: The next waiter is told, and does not hang

    Scenario Outline: <held> is abandoned while <waiter> waits
      Given `lock` is `<lock>`
      And `dying` starts `pool.run('dieHolding', { lock: <held>, holding, mayDie })`
      And `await holding.wait()` gives `true`
      And `waiter` starts `<waiter>`
      When I await `(mayDie.set(), waiter)`
      Then it fails with "abandoned", saying `A thread ended while it held this …may be half changed.`
      And `await <held>.run((hold) => hold.wasAbandoned)` gives `false`

      Examples:
        | lock                   | held             | waiter                       |
        | new Mutex()            | lock             | lock.acquire()               |
        | new Mutex()            | lock             | pool.run('take', lock)       |
        | new Monitor()          | lock             | lock.enter()                 |
        | new SpinLock()         | lock             | pool.run('take', lock)       |
        | new Semaphore(1)       | lock             | lock.acquire()               |
        | new ReaderWriterLock() | lock.write       | lock.read.acquire()          |
        | new ReaderWriterLock() | lock.read        | pool.run('take', lock.write) |
        | new ReaderWriterLock() | lock.upgradeable | lock.write.acquire()         |

    Example: A repair is made under the lock
      Given `lock` is `new Mutex()`
      And `dying` starts `pool.run('dieHolding', { lock, holding, mayDie })`
      And `hold` is `await (await holding.wait(), mayDie.set(), lock.acquire({ acceptAbandoned: true }))`
      Then `[hold.wasAbandoned, lock.tryAcquire()]` gives `[true, undefined]`

    Example: One who waits for a pulse is told too
      Given `lock` is `new Monitor()`
      And `waiter` starts `lock.run((hold) => hold.wait())`
      And `dying` starts `pool.run('dieHolding', { lock, holding, mayDie })`
      When I await `(mayDie.set(), waiter)`
      Then it fails with "abandoned", saying `A thread ended while it held this Monitor`

    Example: A thread retires with a lock that its work forgot
      Given a pool with `{ idleTimeout: 1 }`
      And `lock` is `new Mutex()`
      When I await `(await pool.run('keep', lock), lock.acquire())`
      Then it fails with "abandoned", saying `A thread ended`

    Example: A Worker of your own is terminated
      Given `lock` is `new Mutex()`
      And a Worker whose `workerData` is `{ lock, holding }` runs:
        """js
        const { lock, holding } = adopt(workerData);
        lock.runSync(() => { for (holding.set(); ; ); });
        """
      When I await `(await holding.wait(), await worker.terminate(), lock.tryAcquire())`
      Then it fails with "abandoned", saying `A thread ended`

  Rule: A signal that was meant for a dead thread goes to another

    Scenario Outline: <send>
      Given `<name>` is `<made>`
      And `dying` starts `pool.run('dieWaiting', { <name>, waiting: holding, mayDie })`
      And `await holding.wait()` gives `true`
      And `waiter` starts `<wait>`
      When I await `<send>`
      Then `waiter` is still waiting
      And `(mayDie.set(), await waiter)` gives `true`

      Examples:
        | name    | made                 | wait                               | send                                |
        | event   | new AutoResetEvent() | event.wait()                       | event.set()                         |
        | monitor | new Monitor()        | monitor.run((hold) => hold.wait()) | monitor.run((hold) => hold.pulse()) |

    Example: No set is kept for one that died waiting for any
      Given `event` is `new AutoResetEvent()`
      And `dying` starts `pool.run('dieWaiting', { events: [event], waiting: holding, mayDie })`
      When I await `(await holding.wait(), event.set(), event.set(), mayDie.set(), dying.catch(() => {}))`
      Then `[await event.wait({ timeout: 0 }), await event.wait({ timeout: 0 })]` gives `[true, false]`

  Rule: A barrier closes when the thread that has its action dies

    Example: Its waiters are told
      Given a pool with `{ maxThreads: 1 }`
      And `barrier` is `await pool.run('makeBarrier')`
      And `dying` starts `pool.run('exit')`
      When I await `barrier.signalAndWait()`
      Then it fails with "closed", saying `the thread with its action has ended`
