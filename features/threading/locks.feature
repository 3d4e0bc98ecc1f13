Feature: Locks
  Taking a lock gives a **hold**, which is the only way to release it: by `using`, by `release()`, or at the end of `run`'s
  callback.

  | Lock                                   | Taken again by a blocking call on the same thread |
  | -                                      | -                                                 |
  | Monitor, Mutex                         | Re-enters, if a blocking call took it             |
  | SpinLock, ReaderWriterLock, NamedMutex | A `deadlock` error                                |
  | Semaphore                              | Takes another permit                              |

  The awaited form never re-enters, because one thread runs many async tasks, and it is there to keep them apart.

  Background:
    Given this work for the threads:
      """js
      class Account {
        constructor(balance) {
          this.balance = balance;
        }

        withdraw(amount, meanwhile) {
          if (this.balance.value < amount) return 'refused';
          meanwhile();
          this.balance.add(-amount);
          return 'paid';
        }
      }

      export function withdraw({ balance, lock, hasChecked, mayPay }) {
        const work = () => new Account(balance).withdraw(80, () => (hasChecked.signal(), mayPay.waitSync()));
        return lock ? lock.runSync(work) : work();
      }

      export const takeWithin = ({ lock, timeout }) => lock.runSync(() => 'taken', { timeout });

      export function hog({ lock, started, stop }) {
        while (!stop.isSet) lock.runSync(() => (started.set(), stop.waitSync({ timeout: 3 })));
      }
      export async function hogAwaiting({ lock, started, stop }) {
        while (!stop.isSet) await lock.run(() => (started.set(), stop.waitSync({ timeout: 3 })));
      }
      """

  Rule: A lock makes a check and its change one step
    Two threads each withdraw 80 from an account that has 100. Each is stopped between its check and its change.

    Background:
      Given `balance` is `new InterlockedInt32(100)`
      And `hasChecked` is `new CountdownEvent(2)`
      And `mayPay` is `new ManualResetEvent()`

    Example: Without a lock, the account is overdrawn
      When `both` starts `Promise.all([1, 2].map(() => pool.run('withdraw', { balance, hasChecked, mayPay })))`
      And I await `(await hasChecked.wait(), mayPay.set())`
      Then `await both` gives `['paid', 'paid']`
      And `balance.value` gives `-60`

    Scenario Outline: With a <kind>, the second cannot check until the first has paid
      Given `lock` is `<lock>`
      When `both` starts `Promise.all([1, 2].map(() => pool.run('withdraw', { balance, lock, hasChecked, mayPay })))`
      Then `hasChecked.count` soon gives `1`
      And `await hasChecked.wait({ timeout: 100 })` gives `false`
      When I await `mayPay.set()`
      Then `(await both).sort()` gives `['paid', 'refused']`
      And `balance.value` gives `20`

      Examples:
        | kind             | lock                         |
        | Monitor          | new Monitor()                |
        | Mutex            | new Mutex()                  |
        | SpinLock         | new SpinLock()               |
        | Semaphore of one | new Semaphore(1)             |
        | write lock       | new ReaderWriterLock().write |
        | NamedMutex       | new NamedMutex('account')    |

  Rule: The awaited form keeps one thread's async tasks apart, in the order that they asked

    Scenario Outline: <lock>
      Given `lock` is `<lock>`
      When I await `Promise.all([1, 2, 3].map((task) => lock.run(async () => { log.push(task); await sleep(0); log.push(-task); })))`
      Then `log` gives `[1, -1, 2, -2, 3, -3]`

      Examples:
        | lock                         |
        | new Monitor()                |
        | new Mutex()                  |
        | new SpinLock()               |
        | new Semaphore(1)             |
        | new ReaderWriterLock().write |

    Example: A hundred thousand tasks wait at once
      Given `lock` is `new Mutex()`
      When I await `Promise.all(Array.from({ length: 100_000 }, (_, task) => lock.run(() => log.push(task))))`
      Then `log.every((task, place) => task === place) && log.length` gives `100000`

  Rule: A hold is released once, however its work ends

    Example: By `using`
      Given the package "keelson" is installed
      And the file "app.ts":
        """ts
        import { Mutex } from 'keelson/threading';

        const mutex = new Mutex();
        {
          using _hold = await mutex.acquire();
          console.log(mutex.tryAcquire() ? 'free' : 'held');
        }
        console.log(mutex.tryAcquire() ? 'free' : 'held');
        """
      When I run `jiti app.ts`
      Then it prints:
        """
        held
        free
        """

    Example: By a callback that throws
      Given `lock` is `new Mutex()`
      When I await `lock.run(() => JSON.parse('{'))`
      Then it fails, saying `JSON`
      And `await pool.run('takeWithin', { lock, timeout: 0 })` gives `'taken'`

    Scenario Outline: A second release of <lock> is an error, and does not free the next holder's
      Given `lock` is `<lock>`
      And `old` is `await lock.acquire()`
      And `next` is `await (old.release(), lock.acquire())`
      When I await `old.release()`
      Then it fails with "not-held", saying `Cannot release a …that is not held.`
      And `(old[Symbol.dispose](), lock.tryAcquire())` gives `undefined`

      Examples:
        | lock                               |
        | new Monitor()                      |
        | new Mutex()                        |
        | new SpinLock()                     |
        | new Semaphore(1)                   |
        | new ReaderWriterLock().write       |
        | new ReaderWriterLock().upgradeable |
        | new NamedMutex('a')                |

  Rule: Only a Monitor and a Mutex re-enter, and only by blocking calls

    Scenario Outline: A <kind> is free once each hold is released
      Given `lock` is `new <kind>()`
      And `outer` is `lock.acquireSync()`
      And `lock.runSync(() => 'inside')` gives `'inside'`
      When I await `pool.run('takeWithin', { lock, timeout: 0 })`
      Then it fails with "timeout", saying `The <kind> was not free within 0 ms.`
      When I await `outer.release()`
      Then `await pool.run('takeWithin', { lock, timeout: 0 })` gives `'taken'`

      Examples:
        | kind    |
        | Monitor |
        | Mutex   |

    Scenario Outline: <second> after <first> could never end
      Given `lock` is `<lock>`
      And `hold` is `await <first>`
      When I await `<second>`
      Then it fails with "deadlock", saying `This thread already holds the`

      Examples:
        | lock                   | first                    | second                         |
        | new Mutex()            | lock.acquire()           | lock.acquireSync()             |
        | new SpinLock()         | lock.acquireSync()       | lock.acquireSync()             |
        | new NamedMutex('a')    | lock.acquireSync()       | lock.acquireSync()             |
        | new ReaderWriterLock() | lock.read.acquireSync()  | lock.read.acquireSync()        |
        | new ReaderWriterLock() | lock.read.acquireSync()  | lock.write.acquireSync()       |
        | new ReaderWriterLock() | lock.read.acquireSync()  | lock.upgradeable.acquireSync() |
        | new ReaderWriterLock() | lock.write.acquireSync() | lock.read.acquireSync()        |

  Rule: A wait that times out or is aborted holds nothing, and the next still gets the lock

    Scenario Outline: <lock>
      Given `lock` is `<lock>`
      And `hold` is `await lock.acquire()`
      And `stop` is `new AbortController()`
      And `aborted` starts `lock.acquire({ signal: stop.signal })`
      And `patient` starts `lock.run(() => 'taken')`
      When I await `lock.acquire({ timeout: 5 })`
      Then it fails with "timeout", saying `was not free within 5 ms.`
      When I await `pool.run('takeWithin', { lock, timeout: 5 })`
      Then it fails with "timeout", saying `was not free within 5 ms.`
      When I await `(hold.release(), stop.abort(new Error('No need.')), aborted)`
      Then it fails, saying `No need.`
      And `await patient` gives `'taken'`
      And `getEventListeners(stop.signal, 'abort')` gives `[]`

      Examples:
        | lock                         |
        | new Monitor()                |
        | new SpinLock()               |
        | new Semaphore(1)             |
        | new ReaderWriterLock().write |
        | new NamedMutex('a')          |

    Scenario Outline: Twenty waits for <lock> share a signal, and Node has no leak to warn of
      Given `lock` is `<lock>`
      And `hold` is `await lock.acquire()`
      And `stop` is `new AbortController()`
      And `all` starts `Promise.allSettled(Array.from({ length: 20 }, () => lock.acquire({ signal: stop.signal })))`
      Then `getEventListeners(stop.signal, 'abort').length` gives `1`
      And `(stop.abort('No need.'), await all).map(({ reason }) => reason)` gives `Array(20).fill('No need.')`

      Examples:
        | lock                |
        | new Mutex()         |
        | new NamedMutex('a') |

  Rule: A thread that takes a lock over and over does not keep it from the others

    Scenario Outline: <work> on <lock>
      Given `lock` is `<lock>`
      And `started` is `new ManualResetEvent()`
      And `stop` is `new ManualResetEvent()`
      And `hogging` starts `pool.run('<work>', { lock, started, stop })`
      When I run this:
        """js
        await started.wait();
        for (let turn = 0; turn < 10; turn++) {
          await lock.run(() => started.reset(), { timeout: 5000 });
          await started.wait();
          lock.runSync(() => (started.reset(), log.push(turn)), { timeout: 5000 });
          await started.wait();
        }
        stop.set();
        await hogging;
        """
      Then `log.length` gives `10`

      Examples:
        | work        | lock             |
        | hog         | new Mutex()      |
        | hogAwaiting | new Mutex()      |
        | hog         | new Semaphore(1) |

  Rule: A mistake says what to do

    Scenario Outline: <code>
      When I await `<code>`
      Then it fails with "invalid-argument", saying `<message>`

      Examples:
        | code                                                   | message                                                                       |
        | new Mutex().acquire(100)                               | The options cannot be 100. Give an object with any of: timeout                |
        | new Mutex().acquire({ timeout: -1 })                   | timeout cannot be -1. Give milliseconds from 0 to 2147483647, or Infinity.    |
        | new Mutex().acquire({ signal: new AbortController() }) | signal cannot be this object. Give an AbortSignal                             |
        | new Mutex().run('work')                                | The work cannot be "work". Give a function                                    |
        | new Mutex().runSync(async () => {})                    | runSync was given async work, which would go on after the Mutex was released. |
