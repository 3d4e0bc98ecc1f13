Feature: Hosting
  A host listens on just the interface that each address names. `0.0.0.0` means all of them.

  Background:
    Given `work` is `latch()`
    And `contract` is `defineContract('IJobs', { run: { input: { id: types.int32() }, output: types.int32() } })`
    And `implementation` is `{ run: async ({ id }) => (log.push(id), await work, id) }`

  Rule: One host serves several contracts and endpoints

    Example: Port 0 takes a free port, which endpoints of one scheme share
      Given `clock` is `defineContract('IClock', { hour: { output: types.int32() } })`
      And `host` is:
        """js
        await serve([
          implement(contract, { run: ({ id }) => id }, {
            endpoints: [
              { address: 'http://127.0.0.1:0/shop', binding: basicHttp() },
              { address: 'http://127.0.0.1:0/shop/ws', binding: wsHttp() },
              { address: 'net.tcp://127.0.0.1:0/shop', binding: netTcp({ security: 'none' }) },
            ],
          }),
          implement(clock, { hour: () => 9 }, {
            endpoints: [{ address: 'http://127.0.0.1:0/shop', binding: basicHttp() }],
          }),
        ])
        """
      Then `new Set(host.endpoints.map(({ address }) => new URL(address).port)).size` gives `2`
      And `Promise.all([0, 1, 2].map((id) => connect(contract, host.endpoints[id]).run({ id })))` gives `[0, 1, 2]`
      And `connect(clock, host.endpoints[3]).hour()` gives `9`

    Example: One address has one binding
      When I await `serve(contract, implementation, { endpoints: [basicHttp(), wsHttp()].map((binding) => ({ address: 'http://127.0.0.1:0/a', binding })) })`
      Then it fails with "invalid-options", saying `have different bindings. Give each its own path.`

    Scenario Outline: An address of <binding> is taken
      Given a host serves it over `<binding>`
      When I await `serve(contract, implementation, { endpoints: [endpoint] })`
      Then it fails with "listen-failed", saying `<message>`

      Examples:
        | binding                      | message                                                   |
        | basicHttp()                  | Another program has it. Stop that, or choose another port |
        | netTcp({ security: 'none' }) | Another program has it. Stop that, or choose another port |
        | inMemory()                   | Another host has memory://                                |

  Rule: An address that is only a path is served from your own server

    Background:
      Given `host` is `await serve(contract, { run: ({ id }) => id }, { endpoints: [{ address: '/soap/jobs', binding: wsHttp() }] })`

    Example: Other paths are passed on
      Given a Node server at `origin` handles requests with:
        """js
        (request, response) => host.handle(request, response, () => response.end('The home page'))
        """
      Then `connect(contract, { address: origin + '/soap/jobs', binding: wsHttp() }).run({ id: 7 })` gives `7`
      And `(await fetch(origin)).text()` gives `'The home page'`

    Example: A body parser must come after it
      Given a Node server at `origin` handles requests with:
        """js
        async (request, response) => (await text(request), host.handle(request, response))
        """
      When I await `connect(contract, { address: origin + '/soap/jobs', binding: wsHttp() }).run({ id: 7 })`
      Then it fails, saying `See the host's log.`
      And the host's log says `Put host.handle before any body parser.`

  Rule: Calls are throttled, with a queue of bounded length

    Scenario Outline: Two run, one waits and the fourth is refused, over <binding>
      Given a host serves it over `<binding>` with `{ maxConcurrentCalls: 2, maxQueuedCalls: 1, concurrency: 'multiple' }`
      And a client connects
      And `calls` is `[1, 2, 3, 4].map((id) => client.run({ id }))`
      When I await `Promise.race(calls)`
      Then it fails with "busy", saying `the call did not run. Try later, or raise its maxConcurrentCalls or maxQueuedCalls.`
      And `log.length` gives `2`
      When I await `work.open()`
      Then `(await Promise.allSettled(calls)).filter(({ value }) => value).length` gives `3`

      Examples:
        | binding                      |
        | basicHttp()                  |
        | netTcp({ security: 'none' }) |

  Rule: Closing drains the calls in flight

    Scenario Outline: A host over <binding>
      Given a host serves it over `<binding>` with `{ closeTimeout: 10_000 }`
      And a client connects
      And `call` is `client.run({ id: 1 })`
      And `log` soon gives `[1]`
      When `closing` is `host.close().then(() => log.push('closed'))`
      And I await `connect(contract, endpoint).run({ id: 2 })`
      Then it fails, saying `run at `
      When I await `work.open()`
      Then `call` gives `1`
      And `log` soon gives `[1, 'closed']`

      Examples:
        | binding                                    |
        | basicHttp()                                |
        | wsDualHttp()                               |
        | netTcp({ security: 'none' })               |
        | netNamedPipe({ transferMode: 'streamed' }) |
        | inMemory()                                 |

    Scenario Outline: A call that outlasts closeTimeout is cut off, over <binding>
      Given a host serves it over `<binding>` with `{ closeTimeout: 20 }`
      And a client connects
      And `outcome` is `client.run({ id: 1 }).catch(({ code }) => code)`
      And `log` soon gives `[1]`
      When I await `host.close()`
      Then `outcome` gives `'connection-lost'`

      Examples:
        | binding                      |
        | basicHttp()                  |
        | netTcp({ security: 'none' }) |

    Example: A client
      Given a host serves it over `netTcp({ security: 'none' })`
      And a client connects
      And `call` is `client.run({ id: 1 })`
      When I await `Promise.all([client.close(), sleep(20).then(work.open)])`
      Then `call` gives `1`

    Scenario Outline: A client's call that is yet to be sent is in flight too, over <binding>
      Given `contract` is `defineContract('IFiles', { save: { input: { data: types.stream() }, output: types.string() } })`
      And `implementation` is `{ save: ({ data }) => text(data) }`
      And a host serves it over `<binding>`
      And a client connects with `{ interceptors: [(_, next) => sleep(10).then(next)] }`
      And `save` is `(word) => client.save({ data: Readable.from([word]) }).catch(({ code }) => code)`
      Then `Promise.all([save('early'), client.close(), save('late')])` gives `['early', undefined, 'closed']`

      Examples:
        | binding                      |
        | basicHttp()                  |
        | netTcp({ security: 'none' }) |

  Rule: A client that closes does not wait for what it has given up

    Scenario Outline: A call that timed out, over <binding>
      Given `implementation` is `{ run: (_, { signal }) => sleep(60_000, 0, { signal }).finally(() => log.push('aborted')) }`
      And a host serves it over `<binding>`
      When the client calls `run({ id: 1 }, { timeout: 300 })`
      Then it fails with "timeout", saying `300 ms`
      And `Promise.race([client.close(), sleep(10_000, 'still waiting', { ref: false })])` gives `undefined`
      And `log` soon gives `['aborted']`

      Examples:
        | binding                      |
        | netTcp({ security: 'none' }) |
        | inMemory()                   |

    Scenario Outline: A connection that <peer> never answered cannot keep the process alive
      Given a server at `port` says nothing, and counts its `open` connections
      And `client` is `connect(contract, { address: 'https://127.0.0.1:' + port, binding: basicHttp() }, <options>)`
      And `cancel` is `new AbortController()`
      And `call` is `client.run({ id: 1 }, { signal: cancel.signal }).catch(({ name }) => name)`
      And `open` soon gives `1`
      When I await `(cancel.abort(), client.close())`
      Then `[await call, open]` soon gives `['AbortError', 0]`

      Examples:
        | peer      | options                               |
        | its host  | {}                                    |
        | its proxy | { proxy: 'http://127.0.0.1:' + port } |
