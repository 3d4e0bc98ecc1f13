Feature: Bad connections over net.tcp
  netTcp speaks .NET Message Framing. A connection that breaks its rules gets a framing fault, which WCF turns into the
  matching exception, and is closed. Every other connection goes on.

  Bytes are in hex here. `"Text"` and `(a group)` each go after their length, and `…/` is
  `http://schemas.microsoft.com/ws/2006/05/framing/faults/`.

  Background:
    Given `contract` is `defineContract('ILog', { add: { oneWay: true }, count: { output: types.int32() } }, { session: 'required' })`
    And the implementation:
      """js
      (count = 0) => ({
        add: (_, { session }) => session.closed.then((cause) => log.push(cause?.code ?? 'goodbye')),
        count: () => ++count,
      })
      """
    And `via` is `'02 "net.tcp://localhost/service"'`
    And `opening` is `'00 01 00 01 02 via 03 08'`
    And `preamble` is `'opening 0C'`

  Rule: A bad connection gets its fault, and harms no other

    Scenario Outline: <problem>
      Given a host serves it over `netTcp({ security: 'none', maxMessageSize: 1000, maxDepth: 5, readTimeout: 300 })`
      And the client calls `count()`
      When a connection sends `<bytes>`
      Then the host sends `<answer>` and hangs up
      And `client.count()` gives `2`
      And `connect(contract, endpoint).count()` gives `1`
      And the host's log is empty

      Examples: In the preamble
        | problem                     | bytes                                         | answer                          |
        | Another protocol            | 47 45 54 20 2F 0D 0A                          | 08 "…/UnsupportedVersion"       |
        | A later version             | 00 02 00                                      | 08 "…/UnsupportedVersion"       |
        | No mode                     | 00 01 00 via                                  | 08 "…/UnsupportedMode"          |
        | Streamed mode               | 00 01 00 01 01 via                            | 08 "…/UnsupportedMode"          |
        | Another path                | 00 01 00 01 02 02 "net.tcp://localhost/other" | 08 "…/EndpointNotFound"         |
        | An address that is no URL   | 00 01 00 01 02 02 "service"                   | 08 "…/EndpointNotFound"         |
        | An address of 2 GB          | 00 01 00 01 02 02 FF FF FF FF 07              | 08 "…/ViaTooLong"               |
        | The text encoding           | 00 01 00 01 02 via 03 03                      | 08 "…/ContentTypeInvalid"       |
        | A content type of its own   | 00 01 00 01 02 via 04 "application/json"      | 08 "…/ContentTypeInvalid"       |
        | A content type of 2 GB      | 00 01 00 01 02 via 04 FF FF FF FF 07          | 08 "…/ContentTypeTooLong"       |
        | An end before the beginning | opening 07                                    | 08 "…/ConnectionDispatchFailed" |

      Examples: In a session, which the host has accepted with 0B
        | problem                     | bytes                                                   | answer                                |
        | A message of 2 GB           | preamble 06 FF FF FF FF 07                              | 0B 08 "…/MaxMessageSizeExceededFault" |
        | A length beyond 31 bits     | preamble 06 FF FF FF FF 0F                              | 0B 08 "…/ConnectionDispatchFailed"    |
        | Too many levels             | preamble 06 (00 42 02 42 02 42 02 42 02 42 02 42 02 01) | 0B 08 "…/MaxMessageSizeExceededFault" |
        | An unknown record           | preamble 20                                             | 0B 08 "…/ConnectionDispatchFailed"    |
        | A second preamble           | preamble preamble                                       | 0B 08 "…/ConnectionDispatchFailed"    |
        | XML that is cut short       | preamble 06 (00 40 "a")                                 | 0B 08 "…/ConnectionDispatchFailed"    |
        | A name in no dictionary     | preamble 06 (00 42 01 01)                               | 0B 08 "…/ConnectionDispatchFailed"    |
        | XML that is not SOAP        | preamble 06 (00 40 "html" 01)                           | 0B 08 "…/ConnectionDispatchFailed"    |
        | Half a message, and no more | preamble 06 20 00                                       | 0B 08 "…/ConnectionDispatchFailed"    |

    Scenario Outline: <problem>, when streamed
      Given `contract` is `defineContract('ILog', { count: { output: types.int32() } })`
      And a host serves it over `netTcp({ security: 'none', transferMode: 'streamed', maxMessageSize: 1000, readTimeout: 300 })`
      When a connection sends `00 01 00 01 01 via 03 07 0C <bytes>`
      Then the host sends `0B 08 "…/<fault>"` and hangs up
      And `connect(contract, endpoint).count()` gives `1`

      Examples:
        | problem                   | bytes                  | fault                       |
        | A name of 2 GB            | 05 (40 FF FF FF FF 07) | MaxMessageSizeExceededFault |
        | XML that is cut short     | 05 (40 "a") 00         | ConnectionDispatchFailed    |
        | Half a chunk, and no more | 05 20 40               | ConnectionDispatchFailed    |

    Example: Half a preamble holds up nobody, and is dropped after readTimeout
      Given a host serves it over `netTcp({ security: 'none', readTimeout: 300 })`
      When a connection sends `00 01 00 01`
      Then `connect(contract, endpoint).count()` gives `1`
      And the host sends nothing and hangs up

    Example: Something other than TLS follows the change to TLS
      Given an authority `ca` has issued `hostCertificate` and `clientCertificate`
      And a host serves it over `netTcp()` with `{ tls: hostCertificate }`
      When a connection sends `opening 09 "application/ssl-tls" 0C 0C 0C 0C 0C 0C` and closes at once
      Then `connect(contract, endpoint, { tls: { ca } }).count()` gives `1`
      And the host's log is empty

  Rule: A peer that says goodbye with 07 need not wait for the answer

    Scenario Outline: A client <ending> after its one-way calls, <count> in all
      A host stops reading while it has 256 calls to run, so it may learn of the close before it has read the goodbye.

      Given `header` is `'56 08 44 0A 99 "http://tempuri.org/ILog/add" 01'`
      And `body` is `'56 0E 40 "add" 08 "http://tempuri.org/" 01 01'`
      And `calls` is `'06 (00 56 02 0B "s" 04 0B "a" 06 header body 01) '.repeat(<count>)`
      And a host serves it over `netTcp({ security: 'none' })`
      When a connection sends `preamble calls <bytes>` and closes at once
      Then `log` soon gives `Array(<count>).fill('<cause>')`

      Examples:
        | count | ending       | bytes | cause           |
        | 1     | says goodbye | 07    | goodbye         |
        | 300   | says goodbye | 07    | goodbye         |
        | 300   | just leaves  |       | connection-lost |

    Scenario Outline: A host accepts a session and <ending>
      Given a host answers each connection with `<bytes>` and hangs up
      And a client connects over `netTcp({ security: 'none' })`
      And I await `connectionOf(client).lost.subscribe(({ code }) => log.push(code))`
      When I await `connectionOf(client).open()`
      Then `log` soon gives `['<cause>']`

      Examples:
        | ending       | bytes | cause           |
        | says goodbye | 0B 07 | closed          |
        | just leaves  | 0B    | connection-lost |

  Rule: Where a peer wants Windows authentication, the error gives the settings that would work
    It is what a NetTcpBinding uses unless it is told otherwise.

    Scenario Outline: A client asks <binding> for it
      The fault has no room for a reason, so that goes to the host's log.

      Given an authority `ca` has issued `hostCertificate` and `clientCertificate`
      And a host serves it over `<binding>` with `<options>`
      When a connection sends `opening 09 "application/negotiate"`
      Then the host sends `08 "…/UpgradeInvalid"` and hangs up
      And the host's log says `asked for Windows authentication.…use <security mode="None"/>…clientCredentialType="None" or "Certificate"`

      Examples:
        | binding                      | options                  |
        | netTcp()                     | { tls: hostCertificate } |
        | netTcp({ security: 'none' }) | {}                       |

    Scenario Outline: A host that has it meets <binding>
      WCF refuses a change to TLS with a fault. It drops a client that asks for no security without one.

      Given a host answers each connection with <answer> and hangs up
      And a client connects over `<binding>`
      When the client calls `count()`
      Then it fails with "<code>", saying `uses Windows authentication unless told otherwise…use <security mode="None"/>`

      Examples:
        | binding                      | answer                  | code                 |
        | netTcp()                     | `08 "…/UpgradeInvalid"` | unsupported-security |
        | netTcp({ security: 'none' }) | nothing                 | connection-failed    |

  Rule: A client turns a host's refusal into an error with a remedy

    Scenario Outline: <answer>
      Given a host answers each connection with `<bytes>` and hangs up
      And a client connects over `netTcp({ security: 'none' })`
      When the client calls `count()`
      Then it fails with "<code>", saying `<message>`

      Examples:
        | answer                       | bytes                          | code               | message                                     |
        | No such endpoint             | 08 "…/EndpointNotFound"        | endpoint-not-found | Check the address's path.                   |
        | No room                      | 08 "…/ServerTooBusy"           | busy               | Try later                                   |
        | Another mode                 | 08 "…/UnsupportedMode"         | binding-mismatch   | Use the same transferMode on both sides.    |
        | A service that did not start | 08 "…/ServiceActivationFailed" | connection-failed  | the framing fault "ServiceActivationFailed" |
        | An answer in HTTP            | 48 54 54 50 2F 31 2E 31        | invalid-message    | does not speak .NET Message Framing         |
