Feature: The thread pool
  A pool runs the functions that a module exports. It is the counterpart of `QueueUserWorkItem`, and of a delegate's
  `BeginInvoke` and `EndInvoke`.

  Background:
    Given this work for the threads:
      """js
      import { threadId } from 'node:worker_threads';

      export const double = (number) => number * 2;
      export const ignore = () => {};
      export const whereAmI = () => threadId;
      export const sizeOf = async (buffer) => buffer.byteLength;
      export const giveFunction = () => () => {};

      export function pass({ arrived, gate, value }) {
        arrived?.set();
        gate.waitSync();
        return value;
      }
      export function stepAside({ value, next, mine }) {
        mine.waitSync();
        next?.set();
        return value;
      }
      export function parse(text) {
        if (text === 'one') return 1;
        throw Object.assign(new RangeError(`No such number: ${text}`, { cause: new Error('unknown word') }), { code: 'E_WORD', retry() {} });
      }
      export const parseAny = (texts) => Promise.any(texts.map(async (text) => parse(text)));
      export function count({ arrived }, { signal }) {
        arrived.set();
        while (!signal.aborted);
        return 'stopped';
      }
      export function block({ arrived, gate }, { signal }) {
        arrived.set();
        gate.waitSync({ signal });
      }
      export async function listen({ arrived, gate }, { signal }) {
        const waiting = gate.wait({ signal });
        arrived.set();
        await waiting;
      }
      export function spin() {
        for (;;);
      }
      export const exit = () => process.exit(3);
      export const throwLater = () => new Promise(() => setTimeout(() => { throw new Error('stray'); }));
      export function hoard() {
        for (const kept = []; ; ) kept.push(new Array(100_000).fill(1));
      }
      """
    And `gate` is `new ManualResetEvent()`
    And `arrived` is `new AutoResetEvent()`

  Rule: An item can be awaited, polled or given a callback

    Example: Doubling a number
      Then `await pool.run('double', 21)` gives `42`
      And `(await pool.run('whereAmI')) > 0` gives `true`

    Example: Polling
      Given `item` is `pool.queue('pass', { gate, value: 'done' })`
      Then `item.isCompleted` gives `false`
      When I await `item.getResult()`
      Then it fails with "not-completed", saying `The item has no result yet.`
      When I await `gate.set()`
      Then `item.isCompleted` soon gives `true`
      And `item.getResult()` gives `'done'`

    Example: A callback
      When I await `pool.queue('double', 4, { callback: (item) => log.push(item.getResult()) })`
      Then the result is 8
      And `log` gives `[8]`

    Example: A queued item keeps its failure until it is asked
      Given `item` is `pool.queue('parse', 'many')`
      Then `item.isCompleted` soon gives `true`
      When I await `item.getResult()`
      Then it fails with "E_WORD", saying `No such number: many`

    Example: A buffer is moved and not copied
      Given `bytes` is `new ArrayBuffer(1024)`
      Then `await pool.run('sizeOf', bytes, { transfer: [bytes] })` gives `1024`
      And `bytes.byteLength` gives `0`

  Rule: The work may be CommonJS, or TypeScript with a loader

    Scenario Outline: <file>
      Given the package "keelson" is installed
      And the file "<file>":
        """
        <source>
        """
      And the file "app.mjs":
        """js
        import { ThreadPool } from 'keelson/threading';

        const pool = new ThreadPool(new URL('./<file>', import.meta.url), { execArgv: <execArgv> });
        console.log(await pool.run('double', 21));
        """
      When I run `node app.mjs`
      Then it prints `42`

      Examples:
        | file     | source                                                   | execArgv                      |
        | work.cjs | module.exports = { one: () => 1, double: (n) => n * 2 }; | []                            |
        | work.ts  | export const double = (n: number): number => n * 2;      | ['--import', 'jiti/register'] |

  Rule: An error keeps its class, its stack, its fields and its cause

    Example: The stack names the function on the other thread
      Given `error` is `await pool.run('parse', 'many').catch((error) => error)`
      Then `[error instanceof RangeError, error.code, error.cause.message]` gives `[true, 'E_WORD', 'unknown word']`
      And `/^RangeError: No such number: many\n +at (Module\.)?parse /.test(error.stack)` gives `true`

    Example: An AggregateError keeps its errors
      Given `error` is `await pool.run('parseAny', ['few', 'many']).catch((error) => error)`
      Then `[error instanceof AggregateError, error.errors.map(({ code }) => code)]` gives `[true, ['E_WORD', 'E_WORD']]`

  Rule: A parallel map keeps the order of its inputs

    Example: The last input ends first
      Given `turns` is `[false, false, true].map((isSet) => new ManualResetEvent(isSet))`
      When I await `pool.map('stepAside', ['a', 'b', 'c'].map((value, i) => ({ value, mine: turns[i], next: turns[i - 1] })))`
      Then the result is ['a', 'b', 'c']

    Example: It needs no room in the queue
      Given a pool with `{ maxThreads: 2, maxQueue: 0 }`
      Then `(await pool.map('double', Array(1000).keys())).at(-1)` gives `1998`

    Example: A failure stops it reading an endless source
      When I await `pool.map('parse', (function* () { yield 'many'; for (;;) yield 'one'; })())`
      Then it fails with "E_WORD", saying `No such number: many`
      And `pool.statistics.running` gives `0`

  Rule: Threads and the queue stay within their bounds

    Example: One item too many
      Given a pool with `{ maxThreads: 1, maxQueue: 2 }`
      And `items` is `[1, 2, 3].map((value) => pool.run('pass', { gate, value }))`
      When I await `pool.run('double', 4)`
      Then it fails with "queue-full", saying `The pool has 2 items queued, and no room for "double".`
      And `pool.statistics` gives `{ threads: 1, running: 1, queued: 2, succeeded: 0, failed: 0 }`
      When I await `gate.set()`
      Then `await Promise.all(items)` gives `[1, 2, 3]`
      And `pool.statistics` gives `{ threads: 1, running: 0, queued: 0, succeeded: 3, failed: 0 }`

    Example: Idle threads retire, down to the minimum
      Given a pool with `{ minThreads: 1, maxThreads: 3, idleTimeout: 20 }`
      And `items` is `[1, 2, 3].map((value) => pool.run('pass', { gate, value }))`
      Then `pool.statistics.threads` soon gives `3`
      When I await `(gate.set(), Promise.all(items))`
      Then `pool.statistics.threads` soon gives `1`

    Example: A thread does not keep the primitives and signals of items that have ended
      Given a pool with `{ maxThreads: 1, resourceLimits: { maxOldGenerationSizeMb: 32 } }`
      And `inputs` is `(function* () { for (let item = 0; item < 1500; item++) yield Array.from({ length: 20 }, () => new Mutex()); })()`
      Then `(await pool.map('ignore', inputs, { signal: new AbortController().signal })).length` gives `1500`

    Example: An idle pool lets the process exit, and a busy one does not
      Given the package "keelson" is installed
      And the file "work.mjs":
        """js
        export const double = (number) => number * 2;
        """
      And the file "app.mjs":
        """js
        import { ThreadPool } from 'keelson/threading';

        const work = new URL('./work.mjs', import.meta.url);
        new ThreadPool(work, { minThreads: 1 });
        new ThreadPool(work, { idleTimeout: Infinity }).queue('double', 21, { callback: (item) => console.log(item.getResult()) });
        """
      When I run `node app.mjs`
      Then it prints:
        """
        42
        """

  Rule: A crashed thread fails only its own item

    Scenario Outline: <work>
      Given a pool with `{ maxThreads: 2, resourceLimits: { maxOldGenerationSizeMb: 32 } }`
      And `beside` starts `pool.run('pass', { gate, value: 'beside' })`
      And `crashing` starts `pool.run('<work>')`
      And `after` starts `pool.run('double', 2)`
      When I await `crashing`
      Then it fails with "worker-crashed", saying `The thread that ran "<work>" ended: …<cause>`
      And `await after` gives `4`
      And `(gate.set(), await beside)` gives `'beside'`

      Examples:
        | work       | cause               |
        | exit       | exited with code: 3 |
        | throwLater | stray               |
        | hoard      | memory limit        |

    Example: The queue goes on when the only thread crashes
      Given a pool with `{ maxThreads: 1 }`
      When I await `Promise.allSettled([pool.run('exit'), pool.run('double', 1)])`
      Then `pool.statistics` gives `{ threads: 1, running: 0, queued: 0, succeeded: 1, failed: 1 }`

  Rule: An item whose thread cannot start fails, and does not hang

    Scenario Outline: <execArgv>
      Given a pool with `{ maxThreads: 1, execArgv: <execArgv> }`
      And `items` is `[1, 2, 3].map((number) => pool.queue('double', number))`
      When I await `(await Promise.allSettled(items), items[2])`
      Then it fails with "worker-crashed", saying `No thread could start for "double": …<cause>…Check the pool's execArgv`
      And `pool.statistics` gives `{ threads: 0, running: 0, queued: 0, succeeded: 0, failed: 3 }`

      Examples:
        | execArgv                                             | cause          |
        | ['--import', 'no-such-loader']                       | no-such-loader |
        | ['--no-such-option']                                 | invalid        |
        | ['--import', 'data:text/javascript,process.exit(1)'] | it exited      |

  Rule: A signal asks an item to stop, and a timeout makes it

    Background:
      Given a pool with `{ maxThreads: 1 }`
      And `stop` is `new AbortController()`

    Example: A queued item is dropped
      Given `first` starts `pool.run('pass', { gate })`
      And `second` starts `pool.run('double', 1, { signal: stop.signal })`
      When I await `(stop.abort(new Error('No need.')), second)`
      Then it fails, saying `No need.`
      And `pool.statistics.queued` gives `0`

    Example: Twenty items share a signal, and Node has no leak to warn of
      Given `all` starts `Promise.allSettled(Array.from({ length: 20 }, () => pool.run('block', { arrived, gate }, { signal: stop.signal })))`
      Then `getEventListeners(stop.signal, 'abort').length` gives `1`
      And `(stop.abort('No need.'), await all).map(({ reason }) => reason)` gives `Array(20).fill('No need.')`
      And `getEventListeners(stop.signal, 'abort')` gives `[]`

    Example: Busy work sees the signal
      Given `item` starts `pool.run('count', { arrived }, { signal: stop.signal })`
      When I await `(await arrived.wait(), stop.abort(), item)`
      Then the result is 'stopped'

    Scenario Outline: The signal ends <wait>
      Given `item` starts `pool.run('<work>', { arrived, gate }, { signal: stop.signal })`
      When I await `(await arrived.wait(), stop.abort(new Error('No need.')), item)`
      Then it fails, saying `No need.`

      Examples:
        | wait            | work   |
        | a blocking wait | block  |
        | an awaited wait | listen |

    Example: Work that never ends
      Given `endless` starts `pool.run('spin', undefined, { timeout: 300 })`
      When I await `pool.run('double', 1, { timeout: 1 })`
      Then it fails with "timeout", saying `"double" did not end within 1 ms.`
      When I await `endless`
      Then it fails with "timeout", saying `"spin" did not end within 300 ms.`
      And `await pool.run('double', 1)` gives `2`

  Rule: Closing lets items finish, and terminating does not

    Example: Closing
      Given a pool with `{ maxThreads: 1 }`
      And `items` is `[1, 2].map((value) => pool.run('pass', { gate, value }))`
      And `closing` starts `pool.close()`
      When I await `pool.run('double', 1)`
      Then it fails with "closed", saying `The pool is closed, so it cannot run "double".`
      And `closing` is still waiting
      When I await `(gate.set(), closing)`
      Then `[await Promise.all(items), pool.statistics.threads]` gives `[[1, 2], 0]`

    Example: A map that has begun is finished, and a later one is refused
      Given a pool with `{ maxThreads: 1 }`
      When I await `Promise.allSettled([pool.map('double', [1, 2, 3]), pool.close(), pool.map('double', [4])])`
      Then `pool.statistics` gives `{ threads: 0, running: 0, queued: 0, succeeded: 3, failed: 0 }`

    Example: A map is terminated between two items
      Given a pool with `{ maxThreads: 1 }`
      When I await `pool.map('double', (function* () { yield 1; pool.terminate(); yield 2; })())`
      Then it fails with "closed", saying `The pool is closed, so it cannot run "double".`

    Example: Terminating
      Given a pool with `{ maxThreads: 1 }`
      And `items` starts `Promise.allSettled([pool.run('pass', { arrived, gate }), pool.run('double', 1)])`
      When I await `(await arrived.wait(), pool.terminate())`
      Then `(await items).map(({ reason }) => reason.code)` gives `['closed', 'closed']`

  Rule: A mistake says what to do

    Scenario Outline: <code>
      When I await `<code>`
      Then it fails with "<error>", saying `<message>`

      Examples:
        | code                                             | error            | message                                                              |
        | pool.run('triple', 1)                            | work-not-found   | exports no function "triple". Use one of: …double                    |
        | pool.run('double', () => 1)                      | not-cloneable    | The input or the result of "double" cannot cross to another thread.  |
        | pool.run('giveFunction')                         | not-cloneable    | The input or the result of "giveFunction" cannot cross               |
        | pool.run('double', 1, { timout: 5 })             | invalid-argument | An option cannot be "timout". Use one of: signal, timeout, transfer. |
        | pool.run('double', 1, { transfer: 5 })           | invalid-argument | transfer cannot be 5. Give an array                                  |
        | pool.map('double', 5)                            | invalid-argument | The inputs cannot be 5. Give an array                                |
        | new ThreadPool('./work.js')                      | invalid-argument | Give its whole address, as in new URL('./work.js', import.meta.url). |
        | new ThreadPool('/nowhere/work.js').run('double') | work-not-found   | A pool cannot load file:///nowhere/work.js                           |
        | makePool({ minThreads: 3, maxThreads: 2 })       | invalid-argument | maxThreads cannot be 2. Give a whole number from 3                   |
