Feature: Mistakes found at the start
  A queue hides the service from its caller, so whatever can be found wrong before a message is sent, is.

  Background:
    Given `contract` is `defineContract('IOrders', { submit: { input: { id: types.int32() }, oneWay: true } })`
    And `implementation` is `{ submit: ({ id }) => log.push(id) }`
    And no broker is listening at `address`

  Rule: Only one-way operations can go through a broker

    Scenario Outline: <binding>
      Given `contract` is `defineContract('IOrders', { submit: { oneWay: true }, count: { output: types.int32() } })`
      And `implementation` is `{ submit() {}, count: () => 0 }`
      When a host serves it over `<binding>`
      Then it fails with "binding-mismatch", saying `IOrders waits for a reply to count…Give each operation oneWay: true`
      When a client connects over `<binding>`
      Then it fails with "binding-mismatch", saying `IOrders waits for a reply to count`

      Examples:
        | binding       |
        | queued()      |
        | integration() |
        | broadcast()   |

    Example: Nor can a session
      Given `contract` is `defineContract('IOrders', { submit: { oneWay: true } }, { session: 'required' })`
      When a host serves it over `queued()`
      Then it fails with "binding-mismatch", saying `IOrders requires a session`

    Example: A plain message has no headers
      Given `contract` is `defineContract('IOrders', { submit: { input: { id: { type: types.int32(), as: 'header' } }, oneWay: true } })`
      When a host serves it over `integration()`
      Then it fails with "invalid-contract", saying `IOrders.submit has a header`

  Rule: Options and addresses are checked

    Scenario Outline: <binding>
      When I await `<binding>`
      Then it fails with "invalid-options", saying `<message>`

      Examples:
        | binding                        | message                                                           |
        | queued({ prefetch: 0 })        | queued's prefetch must be a whole number from 1 to 65535, not "0" |
        | queued({ retries: -1 })        | retries must be a whole number from 0, or Infinity                |
        | queued({ keepAlive: 10 })      | keepAlive must be a whole number from 1000                        |
        | queued({ timeToLive: 0 })      | timeToLive must be a number above 0                               |
        | integration({ format: 'csv' }) | format must be "json" or "xml"                                    |
        | broadcast({ retries: 1 })      | broadcast has no option "retries"                                 |

    Scenario Outline: <what>
      When I await `connect(contract, { address: '<address>', binding: queued() })`
      Then it fails with "invalid-options", saying `<message>`
      And the error does not mention "hunter2"

      Examples:
        | what                    | address                                  | message                                      |
        | No queue                | amqp://localhost                         | must end in a name, as in amqp://host/orders |
        | Too many parts          | amqp://localhost/a/b/c                   | must end in a name                           |
        | A reserved name         | amqp://localhost/amq.orders              | which RabbitMQ reserves                      |
        | A stray percent sign    | amqp://localhost/100%                    | Write it as %25                              |
        | A control character     | amqp://localhost/a%0Ab                   | holds a control character                    |
        | Another scheme          | http://localhost/orders                  | It must start with amqp:// or amqps://       |
        | A password              | amqp://desk:hunter2@localhost/orders     | cannot hold a user name or a password        |
        | A password with a slash | amqp://desk:1/hunter2@localhost/orders   | cannot hold a user name or a password        |
        | A password in a query   | amqp://localhost/orders?password=hunter2 | has a query                                  |

  Rule: A password needs TLS, except on loopback

    Background:
      Given `credentials` is `{ userName: 'desk', password: 'hunter2' }`
      And `remote` is `{ address: 'amqp://broker.invalid/orders', binding: queued() }`

    Example: At a client
      When I await `connect(contract, remote, { credentials })`
      Then it fails with "invalid-options", saying `has no TLS…give security: 'none' to send the password in the clear`

    Example: Unless the binding allows it
      Then `connectionOf(connect(contract, { ...remote, binding: queued({ security: 'none' }) }, { credentials })).state` gives `'idle'`

    Scenario Outline: At a host, <what>
      When a host serves it over `queued()` with `{ broker: <broker> }`
      Then it fails with "invalid-options", saying `<message>`

      Examples:
        | what                   | broker                                | message                                           |
        | TLS options need TLS   | { tls: {} }                           | has tls options, but its address does not use TLS |
        | a password is needed   | { credentials: { userName: 'desk' } } | needs credentials: { userName, password }         |
        | a misspelling is found | { credential: credentials }           | broker has no option "credential"                 |

  Rule: A broker that was never reached is an error, not a wait

    Scenario Outline: <binding>
      When a host serves it over `<binding>`
      Then it fails with "listen-failed", saying `ECONNREFUSED…Check the address, and that RabbitMQ is running.`
      Given a client connects over `<binding>` with `{ credentials: { userName: 'desk', password: 'hunter2' } }`
      When the client calls `submit({ id: 1 })`
      Then it fails with "connection-failed", saying `submit at amqp://127.0.0.1…ECONNREFUSED`
      And the error does not mention "hunter2"

      Examples:
        | binding       |
        | queued()      |
        | integration() |
        | broadcast()   |

    Example: Something else has the port, and says nothing
      Given a server at `port` says nothing, and counts its `open` connections
      When I await `serve(contract, implementation, { endpoints: [{ address: 'amqp://127.0.0.1:' + port + '/orders', binding: queued({ timeout: 500 }) }] })`
      Then it fails with "listen-failed", saying `it did not answer in 500 ms`
      And `open` soon gives `0`

    Example: A client that is closed stops waiting for it
      Given a server at `port` says nothing, and counts its `open` connections
      And `client` is `connect(contract, { address: 'amqp://127.0.0.1:' + port + '/orders', binding: queued() })`
      When the client calls `submit({ id: 1 }, { timeout: 300 })`
      Then it fails with "timeout", saying `No answer came in 300 ms`
      And `await Promise.race([client.close().then(() => 'closed'), sleep(5000, 'stuck', { ref: false })])` gives `'closed'`
      And `open` soon gives `0`
