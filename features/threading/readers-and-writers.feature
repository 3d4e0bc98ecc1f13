Feature: Readers and writers
  A `ReaderWriterLock` has three locks in it: `read`, `write` and `upgradeable`.

  Background:
    Given this work for the threads:
      """js
      export const read = ({ lock, price, inside, leave }) => lock.read.runSync(() => (inside.signal(), leave.waitSync(), price.value));
      export const write = ({ lock, price, timeout }) => lock.write.runSync(() => price.add(1), { timeout });

      export function fillIfEmpty({ lock, price }) {
        return lock.upgradeable.runSync((reading) => {
          if (price.value > 0) return 'found';
          const writing = reading.upgradeSync();
          price.add(100);
          writing.release();
          return 'filled';
        });
      }

      export function keepWriting({ lock, price, stop }) {
        while (!stop.isSet) lock.write.runSync(() => (price.add(1), stop.waitSync({ timeout: 3 })));
      }
      """
    And `lock` is `new ReaderWriterLock()`
    And `price` is `new InterlockedInt32()`
    And `canRead` is `() => lock.read.run(() => true, { timeout: 0 }).catch(() => false)`

  Rule: Readers share, and a writer who is waiting goes before new readers

    Example: Three readers beside a writer
      Given `inside` is `new CountdownEvent(3)`
      And `leave` is `new ManualResetEvent()`
      And `readers` starts `Promise.all([1, 2, 3].map(() => pool.run('read', { lock, price, inside, leave })))`
      And `await inside.wait()` gives `true`
      When `writer` starts `pool.run('write', { lock, price })`
      Then `await canRead()` soon gives `false`
      When `lateReader` starts `lock.read.run(() => price.value)`
      And I await `leave.set()`
      Then `[await readers, await writer, await lateReader]` gives `[[0, 0, 0], 1, 1]`

    Scenario Outline: A writer that gives up lets the readers in again
      Given `reading` is `await lock.read.acquire()`
      When I await `<write>`
      Then it fails, saying `<message>`
      And `await canRead()` gives `true`

      Examples:
        | write                                                  | message                  |
        | lock.write.acquire({ timeout: 5 })                     | was not free within 5 ms |
        | lock.write.acquire({ signal: AbortSignal.timeout(5) }) | aborted                  |
        | pool.run('write', { lock, price, timeout: 5 })         | was not free within 5 ms |

    Example: Trying to write does not wait, or keep readers out
      Given `reading` is `lock.read.tryAcquire()`
      Then `[lock.write.tryAcquire(), await canRead()]` gives `[undefined, true]`

    Example: A writer that never rests does not starve a reader
      Given `stop` is `new ManualResetEvent()`
      And `writing` starts `pool.run('keepWriting', { lock, price, stop })`
      And `price.value > 0` soon gives `true`
      When I await `lock.read.run(() => (stop.set(), 'read'), { timeout: 5000 })`
      Then the result is 'read'

    Example: Nor do three tasks on the reader's own thread
      Given `write` is `async () => { while (price.value < 100) await lock.write.run(() => price.add(1)); }`
      When I await `Promise.all([write(), write(), write(), lock.read.run(() => log.push(price.value))])`
      Then `log[0] <= 3` gives `true`

  Rule: An upgradeable read becomes a write with no other writer between

    Example: Four threads find a cache empty, and only one fills it
      When I await `pool.map('fillIfEmpty', Array(4).fill({ lock, price })).then((all) => all.sort())`
      Then the result is ['filled', 'found', 'found', 'found']
      And `price.value` gives `100`

    Example: It shares with readers until it upgrades
      Given `upgradeable` is `await lock.upgradeable.acquire()`
      And `reading` is `await lock.read.acquire()`
      And `[lock.upgradeable.tryAcquire(), lock.write.tryAcquire()]` gives `[undefined, undefined]`
      When `upgrade` starts `upgradeable.upgrade()`
      Then `upgrade` is still waiting
      And `await canRead()` gives `false`
      When I await `(reading.release(), (await upgrade).release())`
      Then `[await canRead(), lock.write.tryAcquire()]` gives `[true, undefined]`

    Example: It steps down to a plain read, and lets in the next upgradeable one
      Given `upgradeable` is `lock.upgradeable.acquireSync()`
      And `reading` is `lock.read.acquireSync()`
      When I await `upgradeable.release()`
      Then `[lock.write.tryAcquire(), lock.upgradeable.tryAcquire() !== undefined]` gives `[undefined, true]`

    Example: The write lasts even if the read is released first
      Given `upgradeable` is `await lock.upgradeable.acquire()`
      And `writing` is `await upgradeable.upgrade()`
      When I await `upgradeable.upgrade()`
      Then it fails with "deadlock", saying `This read is already upgraded.`
      When I await `(upgradeable.release(), upgradeable.upgrade())`
      Then it fails with "not-held", saying `Cannot upgrade a ReaderWriterLock that is not held.`
      And `[await canRead(), lock.write.tryAcquire()]` gives `[false, undefined]`
      And `(writing.release(), lock.write.tryAcquire() !== undefined)` gives `true`
