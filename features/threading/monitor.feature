Feature: Wait and pulse
  A Monitor's holder can let go of it to wait until another holder pulses. `wait` and `pulse` belong to the hold, so they cannot be
  called without the lock.

  Background:
    Given this work for the threads:
      """js
      // The cell has room for one number, and 0 means that it is empty.
      export function produce({ monitor, cell, count }) {
        for (let number = 1; number <= count; number++)
          monitor.runSync((hold) => {
            while (cell[0] !== 0) hold.waitSync();
            cell[0] = number;
            hold.pulse();
          });
      }

      export function consume({ monitor, cell, count }) {
        return Array.from({ length: count }, () =>
          monitor.runSync((hold) => {
            while (cell[0] === 0) hold.waitSync();
            const [number] = cell;
            cell[0] = 0;
            hold.pulse();
            return number;
          }),
        );
      }

      export function waitNested({ monitor, inside, timeout }) {
        return monitor.runSync(() => monitor.runSync((hold) => (inside.signal(), hold.waitSync({ timeout }))));
      }

      export function waitOrStop({ monitor, inside }, { signal }) {
        monitor.runSync((hold) => (inside.signal(), hold.waitSync({ signal })));
      }
      """
    And `monitor` is `new Monitor()`
    And `pulse` is `() => monitor.run((hold) => hold.pulse())`

  Rule: A pulse hands work from one thread to another

    Example: A producer and a consumer
      Given `shared` is `{ monitor, cell: new Int32Array(new SharedArrayBuffer(4)), count: 5 }`
      When I await `Promise.all([pool.run('consume', shared), pool.run('produce', shared)])`
      Then the result is [[1, 2, 3, 4, 5], undefined]

    Example: The consumer awaits on the main thread
      Given `cell` is `new Int32Array(new SharedArrayBuffer(4))`
      And `producing` starts `pool.run('produce', { monitor, cell, count: 3 })`
      When I run this:
        """js
        const hold = await monitor.enter();
        while (log.length < 3) {
          while (cell[0] === 0) await hold.wait();
          log.push(cell[0]);
          cell[0] = 0;
          hold.pulse();
        }
        hold.release();
        await producing;
        """
      Then `log` gives `[1, 2, 3]`

  Rule: A pulse wakes one waiter, and only one who was already waiting

    Example: The longest waiting goes first, and `pulseAll` wakes the rest
      Given `waiters` is `['a', 'b', 'c'].map((name) => monitor.run(async (hold) => (await hold.wait(), log.push(name))))`
      When I await `(await pulse(), waiters[0])`
      Then `await monitor.run(() => log)` gives `['a']`
      When I await `(await monitor.run((hold) => hold.pulseAll()), Promise.all(waiters))`
      Then `log` gives `['a', 'b', 'c']`

    Example: One of three threads, each of which has entered twice
      Given `inside` is `new CountdownEvent(3)`
      And `all` starts `Promise.all([1, 2, 3].map(() => pool.run('waitNested', { monitor, inside })))`
      When I await `(await inside.wait(), pulse())`
      Then `pool.statistics.succeeded` soon gives `1`
      When I await `monitor.run((hold) => hold.pulseAll())`
      Then `await all` gives `[true, true, true]`

    Example: A pulse with nobody waiting is not kept
      When I await `pulse()`
      Then `await monitor.run((hold) => hold.wait({ timeout: 5 }))` gives `false`
      And `await pool.run('waitNested', { monitor, inside: new CountdownEvent(1), timeout: 5 })` gives `false`

  Rule: A wait takes the monitor back however it ends, and loses no pulse

    Background:
      Given `stop` is `new AbortController()`

    Example: A waiter that has gone is passed over
      Given `first` starts `monitor.run((hold) => hold.wait({ signal: stop.signal }))`
      And `second` starts `monitor.run((hold) => hold.wait())`
      When I await `(await monitor.run(() => stop.abort(new Error('No need.'))), first)`
      Then it fails, saying `No need.`
      When I await `(await pulse(), second)`
      Then the result is true

    Example: A pulse that comes with an abort wins
      Given `waiter` starts `monitor.run((hold) => hold.wait({ signal: stop.signal }))`
      When I await `(await monitor.run((hold) => (stop.abort(), hold.pulse())), waiter)`
      Then the result is true

    Example: A blocked waiter is aborted
      Given `inside` is `new CountdownEvent(1)`
      And `waiter` starts `pool.run('waitOrStop', { monitor, inside }, { signal: stop.signal })`
      When I await `(await inside.wait(), stop.abort(new Error('No need.')), waiter)`
      Then it fails, saying `No need.`
      And `monitor.tryEnter() !== undefined` gives `true`

  Rule: Waiting and pulsing need the lock

    Scenario Outline: <call> after the release
      Given `hold` is `monitor.enterSync()`
      When I await `(hold.release(), hold.<call>)`
      Then it fails with "not-held", saying `a Monitor that is not held`

      Examples:
        | call       |
        | wait()     |
        | waitSync() |
        | pulse()    |
        | pulseAll() |

    Example: A wait that was not awaited does not keep the monitor, or a pulse
      Given `forgotten` is `await monitor.run((hold) => [hold.wait().catch((error) => error.code)])`
      And `next` starts `monitor.run((hold) => hold.wait())`
      When I await `pulse()`
      Then `[await forgotten[0], await next]` gives `['not-held', true]`
