@interop @rabbitmq
Feature: Queued calls
  With `queued()`, a client and its service need not run at the same time. The contract and the implementation are those of any
  other binding, with one-way operations only.

  Background:
    Given `contract` is `defineContract('IOrders', { submit: { input: { id: types.int32() }, oneWay: true } })`
    And `implementation` is `{ submit: ({ id }) => log.push(id) }`

  Rule: A call returns once the broker has stored it

    Example: The service starts after its client has gone
      Given the client has submitted orders 1 to 3
      And I await `client.close()`
      Then 3 messages are waiting in the queue
      When a host serves it over `queued()`
      Then `log` soon gives `[1, 2, 3]`
      When I await `host.close()`
      Then no messages are waiting in the queue

    Scenario Outline: A confirmed call outlives a crash of the broker
      Given a client connects over `<binding>`
      And I await `connectionOf(client).open()`
      And RabbitMQ has had time to record its new queues
      And the client has submitted orders 1 to 3
      When RabbitMQ crashes
      And RabbitMQ starts again
      And a host serves it over `<binding>`
      Then `log` soon gives `[1, 2, 3]`

      Examples:
        | binding                         |
        | queued()                        |
        | queued({ queueType: 'quorum' }) |

    Example: A call fails if its queue has been deleted, and the queue is made again
      Given the client has submitted orders 1 to 1
      And another program runs `channel.deleteQueue(queue)`
      When the client calls `submit({ id: 2 })`
      Then it fails with "endpoint-not-found", saying `has been deleted, so the message was not stored`
      When the client calls `submit({ id: 3 })`
      And a host serves it over `queued()`
      Then `log` soon gives `[3]`

    Example: A message over the client's limit is not sent
      Given a client connects over `queued({ maxMessageSize: 100 })`
      When the client calls `submit({ id: 1 })`
      Then it fails with "too-large", saying `over 100 bytes, and was not sent`
      And no messages are waiting in the queue

    Example: A message over the broker's limit fails, and later calls go on
      Given `contract` is `defineContract('INotes', { note: { input: { text: types.string() }, oneWay: true } })`
      When the client calls `note({ text: 'x'.repeat(2_000_000) })`
      Then it fails with "too-large", saying `Raise the broker's max_message_size`
      When the client calls `note({ text: 'short' })`
      Then 1 message is waiting in the queue

    Example: The two sides disagree about the queue
      Given the client has submitted orders 1 to 1
      When a host serves it over `queued({ queueType: 'quorum' })`
      Then it fails with "binding-mismatch", saying `Use the same binding and queueType on both sides`
      And 1 message is waiting in the queue

  Rule: A service is the same as on any other binding

    Example: One implementation behind a queue and behind HTTP
      Given `endpoints` is `[endpoint, { address: 'http://127.0.0.1:0/orders', binding: basicHttp() }]`
      And `host` is `await serve(contract, implementation, { endpoints, metadata: true })`
      When I await `Promise.all(host.endpoints.map((each, id) => connect(contract, each).submit({ id })))`
      Then `log.toSorted()` soon gives `[0, 1]`
      And `(await (await fetch(host.endpoints[1].address + '?wsdl')).text()).match(/location="\w+:/g)` gives `['location="http:']`

    Example: Data contracts and headers arrive as they were sent
      Given `Trade` is `dataContract('Trade', { quantity: types.int64(), legs: types.array(types.string()) })`
      And `contract` is `defineContract('ITrades', { book: { input: { trade: Trade }, oneWay: true } })`
      And `trace` is `{ name: 'Trace', namespace: 'urn:desk', type: types.string() }`
      And `implementation` is `{ book: ({ trade }, call) => log.push(trade, call.getHeader(trace)) }`
      And a host serves it over `queued()`
      And a client connects with `{ interceptors: [(call, next) => (call.setHeader(trace, 'a1'), next())] }`
      When the client calls `book({ trade: { quantity: 9007199254740993n, legs: ['€', '<&>'] } })`
      Then `log` soon gives `[{ quantity: 9007199254740993n, legs: ['€', '<&>'] }, 'a1']`

    Example: Letter case and the virtual host tell queues apart
      Given `addresses` is `[origin + '/' + queue, origin + '/' + queue.toUpperCase(), origin + '/emea/' + queue]`
      And `implementation` is `{ submit: ({ id }, call) => (log[id] = call.address) }`
      And `host` is `await serve(contract, implementation, { endpoints: addresses.map((address) => ({ address, binding: queued() })) })`
      When I await `Promise.all(host.endpoints.map((each, id) => connect(contract, each).submit({ id })))`
      Then `log` soon gives `addresses`

  Rule: Hosts share a queue, and each holds no more than its prefetch

    Background:
      Given `done` is `latch()`
      And `slow` is `(name) => ({ submit: ({ id }) => (log.push(name + id), done) })`

    Example: The rest stay with the broker
      Given the client has submitted orders 1 to 10
      And `implementation` is `slow('a')`
      When a host serves it over `queued({ prefetch: 3 })`
      Then `log` soon gives `['a1', 'a2', 'a3']`
      And 7 messages are waiting in the queue
      When I await `done.open()`
      Then `log.length` soon gives `10`

    Example: A second host takes what the first has no room for
      Given the client has submitted orders 1 to 4
      And `endpoints` is `[{ address, binding: queued({ prefetch: 2 }) }]`
      When I await `serve(contract, slow('a'), { endpoints })`
      And I await `serve(contract, slow('b'), { endpoints })`
      Then `log.toSorted()` soon gives `['a1', 'a2', 'b3', 'b4']`

    Example: A busy host makes messages wait, and refuses none
      Given the client has submitted orders 1 to 5
      And `implementation` is `slow('a')`
      When a host serves it over `queued()` with `{ maxConcurrentCalls: 1, maxQueuedCalls: 0 }`
      Then no messages are waiting in the queue
      And `log` soon gives `['a1']`
      When I await `done.open()`
      Then `log` soon gives `['a1', 'a2', 'a3', 'a4', 'a5']`
      And there are no dead letters

  Rule: A message leaves the queue only when its operation has succeeded

    Background:
      Given `done` is `latch()`
      And `implementation` is `{ submit: (_, call) => (log.push(call.messageId), done) }`
      And the client has submitted orders 1 to 3

    Example: A closing host finishes what it has begun, and takes no more
      Given a host serves it over `queued({ prefetch: 1 })` with `{ closeTimeout: 10_000 }`
      And `log.length` soon gives `1`
      When I await `Promise.all([host.close(), sleep(100).then(done.open)])`
      Then 2 messages are waiting in the queue
      And `log.length` gives `1`

    Example: What a host could not finish goes to the next, with the same id
      Given a host serves it over `queued({ prefetch: 1 })` with `{ closeTimeout: 50 }`
      And `log.length` soon gives `1`
      When I await `host.close()`
      Then 3 messages are waiting in the queue
      When a host serves it over `queued()`
      Then `log.map((id) => log.indexOf(id))` soon gives `[0, 0, 2, 3]`

    Example: Those that finish do not take an unfinished one with them
      Given `implementation` is `{ submit: ({ id }) => (log.push(id), id === 2 && done) }`
      And a host serves it over `queued()` with `{ closeTimeout: 50 }`
      And `log` soon gives `[1, 2, 3]`
      When I await `host.close()`
      And a host serves it over `queued()`
      Then `log` soon gives `[1, 2, 3, 2]`

    Example: Being stopped by a closing host is not a failure
      Given `implementation` is `{ submit: (_, { signal }) => (log.push('begun'), sleep(60_000, 0, { signal })) }`
      And a host serves it over `queued({ retries: 0 })` with `{ closeTimeout: 50 }`
      And `log.length` soon gives `3`
      When I await `host.close()`
      Then 3 messages are waiting in the queue
      And there are no dead letters

  Rule: Closing leaves nothing running

    Example: A host that has retried, and its client
      Then a program that does this ends by itself:
        """js
        let tries = 0;
        const binding = queued({ retries: 1, retryDelay: 10 });
        const submit = () => assert(++tries > 1);
        const { default: assert } = await import('node:assert');
        const host = await serve(contract, { submit }, { endpoints: [{ ...endpoint, binding }], onError() {} });
        const client = connect(contract, endpoint);
        await client.submit({ id: 1 });
        while (tries < 2) await sleep(10);
        await Promise.all([client.close(), host.close()]);
        setTimeout(() => process.exit(1), 1000).unref();
        """

    Example: A host that gave up before it had begun to connect
      Then a program that does this ends by itself:
        """js
        const endpoints = [{ ...endpoint, binding: queued({ timeout: 1 }) }];
        await serve(contract, { submit() {} }, { endpoints }).then((host) => host.close(), () => {});
        setTimeout(() => process.exit(1), 3000).unref();
        """
