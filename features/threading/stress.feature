Feature: Under stress
  Each thread makes its choices from a seed, and mixes the blocking and awaited forms, with timeouts that often run out. The counts
  are plain memory, which only the locks protect. A lost wake-up would leave a scenario waiting for ever.

  Background:
    Given this work for the threads:
      """js
      function seeded(seed) {
        return (limit) => ((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) >>> 8) % limit;
      }

      /** Tries until it has the lock, in one of the four ways. */
      async function inside(lock, pick, work) {
        for (;;) {
          const way = pick(16);
          try {
            if (way === 0) return await lock.run(work);
            if (way === 1) return await lock.run(work, { timeout: 0 });
            return lock.runSync(work, { timeout: way === 2 ? 0.01 : undefined });
          } catch (error) {
            if (error.code !== 'timeout') throw error;
          }
        }
      }

      export async function contend({ seed, locks, readers, counts, start }) {
        const pick = seeded(seed);
        const mine = locks.map(() => 0);
        start.signalAndWaitSync();
        for (let turn = 0; turn < 250_000; turn++) {
          const which = pick(locks.length);
          await inside(locks[which], pick, () => {
            const before = counts[which];
            counts[which] = -1;
            for (let busy = pick(40); busy > 0; busy--) Atomics.load(counts, which);
            counts[which] = before + 1;
          });
          mine[which]++;
          if (pick(8) === 0 && (await inside(readers, pick, () => counts[0])) < 0) throw new Error('It read half a write.');
        }
        return mine;
      }

      export async function relay({ seed, batons, count }) {
        const pick = seeded(seed);
        const [mine, next] = [batons[seed], batons[(seed + 1) % batons.length]];
        const ways = [
          () => mine.waitSync(),
          () => mine.wait(),
          () => mine.waitSync({ timeout: 0.02 }),
          () => mine.wait({ timeout: 0 }),
          () => waitAnySync([mine, new ManualResetEvent()]) === 0,
          () => waitAll([mine, new ManualResetEvent(true)]),
        ];
        for (let lap = 0; lap < 2500; lap++) {
          while (!(await ways[pick(ways.length)]()));
          count[0]++;
          next.set();
        }
      }

      export async function trade({ seed, monitor, stock, change }) {
        const pick = seeded(seed);
        for (let turn = 0; turn < 5000; turn++) {
          const hold = pick(2) ? monitor.enterSync() : await monitor.enter();
          while (stock[0] + change < 0) await [() => hold.wait(), () => hold.waitSync(), () => hold.waitSync({ timeout: 0.02 })][pick(3)]();
          stock[0] += change;
          if (change > 0) hold.pulse();
          hold.release();
          if (change > 0) Atomics.wait(stock, 1, 0, 0.01);
        }
      }

      export function churn({ seed, locks, started }) {
        const pick = seeded(seed);
        for (started?.set(); ; ) locks[pick(locks.length)].runSync(() => {}, { acceptAbandoned: true });
      }
      """
    And `words` is `(count) => new Int32Array(new SharedArrayBuffer(4 * count))`
    And `shared` is `new ReaderWriterLock()`
    And `locks` is `[shared.write, new Mutex(), new Monitor(), new SpinLock(), new Semaphore(1)]`

  Example: A million contended operations end with exact counts
    Given `input` is `{ locks, readers: shared.read, counts: words(5), start: new Barrier(4) }`
    And `tallies` is `await pool.map('contend', [1, 2, 3, 4].map((seed) => ({ ...input, seed })))`
    Then `[...input.counts]` gives `locks.map((_, which) => from(tallies).sum((mine) => mine[which]))`
    And `from(input.counts).sum()` gives `1000000`

  Example: A baton is passed 10,000 times, and is never dropped or doubled
    Given `input` is `{ batons: [true, false, false, false].map((isSet) => new AutoResetEvent(isSet)), count: words(1) }`
    When I await `pool.map('relay', [0, 1, 2, 3].map((seed) => ({ ...input, seed })))`
    Then `[input.count[0], input.batons.map(({ isSet }) => isSet)]` gives `[10000, [true, false, false, false]]`

  Example: Two producers pulse once for each of 10,000 items, and two consumers take them all
    Given `input` is `{ monitor: new Monitor(), stock: words(2) }`
    When I await `pool.map('trade', [1, -1, 1, -1].map((change, seed) => ({ ...input, seed, change })))`
    Then `input.stock[0]` gives `0`

  Example: Threads are ended at any point, and every lock can still be taken
    When I run this:
      """js
      const all = [...locks, shared.read, shared.upgradeable];
      for (let round = 0; round < 3; round++) {
        const doomed = makePool({ maxThreads: 3 });
        const starts = [1, 2, 3].map(() => new ManualResetEvent());
        starts.forEach((started, seed) => doomed.queue('churn', { seed: round * 3 + seed, locks: all, started }));
        await waitAll(starts);
        await doomed.terminate();
        for (const lock of all) log.push(await lock.run(() => 'taken', { acceptAbandoned: true, timeout: 5000 }));
      }
      """
    Then `log` gives `Array(21).fill('taken')`
