Feature: Reconnecting
  With `reconnect`, a client opens a new session whenever one is lost, waiting longer after each failure. `onOpen` runs at the
  start of each, before any other call.

  Background:
    Given `contract` is `defineContract('IDesk', { register: {}, book: {}, hang: {} })`
    And the implementation:
      """js
      {
        register: () => log.push('register'),
        book: () => log.push('book'),
        hang: () => (log.push('hang'), latch()),
      }
      """
    And a host serves it over `netTcp({ security: 'none' })` with `{ closeTimeout: 10 }`

  Example: A client registers again when the host is back
    Given a client connects with `{ reconnect: { firstDelay: 5, longestDelay: 20 }, onOpen: (desk) => desk.register() }`
    And I await `connectionOf(client).lost.subscribe(({ code }) => log.push('lost: ' + code))`
    And `log` soon gives `['register']`
    When I await `host.close()`
    And `booking` is `client.book()`
    And I await `serve(contract, implementation, { endpoints: [endpoint] })`
    And I await `booking`
    Then `log` gives `['register', 'lost: closed', 'register', 'book']`

  Example: A call in flight fails, and is not sent again
    Given the network runs through a proxy
    And a client connects with `{ reconnect: { firstDelay: 5 } }`
    And `outcome` is `client.hang().catch((error) => error)`
    And `log` soon gives `['hang']`
    When the network drops every connection
    And I await `Promise.reject(await outcome)`
    Then it fails with "connection-lost", saying `The call may have run, and was not sent again.`
    When the client calls `book()`
    Then `log` gives `['hang', 'book']`

  Example: A call that timed out while it waited is never sent
    Given I await `host.close()`
    And a client connects with `{ reconnect: { firstDelay: 5, longestDelay: 20 } }`
    When the client calls `hang({}, { timeout: 30 })`
    Then the error has `{ code: 'timeout' }`
    When I await `serve(contract, implementation, { endpoints: [endpoint] })`
    And the client calls `book()`
    Then `log` gives `['book']`

  Example: The waits grow, and the attempts can be limited
    Given the network runs through a proxy
    And I await `host.close()`
    And a client connects with `{ reconnect: { firstDelay: 20, attempts: 4 } }`
    When the client calls `book()`
    Then the error has `{ code: 'connection-failed' }`
    And the proxy saw connections at least 10, 20, 40 ms apart
    When the client calls `book()`
    Then it fails with "closed", saying `The client gave up connecting.`

  Example: Without reconnect, a contract that needs no session connects again at its next call
    Given the network runs through a proxy
    When the client calls `book()`
    And the network drops every connection
    Then `connectionOf(client).state` soon gives `'idle'`
    When the client calls `book()`
    Then `log` gives `['book', 'book']`
