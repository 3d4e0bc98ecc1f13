Feature: Callbacks
  A contract can name a callback contract. The service reaches the current caller through `call.callback`, may keep it, and
  learns from `call.session.closed` when it has gone.

  Rule: A service can keep a caller's channel

    Background:
      Given `listener` is `defineContract('IListener', { news: { input: { text: types.string() }, oneWay: true } })`
      And `contract` is `defineContract('INews', { subscribe: {} }, { callback: listener })`
      And `subscribers` is `new Set()`
      And the implementation:
        """js
        {
          subscribe(_, { session, callback }) {
            subscribers.add(callback);
            session.closed.then((cause) => {
              subscribers.delete(callback);
              if (cause) log.push(cause.message);
            });
          },
        }
        """
      And `publish` is `(text) => subscribers.forEach((callback) => callback.news({ text }))`
      And `heard` is `[]`

    Scenario Outline: It calls later, and learns when the client closes, over <binding>
      Given a host serves it over `<binding>`
      And a client connects with `{ callbacks: { news: ({ text }) => heard.push(text) } }`
      When the client calls `subscribe()`
      And I await `['rain', 'sun'].forEach(publish)`
      Then `heard` soon gives `['rain', 'sun']`
      When the client calls `close()`
      Then `[subscribers.size, log]` soon gives `[0, []]`

      Examples:
        | binding                      |
        | netTcp({ security: 'none' }) |
        | netNamedPipe()               |
        | wsDualHttp()                 |

    Example: Callbacks are secured like calls
      Given an authority `ca` has issued `hostCertificate` and `clientCertificate`
      And a host serves it over `netTcp({ clientCredentials: 'userName' })` with `{ tls: hostCertificate, authenticate: () => true }`
      And a client connects with `{ tls: { ca }, credentials: { userName: 'a', password: 'b' }, callbacks: { news: ({ text }) => heard.push(text) } }`
      When the client calls `subscribe()`
      And I await `publish('rain')`
      Then `heard` soon gives `['rain']`

    Example: A dead subscriber is dropped
      Given a host serves it over `netTcp({ security: 'none' })`
      And the network runs through a proxy
      And a client connects with `{ callbacks: { news() {} } }`
      And the client calls `subscribe()`
      And `kept` is `[...subscribers][0]`
      When the network drops every connection
      Then `subscribers.size` soon gives `0`
      When I await `kept.news({ text: 'rain' })`
      Then it fails with "closed", saying `The session has ended.`

    Scenario Outline: A slow subscriber holds up no other, and is dropped, over <binding>
      Given a host serves it over `<binding>`
      And a client connects with `{ callbacks: { news: () => heard.push(1) } }`
      And the client calls `subscribe()`
      And I await `connect(contract, endpoint, { callbacks: { news: () => latch() } }).subscribe()`
      When I run this:
        """js
        let sent = 0;
        while (subscribers.size === 2) {
          for (let count = 0; count < 10; count++, sent++) publish('x'.repeat(10_000));
          while (heard.length < sent) await sleep(1);
        }
        return subscribers.size;
        """
      Then the result is 1
      And `log` gives `['The client has left over 200000 bytes unread. Send less, or raise maxUnsentSize on the host\'s binding.']`

      Examples:
        | binding                                  |
        | netNamedPipe({ maxUnsentSize: 200_000 }) |
        | inMemory({ maxUnsentSize: 200_000 })     |

    Scenario Outline: <binding> cannot carry callbacks
      When a host serves it over `<binding>`
      Then it fails with "binding-mismatch", saying `INews has callbacks…Use netTcp or netNamedPipe (buffered), wsDualHttp or inMemory.`

      Examples:
        | binding     |
        | basicHttp() |
        | wsHttp()    |

    Example: A client must give the callbacks
      Given a host serves it over `inMemory()`
      When a client connects
      Then it fails with "invalid-options", saying `needs callbacks, with news.`

    Scenario Outline: wsDualHttp calls back only where the host allows: <allowed>
      Given a host serves it over `wsDualHttp({ allowCallbacksTo: <allowed> })`
      And a client connects with `{ callbacks: { news() {} } }`
      When the client calls `subscribe().then(() => 'subscribed', ({ code }) => code)`
      Then the result is '<outcome>'

      Examples:
        | allowed                | outcome      |
        | ['127.0.0.1']          | subscribed   |
        | ['desk.example']       | unauthorized |
        | ['http://127.0.0.1:1'] | unauthorized |

  Rule: Under concurrency `single`, a two-way callback to the caller fails at once

    Background:
      Given `contractWith` is `(confirm) => defineContract('IOrders', { place: { output: types.string() } }, { callback: defineContract('IUser', { confirm }) })`
      And `implementation` is `{ place: async (_, { callback }) => (await callback.confirm(), 'placed') }`

    Example: The host's log gives three remedies
      Given `contract` is `contractWith({})`
      And a host serves it over `netTcp({ security: 'none' })`
      And a client connects with `{ callbacks: { confirm: () => log.push('asked') } }`
      When the client calls `place()`
      Then it fails with "fault", saying `internal error`
      And the host's log says `could deadlock under concurrency 'single'. Make the call one-way, or set concurrency to 'reentrant' or 'multiple'.`
      And `log` gives `[]`

    Scenario Outline: The remedy of <remedy>
      Given `contract` is `contractWith(<callback>)`
      And a host serves it over `netTcp({ security: 'none' })` with `{ concurrency: '<concurrency>' }`
      And a client connects with `{ callbacks: { confirm: () => log.push('asked') } }`
      When the client calls `place()`
      Then the result is 'placed'
      And `log` gives `['asked']`

      Examples:
        | remedy               | callback         | concurrency |
        | a one-way callback   | { oneWay: true } | single      |
        | a reentrant service  | {}               | reentrant   |
        | a concurrent service | {}               | multiple    |

    Example: A callback that calls the service meets the same rule
      Given `contract` is `contractWith({})`
      And a host serves it over `inMemory()` with `{ concurrency: 'multiple' }`
      And a client connects with `{ callbacks: { confirm: () => client.place().catch(({ code }) => log.push(code)) } }`
      When the client calls `place()`
      Then `log` gives `['deadlock']`
