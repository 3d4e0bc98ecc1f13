Feature: Semaphores
  A semaphore has so many permits. `acquire` and `run` borrow one, as from any lock. `wait` keeps one, and any thread may
  `release` another.

  Background:
    Given this work for the threads:
      """js
      export const visit = ({ semaphore, inside, leave }) => semaphore.runSync(() => (inside.increment(), leave.waitSync()));
      export const take = ({ semaphore, timeout }) => semaphore.waitSync({ timeout });
      """

  Rule: No more are inside than there are permits

    Example: Four threads, and room for two
      Given `semaphore` is `new Semaphore(2)`
      And `inside` is `new InterlockedInt32()`
      And `leave` is `new ManualResetEvent()`
      When `all` starts `Promise.all([1, 2, 3, 4].map(() => pool.run('visit', { semaphore, inside, leave })))`
      Then `inside.value` soon gives `2`
      And `[semaphore.count, await semaphore.wait({ timeout: 50 }), inside.value]` gives `[0, false, 2]`
      When I await `(leave.set(), all)`
      Then `[semaphore.count, inside.value]` gives `[2, 4]`

    Example: One thread releases what others wait for
      Given `semaphore` is `new Semaphore(0, 5)`
      And `await pool.run('take', { semaphore, timeout: 5 })` gives `false`
      And `both` starts `Promise.all([pool.run('take', { semaphore }), semaphore.wait()])`
      Then `semaphore.release(3)` gives `0`
      And `[await both, semaphore.count]` gives `[[true, true], 1]`

  Rule: Releasing too many is an error, and changes nothing

    Example: Over the maximum
      Given `semaphore` is `new Semaphore(1, 2)`
      When I await `semaphore.release(2)`
      Then it fails with "semaphore-full", saying `Releasing 2 would take the Semaphore over its maximum of 2.`
      And `semaphore.count` gives `1`

    Example: A permit that was borrowed is also released by hand
      Given `semaphore` is `new Semaphore(1)`
      When I await `semaphore.run(() => semaphore.release())`
      Then it fails with "semaphore-full", saying `over its maximum of 1`
      And `semaphore.count` gives `1`

    Example: The maximum is the first count unless it is given
      When I await `new Semaphore(0)`
      Then it fails with "invalid-argument", saying `A Semaphore's maximum cannot be 0.`
