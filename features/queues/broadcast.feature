@interop @rabbitmq
Feature: Broadcast
  With `broadcast()` an address names a **mesh**. Each host at that address is a member, and gets every call that any client
  makes while it is one.

  Background:
    Given `contract` is `defineContract('IPrices', { tick: { input: { price: types.int32() }, oneWay: true } })`
    And `endpoint` is `{ address, binding: broadcast() }`
    And `heard` is `{}`
    And the implementation:
      """js
      (name) => ({ tick: ({ price }) => (heard[name] ??= []).push(price) })
      """
    And `join` is `(name, at = endpoint) => serve(contract, implementation(name), { endpoints: [at] })`

  Rule: Every member gets each call

    Example: Members come and go
      Given `ada` is `await join('ada')`
      When the client calls `tick({ price: 1 })`
      And I await `join('bob')`
      And the client calls `tick({ price: 2 })`
      Then `heard` soon gives `{ ada: [1, 2], bob: [2] }`
      When I await `ada.close()`
      And the client calls `tick({ price: 3 })`
      Then `heard` soon gives `{ ada: [1, 2], bob: [2, 3] }`

    Example: A call to an empty mesh succeeds, and no one hears it later
      When the client calls `tick({ price: 1 })`
      And I await `join('ada')`
      And the client calls `tick({ price: 2 })`
      Then `heard` soon gives `{ ada: [2] }`

    Example: Another mesh hears nothing
      Given `other` is `{ ...endpoint, address: address + '-bonds' }`
      And I await `Promise.all([join('ada'), join('bob', other)])`
      When the client calls `tick({ price: 1 })`
      And I await `connect(contract, other).tick({ price: 2 })`
      Then `heard` soon gives `{ ada: [1], bob: [2] }`

    Example: A member's failure is logged and not retried, and harms no other
      Given `failing` is `{ tick: ({ price }) => (log.push(price), Promise.reject(new Error('No screen.'))) }`
      And I await `serve(contract, failing, { endpoints: [{ address, binding: broadcast({ prefetch: 1 }) }] })`
      And I await `join('ada')`
      When the client calls `tick({ price: 1 })`
      And the client calls `tick({ price: 2 })`
      Then `[log, heard]` soon gives `[[1, 2], { ada: [1, 2] }]`
      And the host's log says `No screen.`

  Rule: A member that loses its connection keeps its place for `memberTimeout`

    Example: It misses nothing while the network is down
      Given a client connects
      And the network runs through a proxy
      And I await `join('ada')`
      When the network drops every connection
      And the client calls `tick({ price: 1 })`
      Then `heard` soon gives `{ ada: [1] }`

    Example: Nor when the broker restarts
      Given I await `Promise.all([join('ada'), join('bob')])`
      And the client calls `tick({ price: 1 })`
      When RabbitMQ stops
      And RabbitMQ starts again
      And the client calls `tick({ price: 2 })`
      Then `[heard.ada, heard.bob].map((prices) => [...new Set(prices)])` soon gives `[[1, 2], [1, 2]]`

    Example: After longer, it joins again as a new member
      Given a client connects
      And the network runs through a proxy
      And I await `join('ada', { ...endpoint, binding: broadcast({ memberTimeout: 1000 }) })`
      And `missed` is `sleep(500).then(() => client.tick({ price: 1 }))`
      When the network drops every connection, and refuses new ones for 3000 ms
      And I await `missed`
      Then `(await client.tick({ price: 2 }), [...new Set(heard.ada)])` soon gives `[2]`
