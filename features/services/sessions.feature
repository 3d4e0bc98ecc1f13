Feature: Sessions, instances and concurrency
  An implementation can be a function that makes an instance. An instance with a `Symbol.dispose` or `Symbol.asyncDispose`
  is disposed of when it is no longer needed.

  Rule: Instancing says how long an instance lasts

    Background:
      Given `contract` is `defineContract('ICounter', { next: { output: types.int32() } })`
      And `implementation` is `(count = 0) => ({ next: () => ++count, [Symbol.dispose]: () => log.push(count) })`

    Scenario Outline: <instancing> over <binding>
      Given a host serves it over `<binding>` with `{ instancing: '<instancing>' }`
      When I run this:
        """js
        const [first, second] = [connect(contract, endpoint), connect(contract, endpoint)];
        const counts = [await first.next(), await first.next(), await second.next()];
        await first.close();
        await host.close();
        return counts;
        """
      Then the result is <counts>
      And `log` gives `<disposed at>`

      Examples:
        | instancing | binding                      | counts    | disposed at |
        | perCall    | netTcp({ security: 'none' }) | [1, 1, 1] | [1, 1, 1]   |
        | perSession | netTcp({ security: 'none' }) | [1, 2, 1] | [2, 1]      |
        | single     | netTcp({ security: 'none' }) | [1, 2, 3] | [3]         |
        | perSession | basicHttp()                  | [1, 1, 1] | [1, 1, 1]   |

    Example: An instance that could not be made is tried again
      Given `implementation` is `() => { if (log.push('try') === 1) throw new Error('Not yet.'); return { next: () => 1 }; }`
      And a host serves it over `inMemory()`
      When the client calls `next()`
      Then it fails with "fault", saying `internal error`
      And `client.next()` gives `1`

  Rule: Concurrency says which calls may overlap

    Scenario Outline: <concurrency>, while an operation waits for <wait>
      Given `contract` is `defineContract('ISlow', { pause: {} })`
      And `implementation` is `{ pause: () => sleep(50) }`
      And a host serves it over `inMemory()` with `{ concurrency: 'multiple' }`
      And `other` is `connect(contract, endpoint)`
      And `contract` is `defineContract('IJobs', { run: { input: { id: types.string() } } })`
      And `implementation` is `{ async run({ id }) { log.push(id); await <code>; log.push('/' + id); } }`
      And a host serves it over `inMemory()` with `{ concurrency: '<concurrency>' }`
      And a client connects
      When I await `Promise.all([client.run({ id: 'a' }), client.run({ id: 'b' })])`
      Then `log.join(' ')` gives `'<order>'`

      Examples:
        | concurrency | wait            | code          | order     |
        | single      | another service | other.pause() | a /a b /b |
        | reentrant   | another service | other.pause() | a b /a /b |
        | reentrant   | a timer         | sleep(50)     | a /a b /b |
        | multiple    | a timer         | sleep(50)     | a b /a /b |

    Scenario Outline: A session's one-way calls keep their order over <binding>
      Given `contract` is `defineContract('ILog', { add: { input: { n: types.int32() }, oneWay: true }, flush: {} })`
      And `implementation` is `{ add: async ({ n }) => (await null, log.push(n)), flush() {} }`
      And a host serves it over `<binding>`
      And a client connects
      When I await `Promise.all([...range(0, <count>).select((n) => client.add({ n })), client.flush()])`
      Then `log` gives `[...range(0, <count>)]`

      Examples:
        | binding                      | count |
        | netTcp({ security: 'none' }) | 2000  |
        | wsDualHttp()                 | 50    |

  Rule: A session ends when it has been idle for ten minutes, or for `idleTimeout`

    Background:
      Given `contract` is `defineContract('IBasket', { add: { output: types.int32() }, wait: {} }, { session: 'required' })`
      And the implementation:
        """js
        (count = 0) => ({
          add(_, { session }) {
            if (count === 0) session.closed.then((cause) => log.push(cause?.code ?? 'goodbye'));
            return ++count;
          },
          wait: () => sleep(250),
        })
        """

    Example: The client is told, and does not start again with an empty basket
      Given a host serves it over `netTcp({ security: 'none', idleTimeout: 50 })`
      When the client calls `add()`
      Then `log` soon gives `['timeout']`
      When the client calls `add()`
      Then it fails with "closed", saying `The session has ended.…Connect again, or give connect() the option reconnect.`

    Example: A running call is not idle
      Given a host serves it over `netTcp({ security: 'none', idleTimeout: 100 })`
      When the client calls `wait()`
      Then `client.add()` gives `1`

    Example: A keep-alive holds it open
      Given a host serves it over `netTcp({ security: 'none', idleTimeout: 300, keepAlive: 20 })`
      When the client calls `add()`
      And I await `sleep(450)`
      Then `client.add()` gives `2`

    Example: A keep-alive also finds a host that has gone silent
      Given a host serves it over `netTcp({ security: 'none' })`
      And the network runs through a proxy
      And a client connects over `netTcp({ security: 'none', keepAlive: 20, timeout: 300 })`
      And the client calls `add()`
      When the network goes silent
      Then `connectionOf(client).state` soon gives `'closed'`

    Example: A client that closes says goodbye
      Given a host serves it over `netTcp({ security: 'none' })`
      When the client calls `add()`
      And the client calls `close()`
      Then `log` soon gives `['goodbye']`

    Scenario Outline: A host holds only maxSessions over <binding>
      Given a host serves it over `<binding>` with `{ maxSessions: 1 }`
      When the client calls `add()`
      And I await `connect(contract, endpoint).add()`
      Then it fails with "busy", saying `raise its maxSessions`

      Examples:
        | binding                      |
        | netTcp({ security: 'none' }) |
        | wsDualHttp()                 |
        | inMemory()                   |
