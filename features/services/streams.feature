Feature: Streams
  `types.stream()` is .NET's Stream. It must be alone in the body, so anything else goes as a header. With
  `transferMode: 'streamed'`, netTcp and netNamedPipe pass it on without holding it.

  Background:
    Given the contract:
      """js
      defineContract('IFiles', {
        upload: { input: { name: { type: types.string(), as: 'header' }, data: types.stream() }, output: types.string() },
        drop: { input: { data: types.stream() }, oneWay: true },
        download: { input: { name: types.string() }, output: types.stream() },
      })
      """
    And `failing` is `async function* () { yield Buffer.from('half'); await sleep(20); throw new Error('The disk failed.'); }`
    And `endless` is `async function* () { try { for (;;) yield Buffer.alloc(65_536); } finally { log.push('stopped'); } }`
    And the implementation:
      """js
      {
        async upload({ name, data }) {
          if (name === 'secret') throw new Fault('Not that one.');
          return `${name}: ${await text(data)}`;
        },
        drop: async ({ data }) => log.push(await text(data)),
        download: ({ name }) => (name === 'broken' ? failing() : name === 'endless' ? endless() : Buffer.from(name)),
      }
      """
    And a host serves it over `netTcp({ security: 'none', transferMode: 'streamed', maxStreamSize: 10_000_000 })`

  Example: A file goes up, and another comes down
    Given the file "a.txt" holds `Dear Ada`
    When the client calls `upload({ name: 'a.txt', data: createReadStream('a.txt') })`
    Then the result is 'a.txt: Dear Ada'
    And `text(await client.download({ name: 'b.txt' }))` gives `'b.txt'`

  Example: A stream can go one way
    When the client calls `drop({ data: Buffer.from('note') })`
    Then `log` soon gives `['note']`

  Example: A host can refuse an upload before its end
    When the client calls `upload({ name: 'secret', data: endless() })`
    Then it fails with "fault", saying `Not that one.`
    And `log` soon gives `['stopped']`

  Example: A reader that stops also stops the sender
    When the client calls `download({ name: 'endless' }).then((stream) => void stream.destroy())`
    Then `log` soon gives `['stopped']`

  Rule: Half a stream never looks whole

    Example: The sender's source fails
      When the client calls `upload({ name: 'a.txt', data: failing() })`
      Then it fails, saying `The disk failed.`

    Example: The host's source fails
      When the client calls `download({ name: 'broken' }).then(text)`
      Then it fails with "connection-lost", saying `A stream at net.tcp://127.0.0.1:…/service is incomplete.`
      And the host's log says `The disk failed.`

  Rule: Streams have limits

    Example: maxStreamSize, when streamed
      When the client calls `upload({ name: 'a', data: endless() })`
      Then it fails with "too-large", saying `maxStreamSize`

    Example: maxMessageSize, when buffered
      Given a host serves it over `basicHttp({ maxMessageSize: 100_000 })`
      When the client calls `upload({ name: 'a', data: endless() })`
      Then it fails with "too-large", saying `this binding holds it in memory. Raise maxMessageSize on both sides, or use netTcp with transferMode 'streamed'.`
