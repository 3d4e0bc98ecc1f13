Feature: Only one instance
  A `NamedMutex` is shared by all of a user's processes on one machine.

  Background:
    Given the package "keelson" is installed
    And the file "app.mjs":
      """js
      import { NamedMutex } from 'keelson/threading';

      const hold = new NamedMutex('my-app').tryAcquire();
      console.log(!hold ? 'Already running.' : hold.wasAbandoned ? 'Running, after a crash.' : 'Running.');
      if (hold) {
        const working = setInterval(() => {}, 1000);
        process.on('SIGINT', () => (hold.release(), clearInterval(working)));
        console.log('Ready.');
      }
      """

  Rule: One process holds it until it releases it or dies

    Example: A second copy leaves, and a later one runs
      Given the first terminal runs `node app.mjs`
      And the first terminal shows `Running.…Ready.`
      When I run `node app.mjs`
      Then it prints `Already running.`
      When I press Ctrl+C in the first terminal
      And the program in the first terminal ends well
      And the third terminal runs `node app.mjs`
      Then the third terminal shows `Running.`

    Example: The holder is killed while another waits
      Given the first terminal runs `node app.mjs`
      And the first terminal shows `Ready.`
      And `waiter` starts `new NamedMutex('my-app').acquire()`
      And `waiter` is still waiting
      When the program in the first terminal is killed
      Then `(await waiter).wasAbandoned` gives `true`

    Example: Of four that ask at the same moment, exactly one gets it, every time
      Given this work for the threads:
        """js
        export function race({ barrier, wins }) {
          for (let round = 0; round < 25; round++) {
            barrier.signalAndWaitSync();
            const hold = new NamedMutex('my-app').tryAcquire();
            if (hold) Atomics.add(wins, round, 1);
            barrier.signalAndWaitSync();
            hold?.release();
          }
        }
        """
      And `wins` is `new Int32Array(new SharedArrayBuffer(4 * 25))`
      When I await `pool.map('race', Array(4).fill({ barrier: new Barrier(4), wins }))`
      Then `[...wins]` gives `Array(25).fill(1)`

  Rule: A name is any text, and never a path

    Example: Names that differ are different mutexes
      Given `names` is `['a', 'A', '../a', 'Global\\a', 'a'.repeat(1000)]`
      Then `names.map((name) => new NamedMutex(name).tryAcquire() !== undefined)` gives `[true, true, true, true, true]`

    Example: Its folder cannot be written
      When I await `new NamedMutex('my-app', { folder: 'app.mjs/locks' }).acquire()`
      Then it fails with "mutex-unavailable", saying `The NamedMutex "my-app" cannot keep its files in app.mjs/locks (ENOTDIR).`
