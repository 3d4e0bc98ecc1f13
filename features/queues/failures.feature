@interop @rabbitmq
Feature: Retries and dead letters
  No one is waiting for a queued call, so no one can be told that it failed. The host tries it again, and in the end keeps it in
  the queue's **dead letters** with the reason. Nothing is thrown away.

  Background:
    Given `contract` is `defineContract('IOrders', { submit: { input: { id: types.int32() }, oneWay: true } })`
    And `tries` is `[]`
    And `broken` is `new Set([1])`
    And the implementation:
      """js
      {
        submit({ id }, { messageId }) {
          if (!broken.has(id)) return log.push(id);
          tries.push({ messageId, time: performance.now() });
          throw new Error('The ledger is locked.');
        },
      }
      """

  Rule: A failed operation is tried again, after a wait that doubles

    Example: Three retries, and then a dead letter
      Given a host serves it over `queued({ retries: 3, retryDelay: 100 })`
      When the client calls `submit({ id: 1 })`
      Then the dead letters are:
        | kind   | attempts | reason                | type                              | body         |
        | failed | 4        | The ledger is locked. | http://tempuri.org/IOrders/submit | …<id>1</id>… |
      And `[100, 200, 400].map((least, n) => tries[n + 1].time - tries[n].time >= least - 2)` gives `[true, true, true]`
      And `tries.map(({ messageId }) => messageId)` gives `Array(4).fill(letters[0].id)`
      And `Math.abs(letters[0].time - Date.now()) < 10_000` gives `true`
      And the host's log says `The ledger is locked.`

    Example: The wait has a ceiling
      Given a host serves it over `queued({ retries: 2, retryDelay: 60_000, longestRetryDelay: 20 })`
      When the client calls `submit({ id: 1 })`
      Then the dead letters are:
        | kind   | attempts |
        | failed | 3        |

    Example: A retry succeeds
      Given a host serves it over `queued({ retries: Infinity, retryDelay: 50, longestRetryDelay: 50 })`
      When the client calls `submit({ id: 1 })`
      Then `tries.length > 1` soon gives `true`
      When I await `broken.clear()`
      Then `log` soon gives `[1]`
      And there are no dead letters

    Example: A message that is waiting for its retry holds up no other
      Given a host serves it over `queued({ prefetch: 1, retries: 1, retryDelay: 60_000 })`
      And the client has submitted orders 1 to 3
      Then `[log, tries.length]` soon gives `[[2, 3], 1]`

    Example: The wait and the count outlive the host and the broker
      Given a host serves it over `queued({ retries: 1, retryDelay: 4000 })`
      When the client calls `submit({ id: 1 })`
      Then `tries.length` soon gives `1`
      When I await `host.close()`
      And RabbitMQ has had time to record its new queues
      And RabbitMQ crashes
      And RabbitMQ starts again
      Then 1 message is waiting in the queue
      When a host serves it over `queued({ retries: 1, retryDelay: 4000 })`
      Then the dead letters are:
        | kind   | attempts |
        | failed | 2        |

    Scenario Outline: The operation throws <what>
      Given `implementation` is `{ submit: () => Promise.reject(<thrown>) }`
      And a host serves it over `queued({ retries: 0 })`
      When the client calls `submit({ id: 1 })`
      Then the dead letters are:
        | kind   | reason   |
        | failed | <reason> |

      Examples:
        | what                           | thrown                                                   | reason        |
        | a plain object                 | { status: 423 }                                          | …status: 423… |
        | an object with no prototype    | Object.assign(Object.create(null), { status: 423 })      | …status: 423… |
        | an error whose message is data | Object.assign(new Error(), { message: { status: 423 } }) | …status: 423… |

  Rule: A message that can never succeed is a dead letter at once

    Scenario Outline: <what>
      Given a host serves it over `queued({ maxMessageSize: 300 })`
      When another program sends `<body>` with `{ type: 'http://tempuri.org/IOrders/<operation>' }`
      Then the dead letters are:
        | kind      | attempts | reason     | body   |
        | malformed | 0        | …<reason>… | <body> |
      And the host's log says `<reason>`
      When the client calls `submit({ id: 2 })`
      Then `log` soon gives `[2]`

      Examples:
        | what              | operation | body                                                                                                                                        | reason                           |
        | Not XML           | submit    | { "id": 2 }                                                                                                                                 | XML                              |
        | Not SOAP          | submit    | <id>2</id>                                                                                                                                  | not a SOAP 1.2 envelope          |
        | Another operation | cancel    | <Envelope xmlns="http://www.w3.org/2003/05/soap-envelope"><Body/></Envelope>                                                                | No operation here has the action |
        | A wrong value     | submit    | <Envelope xmlns="http://www.w3.org/2003/05/soap-envelope"><Body><submit xmlns="http://tempuri.org/"><id>two</id></submit></Body></Envelope> | does not fit the contract        |

    Example: A message over the host's limit
      Given a host serves it over `queued({ maxMessageSize: 100 })`
      And a client connects over `queued()`
      When the client calls `submit({ id: 2 })`
      Then the dead letters are:
        | kind      | reason                                               |
        | malformed | The message is over 100 bytes. Raise maxMessageSize… |

  Rule: A message that has expired does not run

    Example: No host came in time
      Given a client connects over `queued({ timeToLive: 50 })`
      When the client calls `submit({ id: 2 })`
      Then the dead letters are:
        | kind    | attempts | reason                                        |
        | expired | 0        | Its timeToLive ran out before a host took it. |
      And `Math.abs(letters[0].time - Date.now()) < 10_000` gives `true`
      And no messages are waiting in the queue

    Example: It expires between two tries
      Given a host serves it over `queued({ timeToLive: 1000, retries: 1, retryDelay: 1100 })`
      When the client calls `submit({ id: 1 })`
      Then the dead letters are:
        | kind    | attempts | reason                                              |
        | expired | 1        | Its timeToLive ran out while it waited for a retry. |

    Example: A replay gives it a new life
      Given a client connects over `queued({ timeToLive: 50 })`
      And the client calls `submit({ id: 2 })`
      And there is 1 dead letter
      When I await `replayDeadLetters(address, 'all').then(() => sleep(200))`
      And a host serves it over `queued()`
      Then `log` soon gives `[2]`

  Rule: A message that cannot be put aside is held

    Example: The dead letters are full
      Given another program runs `channel.assertQueue(queue + '.dead', { maxLength: 0, arguments: { 'x-overflow': 'reject-publish' } })`
      And a host serves it over `queued({ retries: 0 })`
      When the client calls `submit({ id: 1 })`
      Then the host's log says `is held, as it cannot be put in orders-….dead yet`
      When another program runs `channel.deleteQueue(queue + '.dead')`
      Then the dead letters are:
        | kind   | attempts |
        | failed | 1        |
      And `tries.length` gives `1`

    Example: Many are held, and Node has nothing to warn of
      Given another program runs `channel.assertQueue(queue + '.dead', { maxLength: 0, arguments: { 'x-overflow': 'reject-publish' } })`
      And the client has submitted orders 1 to 20
      Then a program that does this ends by itself:
        """js
        let held = 0;
        const onError = ({ message }) => (held += message.includes('is held'));
        const submit = () => Promise.reject(new Error('The ledger is locked.'));
        await serve(contract, { submit }, { endpoints: [{ ...endpoint, binding: queued({ retries: 0 }) }], onError });
        while (held < 20) await sleep(10);
        process.exit();
        """
