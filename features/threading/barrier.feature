Feature: Barriers
  Participants work in phases, and none starts the next until all have ended this one.

  Background:
    Given this work for the threads:
      """js
      export function addInPhases({ barrier, total, amount }) {
        return [0, 1, 2].map(() => (total.add(amount), barrier.signalAndWaitSync(), barrier.phase));
      }
      export const meet = ({ barrier, timeout }, { signal }) => barrier.signalAndWaitSync({ timeout, signal });
      """

  Rule: The action runs after each phase, on the thread that made the barrier, before anyone goes on

    Example: Three workers meet three times
      Given `total` is `new InterlockedInt32()`
      And `barrier` is `new Barrier(3, (phase) => log.push([phase, total.value]))`
      When I await `pool.map('addInPhases', [1, 10, 100].map((amount) => ({ barrier, total, amount })))`
      Then the result is [[1, 2, 3], [1, 2, 3], [1, 2, 3]]
      And `log` gives `[[0, 111], [1, 222], [2, 333]]`

    Example: Its own thread is a participant, and blocks
      Given `barrier` is `new Barrier(2, (phase) => log.push(phase))`
      And `other` starts `pool.run('meet', { barrier })`
      And `barrier.remaining` soon gives `1`
      Then `[barrier.signalAndWaitSync(), await other, log]` gives `[true, true, [0]]`

    Example: An async action is waited for, even by one whose time is up
      Given `mayEnd` is `new ManualResetEvent()`
      And `barrier` is `new Barrier(1, () => mayEnd.wait())`
      When `arrival` starts `barrier.signalAndWait({ timeout: 0 })`
      Then `arrival` is still waiting
      When I await `barrier.signalAndWait()`
      Then it fails with "too-many-signals", saying `The Barrier has 1 participants, and one more has arrived.`
      And `(mayEnd.set(), await arrival)` gives `true`

    Example: Everyone hears that it failed, and the next phase goes on
      Given `barrier` is `new Barrier(2, (phase) => { if (phase === 0) throw new RangeError('The sums differ.'); })`
      And `other` starts `pool.run('meet', { barrier })`
      When I await `barrier.signalAndWait()`
      Then it fails with "phase-action-failed", saying `failed after phase 0: RangeError: The sums differ.`
      When I await `other`
      Then it fails with "phase-action-failed", saying `failed after phase 0: RangeError: The sums differ.`
      And `await Promise.all([barrier.signalAndWait(), barrier.signalAndWait()])` gives `[true, true]`

    Example: The action throws something that is no error
      Given `barrier` is `new Barrier(1, () => Promise.reject(Object.assign(Object.create(null), { status: 423 })))`
      When I await `barrier.signalAndWait()`
      Then it fails with "phase-action-failed", saying `status: 423`

  Rule: One who is early for the next phase holds back nobody

    Example: A third task arrives before the first two have gone on
      Given `barrier` is `new Barrier(2)`
      And `pair` is `[barrier.signalAndWait(), barrier.signalAndWait(), barrier.signalAndWait()].slice(0, 2)`
      Then `await Promise.all(pair)` gives `[true, true]`
      And `[barrier.phase, barrier.remaining]` gives `[1, 1]`
      And `await barrier.signalAndWait()` gives `true`

  Rule: One who gives up has not arrived

    Background:
      Given `barrier` is `new Barrier(2)`

    Example: A timeout
      Then `[await barrier.signalAndWait({ timeout: 5 }), await pool.run('meet', { barrier, timeout: 5 })]` gives `[false, false]`
      And `[barrier.phase, barrier.remaining]` gives `[0, 2]`

    Scenario Outline: An abort of <wait>
      Given `stop` is `new AbortController()`
      And `arrival` starts `<wait>`
      And `barrier.remaining` soon gives `1`
      When I await `(stop.abort(new Error('No need.')), arrival)`
      Then it fails, saying `No need.`
      And `barrier.remaining` gives `2`

      Examples:
        | wait                                                   |
        | barrier.signalAndWait({ signal: stop.signal })         |
        | pool.run('meet', { barrier }, { signal: stop.signal }) |

  Rule: Participants come and go

    Background:
      Given `barrier` is `new Barrier(1)`
      And `(barrier.addParticipants(2), barrier.participants)` gives `3`
      And `arrival` starts `pool.run('meet', { barrier })`
      And `barrier.remaining` soon gives `2`

    Example: The phase ends when those who are left have all arrived
      When I await `barrier.removeParticipants(3)`
      Then it fails with "invalid-argument", saying `The participants to remove cannot be 3. Give a whole number from 1 to 2.`
      And `(barrier.removeParticipants(2), await arrival)` gives `true`

    Example: Closing it frees those who would wait for ever
      When I await `(barrier[Symbol.dispose](), arrival)`
      Then it fails with "closed", saying `The Barrier is closed`
