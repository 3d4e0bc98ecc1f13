import { Monitor, Mutex, ReaderWriterLock, ThreadPool, waitAny, type WorkContext } from '@keelson/threading';
import { expectType } from '../../../scripts/expect-type.js';

interface Work {
  double: (number: number) => number;
  now: () => Date;
  load: (path: string, context: WorkContext) => Promise<string[]>;
  version: string;
}
const pool = new ThreadPool<Work>('/work.js');

expectType<number>()(await pool.run('double', 21));
expectType<Date>()(await pool.run('now'));
expectType<string[][]>()(await pool.map('load', ['a'], { timeout: 5 }));
expectType<number>()(
  await pool.queue('double', 1, { callback: (item) => expectType<number>()(item.getResult()) }),
);
// @ts-expect-error it takes a number
await pool.run('double', '21');
// @ts-expect-error it needs its input
await pool.run('double');
// @ts-expect-error that is no function
await pool.run('version');
await new ThreadPool('/untyped.js').run('anything', 1);

const mutex = new Mutex();
expectType<string>()(await mutex.run(() => Promise.resolve('a')));
expectType<number>()(mutex.runSync(() => 1));
// @ts-expect-error the lock would be released before the work had ended
void mutex.runSync(() => Promise.resolve());
// @ts-expect-error only a Monitor's hold can wait
void mutex.acquireSync().wait;
expectType<boolean>()(new Monitor().runSync((hold) => hold.waitSync()));
// @ts-expect-error only an upgradeable read can upgrade
void new ReaderWriterLock().read.acquireSync().upgrade;
// @ts-expect-error a lock is not a signal
await waitAny([mutex]);
