@interop @rabbitmq
Feature: Messages to and from other programs
  With `integration()` a message is plain JSON or XML, with no envelope, so the other side needs to know nothing of Keelson.
  Confirms, retries and dead letters are those of a queued call.

  Background:
    Given `Order` is `dataContract('Order', { id: types.int32(), item: types.string() }, { namespace: 'urn:shop' })`
    And `contract` is `defineContract('IOrders', { submit: { input: { order: Order }, oneWay: true } })`
    And `implementation` is `{ submit: ({ order }) => log.push(order) }`

  Rule: A lone data contract is the whole message

    Scenario Outline: Sending <format>
      Given a client connects over `integration({ format: '<format>' })`
      When the client calls `submit({ order: { id: 7, item: 'tea' } })`
      Then another program receives `<body>` with `{ contentType: 'application/<format>', type: 'submit', deliveryMode: 2 }`

      Examples:
        | format | body                                                       |
        | json   | {"id":7,"item":"tea"}                                      |
        | xml    | <Order xmlns="urn:shop"><id>7</id><item>tea</item></Order> |

    Scenario Outline: Receiving <what>
      Given a host serves it over `<binding>`
      When another program sends `<body>` with `<properties>`
      Then `log` soon gives `[{ id: 7, item: 'thé' }]`

      Examples:
        | what                     | binding                        | body                                                       | properties                                           |
        | JSON                     | integration()                  | { "item": "thé", "id": 7, "note": "unknown" }              | {}                                                   |
        | XML                      | integration({ format: 'xml' }) | <Order xmlns="urn:shop"><id>7</id><item>thé</item></Order> | {}                                                   |
        | XML that says what it is | integration()                  | <Order xmlns="urn:shop"><id>7</id><item>thé</item></Order> | { contentType: 'text/xml' }                          |
        | JSON with its own type   | integration()                  | { "id": 7, "item": "thé" }                                 | { type: 'order.created', contentType: 'text/plain' } |

  Rule: Among several operations, the message's type chooses, and parameters are the members of an object

    Background:
      Given the contract:
        """js
        defineContract('IOrders', {
          cancel: { name: 'Cancel', input: { id: types.int32() }, oneWay: true },
          amend: { input: { id: types.int32(), item: types.string() }, oneWay: true },
        })
        """
      And `implementation` is `{ cancel: ({ id }, call) => log.push(['cancel', id, call.messageId]), amend: () => log.push('amend') }`

    Example: Sending
      Given a client connects over `integration()`
      When the client calls `amend({ id: 7, item: 'coffee' })`
      Then another program receives `{"id":7,"item":"coffee"}` with `{ type: 'amend' }`

    Example: Receiving, with the sender's id
      Given a host serves it over `integration()`
      When another program sends `{ "id": 7 }` with `{ type: 'Cancel', messageId: 'shop-1' }`
      Then `log` soon gives `[['cancel', 7, 'shop-1']]`

    Example: A message with no type
      Given a host serves it over `integration()`
      When another program sends `{ "id": 7 }`
      Then the dead letters are:
        | kind      | reason                                                         |
        | malformed | The message has no type. Set its type to one of Cancel, amend. |

  Rule: The queue may belong to the other program

    Example: It is used as it was declared
      Given another program runs `channel.assertQueue(queue, { maxLength: 1, arguments: { 'x-overflow': 'reject-publish' } })`
      And a client connects over `integration()`
      When the client calls `submit({ order: { id: 1, item: 'tea' } })`
      And the client calls `submit({ order: { id: 2, item: 'tea' } })`
      Then it fails with "busy", saying `The broker did not take the message. Its queue may be full`
      And 1 message is waiting in the queue

    Example: One that Keelson made is a plain durable queue
      Given a host serves it over `integration()`
      When another program runs `channel.assertQueue(queue, { durable: true })`
      And another program sends `{ "id": 7, "item": "tea" }`
      Then `log.length` soon gives `1`

  Rule: A message that cannot be used is kept as it came

    Scenario Outline: <what>
      Given a host serves it over `integration()`
      When another program sends `<body>`
      Then the dead letters are:
        | kind      | reason     | body   |
        | malformed | …<reason>… | <body> |
      And `log` gives `[]`

      Examples:
        | what          | body              | reason               |
        | Cut off       | { "id": 7,        | JSON                 |
        | A wrong value | { "id": "seven" } | order.id             |
        | Empty         |                   | The message is empty |

    Example: Its properties last through a retry and a replay, but not its expiry
      Given `implementation` is `{ submit: () => Promise.reject(new Error('No stock.')) }`
      And a host serves it over `integration({ retries: 1, retryDelay: 10 })`
      When another program sends `{"id":7,"item":"tea"}` with `{ correlationId: 'c1', headers: { shop: 'Leeds' }, expiration: 5000, userId: 'guest' }`
      Then the dead letters are:
        | kind   | attempts | reason    |
        | failed | 2        | No stock. |
      When I await `host.close().then(() => replayDeadLetters(address, 'all'))`
      Then another program receives `{"id":7,"item":"tea"}` with `{ correlationId: 'c1', headers: { shop: 'Leeds' }, expiration: undefined }`

    Example: Bytes that are not text
      Given a host serves it over `integration()`
      And another program runs `channel.sendToQueue(queue, Buffer.from([0xff, 0x00, 0xfe]))`
      And there is 1 dead letter
      When I run `keelson queue dead-letters $QUEUE --json`
      Then it prints `"bodyBase64": "/wD+"`

    Example: A header cannot go in a plain message
      Given `trace` is `{ name: 'Trace', namespace: 'urn:desk', type: types.string() }`
      And a client connects over `integration()` with `{ interceptors: [(call, next) => (call.setHeader(trace, 'a1'), next())] }`
      When the client calls `submit({ order: { id: 7, item: 'tea' } })`
      Then it fails with "invalid-argument", saying `a plain message cannot carry a header`
