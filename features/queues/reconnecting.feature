@interop @rabbitmq
Feature: When the broker or a host goes away
  Once they have reached the broker, clients and hosts reconnect by themselves. Delivery is **at least once**: what was in doubt
  is sent or run again, and `call.messageId` tells a repeat.

  Background:
    Given `contract` is `defineContract('IOrders', { submit: { input: { id: types.int32() }, oneWay: true } })`
    And `implementation` is `{ submit: ({ id }) => log.push(id) }`

  Rule: No confirmed call is lost

    Example: 10,000 calls, a killed host, a crash and a restart
      Given a host in another process, which will hang in the middle of order 500
      When during 10000 calls that host is killed and replaced, and RabbitMQ crashes after 4000 and restarts after 7000
      Then all 10000 calls were confirmed, and each was booked
      And the bookings hold 10000 message ids, one for each order
      And there are no dead letters

  Rule: Both sides come back without help

    Scenario Outline: A call waits for the broker, over <binding>
      Given a host serves it over `<binding>`
      And the client calls `submit({ id: 1 })`
      When RabbitMQ stops
      And `waiting` is `client.submit({ id: 2 })`
      Then the host's log says `Reconnecting to the broker at amqp://127.0.0.1…ECONNREFUSED`
      When RabbitMQ starts again
      And I await `waiting`
      Then `[...new Set(log)]` soon gives `[1, 2]`

      Examples:
        | binding       |
        | queued()      |
        | integration() |

    Example: A call that gave up waiting is not sent later
      Given the network runs through a proxy
      And the client calls `submit({ id: 1 })`
      When the network drops every connection
      Then the host's log says `Reconnecting`
      When the client calls `submit({ id: 2 }, { timeout: 1 })`
      Then it fails with "timeout", saying `No answer came in 1 ms`
      When the client calls `submit({ id: 3 })`
      And a host serves it over `queued()`
      Then `log` soon gives `[1, 3]`

    Example: Heartbeats find a connection that has gone silent
      Given the network runs through a proxy
      And a client connects over `queued({ keepAlive: 1000 })`
      And the client calls `submit({ id: 1 })`
      When the network goes silent
      And the client calls `submit({ id: 2 })`
      Then 2 messages are waiting in the queue
      And the host's log says `Heartbeat timeout`

    Example: What is still running from a lost connection counts towards the prefetch
      Given the client has submitted orders 1 to 3
      And `done` is `latch()`
      And the network runs through a proxy
      And `slow` is `{ submit: ({ id }) => (log.push(id), done) }`
      And I await `serve(contract, slow, { endpoints: [{ ...endpoint, binding: queued({ prefetch: 1 }) }] })`
      And `log` soon gives `[1]`
      When the network drops every connection
      And I await `sleep(1000)`
      Then `log` gives `[1]`
      When the network drops every connection
      And I await `sleep(1000).then(done.open)`
      Then `log` soon gives `[1, 1, 2, 3]`

    Example: A host makes its queue again if it is deleted
      Given a host serves it over `queued()`
      When another program runs `channel.deleteQueue(queue)`
      And the client calls `submit({ id: 1 })`
      Then `log` soon gives `[1]`
      And the host's log says `its queue was deleted`

    Example: Closing does not wait for a broker that has gone silent
      Given the network runs through a proxy
      And `host` is `await serve(contract, implementation, { endpoints: [endpoint] })`
      When the network goes silent
      Then `await Promise.race([host.close().then(() => 'closed'), sleep(5000, 'stuck', { ref: false })])` gives `'closed'`
