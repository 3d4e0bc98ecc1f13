Feature: Handing a primitive to a thread
  Every primitive lives in shared memory. Put it anywhere in a pool item's input or result, and the other thread has the same one.

  Rule: A pool does it by itself

    Background:
      Given this work for the threads:
        """js
        export const echo = (input) => input;
        export const make = () => new InterlockedInt32(7);
        export function bump(input) {
          for (const number of [input.list[0], input.self.map.get('a'), ...input.set]) number.increment();
        }
        """

    Example: In arrays, maps, sets and cycles
      When I run this:
        """js
        const number = new InterlockedInt32();
        const input = { list: [number], map: new Map([['a', number]]), set: new Set([number]) };
        await pool.run('bump', Object.assign(input, { self: input }));
        return number.value;
        """
      Then the result is 3

    Example: One that comes back is the same object, and one that a worker made works here
      Given `mutex` is `new Mutex()`
      Then `(await pool.run('echo', [mutex]))[0] === mutex` gives `true`
      And `(await pool.run('make')).increment()` gives `8`

    Example: Data that only looks like one is left alone
      Then `await pool.run('echo', { keelsonThreading: { kind: 'Mutex' } })` gives `{ keelsonThreading: { kind: 'Mutex' } }`

  Rule: A Worker of your own calls `adopt`

    Example: Through `workerData`, and back in a message
      Given `ready` is `new ManualResetEvent()`
      And a Worker whose `workerData` is `{ ready }` runs:
        """js
        const { ready } = adopt(workerData);
        const go = new AutoResetEvent();
        parentPort.postMessage(go);
        await go.wait(); // This keeps the worker alive.
        ready.set();
        """
      When I await `adopt((await once(worker, 'message'))[0]).set()`
      Then `await ready.wait()` gives `true`
