Feature: Signals
  Events tell other threads that something has happened. A wait gives true, or false if its time ran out.

  Background:
    Given this work for the threads:
      """js
      export const wait = ({ event, timeout }) => event.waitSync({ timeout });
      export const finish = (countdown) => countdown.signal();
      export const startAgain = (countdown) => countdown.reset();
      export const any = ({ events, timeout }) => waitAnySync(events, { timeout });
      export const all = ({ events, timeout }) => waitAllSync(events, { timeout });

      export function answer({ ping, pong, count }) {
        for (let turn = 0; turn < count; turn++) (ping.waitSync(), pong.set());
      }
      """

  Rule: An auto-reset event lets one waiter through for each set

    Background:
      Given `event` is `new AutoResetEvent()`

    Example: Two threads take turns
      Given `pong` is `new AutoResetEvent()`
      And `answering` starts `pool.run('answer', { ping: event, pong, count: 100 })`
      When I run this:
        """js
        for (let turn = 0; turn < 100; turn++) log.push((event.set(), await pong.wait()));
        await answering;
        """
      Then `[log.length, event.isSet, pong.isSet]` gives `[100, false, false]`

    Example: Two quick sets free two of three waiters
      Given `waiters` is `[event.wait(), event.wait()]`
      And `third` starts `event.wait()`
      When I await `(event.set(), event.set(), Promise.all(waiters))`
      Then `third` is still waiting
      And `(event.set(), await third)` gives `true`

    Example: With nobody waiting, two sets are one
      When I await `(event.set(), event.set())`
      Then `[await event.wait({ timeout: 0 }), await pool.run('wait', { event, timeout: 5 })]` gives `[true, false]`

    Example: A set is for the one who was waiting, and not for a latecomer
      Given `waiter` starts `event.wait()`
      Then `(event.set(), event.waitSync({ timeout: 0 }))` gives `false`
      And `await waiter` gives `true`

    Example: It can begin set, and be reset
      Given `event` is `new AutoResetEvent(true)`
      Then `[event.isSet, (event.reset(), event.isSet)]` gives `[true, false]`

  Rule: A manual-reset event lets everyone through until it is reset

    Background:
      Given `event` is `new ManualResetEvent()`

    Example: A starting gate
      Given `runners` starts `pool.map('wait', Array(3).fill({ event }))`
      When I await `(event.set(), runners)`
      Then the result is [true, true, true]
      And `await event.wait()` gives `true`
      And `(event.reset(), await event.wait({ timeout: 5 }))` gives `false`

    Example: A reset that comes at once does not hold back those who were waiting
      Given `waiters` is `[event.wait(), event.wait()]`
      Then `(event.set(), event.reset(), await Promise.all(waiters))` gives `[true, true]`

  Rule: A countdown is set by its last signal

    Background:
      Given `countdown` is `new CountdownEvent(3)`

    Example: Waiting for three threads
      Given `waiter` starts `countdown.wait()`
      And `await pool.map('finish', [countdown, countdown])` gives `[false, false]`
      And `waiter` is still waiting
      Then `await pool.run('finish', countdown)` gives `true`
      And `[await waiter, countdown.count]` gives `[true, 0]`

    Example: More work is found, and it is used again
      Then `(countdown.addCount(2), countdown.signal(4), countdown.count)` gives `1`
      And `(countdown.reset(), countdown.count)` gives `3`

    Example: A reset to another count is remembered, on every thread
      When I await `(countdown.reset(5), countdown.signal(), pool.run('startAgain', countdown))`
      Then `countdown.count` gives `5`

    Scenario Outline: <call>
      When I await `<call>`
      Then it fails with "<code>", saying `<message>`

      Examples:
        | call                                        | code             | message                                             |
        | countdown.signal(4)                         | too-many-signals | The CountdownEvent was given 4 with only 3 to come. |
        | (countdown.signal(3), countdown.addCount()) | closed           | The CountdownEvent is already set.                  |
        | countdown.signal(0)                         | invalid-argument | The count of signals cannot be 0.                   |

  Rule: Waiting for any takes one signal, and waiting for all takes none until it can take each

    Background:
      Given `events` is `[new AutoResetEvent(), new AutoResetEvent(), new ManualResetEvent()]`
      And `states` is `() => events.map((event) => event.isSet)`

    Scenario Outline: Any, <form>
      Given `any` is `(timeout) => <wait>`
      And `await any(5)` gives `-1`
      And `waiter` starts `any()`
      When I await `(events[1].set(), waiter)`
      Then the result is 1
      When I await `(events.forEach((event) => event.set()), any())`
      Then the result is 0
      And `states()` gives `[false, true, true]`

      Examples:
        | form     | wait                                 |
        | awaited  | waitAny(events, { timeout })         |
        | blocking | pool.run('any', { events, timeout }) |

    Example: Two quick sets free two who wait for any
      Given `waiters` is `[waitAny(events), waitAny(events)]`
      Then `(events[1].set(), events[1].set(), await Promise.all(waiters))` gives `[1, 1]`
      And `states()` gives `[false, false, false]`

    Example: Two sets that it did not need are one
      Given `waiter` starts `waitAny(events)`
      Then `(events[0].set(), events[1].set(), events[1].set(), await waiter)` gives `0`
      And `[await events[1].wait({ timeout: 0 }), await events[1].wait({ timeout: 0 })]` gives `[true, false]`

    Scenario Outline: All, <form>
      Given `all` is `(timeout) => <wait>`
      When I await `(events[0].set(), events[2].set(), all(5))`
      Then the result is false
      And `states()` gives `[true, false, true]`
      When `waiter` starts `all()`
      And I await `(events[1].set(), waiter)`
      Then the result is true
      And `states()` gives `[false, false, true]`

      Examples:
        | form     | wait                                 |
        | awaited  | waitAll(events, { timeout })         |
        | blocking | pool.run('all', { events, timeout }) |

    Example: A lock is not a signal
      When I await `waitAny([new Mutex()])`
      Then it fails with "invalid-argument", saying `Give an AutoResetEvent, a ManualResetEvent or a CountdownEvent.`

  Rule: A wait that is aborted or times out never swallows a signal

    Background:
      Given `event` is `new AutoResetEvent()`
      And `stop` is `new AbortController()`

    Scenario Outline: After <wait> is aborted, the set is for the next
      Given `waiter` starts `<wait>`
      When I await `(stop.abort(new Error('No need.')), waiter)`
      Then it fails, saying `No need.`
      And `(event.set(), await event.wait({ timeout: 0 }))` gives `true`

      Examples:
        | wait                                      |
        | event.wait({ signal: stop.signal })       |
        | waitAny([event], { signal: stop.signal }) |
        | waitAll([event], { signal: stop.signal }) |

    Scenario Outline: A wait that was given the set of <kind> says so, though it is aborted at once
      Given `event` is `new <kind>()`
      And `waiter` starts `event.wait({ signal: stop.signal })`
      Then `(event.set(), stop.abort(), await waiter)` gives `true`

      Examples:
        | kind             |
        | AutoResetEvent   |
        | ManualResetEvent |

    Example: A signal that has already aborted takes nothing
      When I await `(event.set(), event.wait({ signal: AbortSignal.abort(new Error('No need.')) }))`
      Then it fails, saying `No need.`
      And `event.isSet` gives `true`
