Feature: Calling a service
  `serve` starts a host for a contract, and `connect` makes a client with a method for each operation. A method takes one
  object with the parameters.

  Background:
    Given the contract:
      """js
      defineContract('IHello', {
        sayHello: { name: 'SayHello', input: { name: types.string() }, output: types.string() },
        save: { input: { text: types.string() } },
        notify: { input: { text: types.string() }, oneWay: true },
        wait: {},
      })
      """
    And `disk` is `latch()`
    And the implementation:
      """js
      {
        sayHello: ({ name }) => `Hello, ${name}`,
        async save({ text }) {
          await sleep(20);
          if (text === '') throw new Fault('There is nothing to save.');
          log.push(text);
        },
        async notify({ text }) {
          await disk;
          if (text === '') throw new Error('The text is empty.');
          log.push(text);
        },
        wait(_, call) {
          call.signal.addEventListener('abort', () => log.push('the caller left'));
          return sleep(60_000, undefined, { signal: call.signal });
        },
      }
      """
    And a host serves it over `basicHttp()`

  Rule: A call waits for its reply

    Example: Request and reply
      When the client calls `sayHello({ name: 'Ada' })`
      Then the result is 'Hello, Ada'

    Example: The same call, as XML
      When the action "http://tempuri.org/IHello/SayHello" is posted with the body:
        """xml
        <SayHello xmlns="http://tempuri.org/"><name>Ada &amp; Grace</name></SayHello>
        """
      Then the answer is 200, with:
        """xml
        <SayHelloResponse xmlns="http://tempuri.org/">
          <SayHelloResult>Hello, Ada &amp; Grace</SayHelloResult>
        </SayHelloResponse>
        """

    Example: An operation with no output is still waited for
      When the client calls `save({ text: 'draft' })`
      Then `log` gives `['draft']`

    Example: It still gives its faults
      When the client calls `save({ text: '' })`
      Then it fails with "fault", saying `save at http://127.0.0.1:…/service: There is nothing to save.`

  Rule: A one-way call returns as soon as the host has accepted it

    Example: The host answers 202 before the operation has run
      When the action "http://tempuri.org/IHello/notify" is posted with the body:
        """xml
        <notify xmlns="http://tempuri.org/"><text>ready</text></notify>
        """
      Then the answer is 202
      And `log` gives `[]`
      When I await `disk.open()`
      Then `log` soon gives `['ready']`

    Example: Its errors go to the host's log
      When the client calls `notify({ text: '' })`
      And I await `disk.open()`
      Then the host's log says `The text is empty.`

  Rule: A call gives up after one minute, or sooner if it is told to

    Example: The binding's timeout
      Given a client connects over `basicHttp({ timeout: 50 })`
      When the client calls `wait()`
      Then it fails with "timeout", saying `No answer came in 50 ms. The operation may have run.…raise timeout`

    Example: One call's timeout
      When the client calls `wait({}, { timeout: 30 })`
      Then it fails with "timeout", saying `30 ms`

    Example: An abort reaches the operation
      Given `signal` aborts after 300 ms
      When the client calls `wait({}, { signal })`
      Then it fails, saying `The user gave up.`
      And `log` soon gives `['the caller left']`
      And the host's log is empty

    Example: One signal serves many calls, with no warning of a leak
      Given a client connects
      And `cancel` is `new AbortController()`
      And `calls` is `Array.from({ length: 20 }, () => client.wait({}, { signal: cancel.signal }).catch(({ name }) => name))`
      Then `client.sayHello({ name: 'Ada' }, { signal: cancel.signal })` gives `'Hello, Ada'`
      And `getEventListeners(cancel.signal, 'abort').length` gives `1`
      When I await `cancel.abort()`
      Then `Promise.all(calls)` gives `Array(20).fill('AbortError')`
      And `getEventListeners(cancel.signal, 'abort').length` gives `0`

    Example: A signal that has already aborted sends nothing
      When the client calls `save({ text: 'draft' }, { signal: AbortSignal.abort(new Error('Too late.')) })`
      Then it fails, saying `Too late.`
      And `log` gives `[]`

  Rule: The code of an error tells what went wrong

    Example: Nothing is listening
      When I await `host.close()`
      And the client calls `sayHello({ name: 'Ada' })`
      Then it fails with "connection-failed", saying `sayHello at http://127.0.0.1:…Check the address, and that the host is running.`

    Example: The path is wrong
      When I await `connect(contract, { ...endpoint, address: endpoint.address + '2' }).wait()`
      Then it fails with "endpoint-not-found", saying `No endpoint has this path.`

    Example: The client was closed
      Given a client connects
      When I await `client.close()`
      And the client calls `sayHello({ name: 'Ada' })`
      Then it fails with "closed", saying `The client is closed. Connect again.`

    Scenario Outline: Arguments are checked before anything is sent: <argument>
      When the client calls `sayHello(<argument>)`
      Then it fails with "invalid-argument", saying `was not sent: <message>`

      Examples:
        | argument           | message                                       |
        | { name: 7 }        | name must be text                             |
        | {}                 | name must be text                             |
        | { Name: 'Ada' }    | it takes an object with name, and not "Name". |
        | 'Ada'              | it takes an object with name.                 |
        | { name: '\ud800' } | name holds half of a surrogate pair           |
