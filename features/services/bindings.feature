Feature: What each binding can do
  A binding picks one encoding and one transport. The contract, the implementation and the calls stay the same.

  Background:
    Given `Refusal` is `dataContract('Refusal', { Limit: types.decimal() })`
    And the contract:
      """js
      defineContract('IDesk', {
        quote: {
          input: { ids: types.array(types.int64()), desk: { type: types.string(), as: 'header' } },
          output: types.dictionary(types.decimal()),
        },
        book: { input: { amount: types.decimal() }, faults: [Refusal] },
        note: { input: { text: types.string() }, oneWay: true },
        crash: {},
      })
      """
    And the implementation:
      """js
      {
        quote: ({ ids, desk }) => ({ [`${desk} ${ids[0]}`]: '1.50' }),
        book() {
          throw new Fault('Over the limit.', { type: Refusal, detail: { Limit: '1000.00' } });
        },
        note: ({ text }) => log.push(text),
        crash() {
          throw new Error('The disk is on fire.');
        },
      }
      """

  Scenario Outline: One contract over <binding>
    Given a host serves it over `<binding>`
    When the client calls `quote({ ids: [9007199254740993n], desk: 'Zürich' })`
    Then the result is { 'Zürich 9007199254740993': '1.50' }
    When the client calls `book({ amount: '2000' })`
    Then the error has `{ code: 'fault', reason: 'Over the limit.', detail: { Limit: '1000.00' } }`
    When the client calls `crash()`
    Then it fails with "fault", saying `internal error`
    And the host's log says `The disk is on fire.`
    When the client calls `note({ text: '<b>& \r\n' })`
    Then `log` soon gives `['<b>& \r\n']`
    And a session keeps its own state: <sessions>
    And the service can call its client back: <callbacks>
    And a stream travels <streams>

    Examples:
      | binding                                                | sessions | callbacks | streams   |
      | basicHttp()                                            | no       | no        | whole     |
      | wsHttp()                                               | no       | no        | whole     |
      | wsHttp({ encoding: 'binary' })                         | no       | no        | whole     |
      | wsDualHttp()                                           | yes      | yes       | whole     |
      | webHttp()                                              | no       | no        | whole     |
      | netTcp({ security: 'none' })                           | yes      | yes       | whole     |
      | netTcp({ security: 'none', transferMode: 'streamed' }) | no       | no        | in pieces |
      | netNamedPipe()                                         | yes      | yes       | whole     |
      | netNamedPipe({ transferMode: 'streamed' })             | no       | no        | in pieces |
      | inMemory()                                             | yes      | yes       | whole     |

  Rule: Both sides need the same binding

    Scenario Outline: A client with <client> meets a host with <host>
      Given a host serves it over `<host>`
      And a client connects over `<client>`
      When the client calls `crash()`
      Then it fails with "binding-mismatch", saying `<remedy>`

      Examples:
        | host           | client                                     | remedy                                   |
        | basicHttp()    | wsHttp()                                   | Use the same binding on both sides.      |
        | wsHttp()       | basicHttp()                                | Use the same binding on both sides.      |
        | wsHttp()       | wsHttp({ encoding: 'binary' })             | Use the same binding on both sides.      |
        | wsDualHttp()   | wsHttp()                                   | takes only Keelson's clients             |
        | wsHttp()       | wsDualHttp()                               | not a Keelson wsDualHttp endpoint        |
        | netNamedPipe() | netNamedPipe({ transferMode: 'streamed' }) | Use the same transferMode on both sides. |

  Rule: A mistake in a binding or an address is an error at once

    Scenario Outline: <mistake>
      When I await `<code>`
      Then it fails with "invalid-options", saying `<message>`

      Examples:
        | mistake                   | code                                                                       | message                                                           |
        | A misspelt option         | basicHttp({ maxSize: 5 })                                                  | basicHttp has no option "maxSize". Its options are…maxMessageSize |
        | A limit of zero           | netTcp({ timeout: 0 })                                                     | netTcp's timeout must be a number above 0                         |
        | Another binding's scheme  | connect(contract, { address: 'http://localhost/a', binding: netTcp() })    | It must start with net.tcp://.                                    |
        | A password in the address | connect(contract, { address: 'http://a:b@localhost/', binding: wsHttp() }) | Give them as credentials.                                         |
        | No binding                | connect(contract, { address: 'http://localhost/a' })                       | The endpoint needs a binding                                      |
        | No endpoints              | serve(contract, implementation, {})                                        | IDesk has no endpoints.                                           |
