@interop @rabbitmq
Feature: Signing in to the broker
  An `amqps://` address turns on TLS. A client takes `credentials` and `tls`, and a host takes the same two under `broker`. They
  are never part of an address or a binding, so they cannot reach a log or a settings file by that way.

  Background:
    Given `contract` is `defineContract('IOrders', { submit: { input: { id: types.int32() }, oneWay: true } })`
    And `implementation` is `{ submit: ({ id }) => log.push(id) }`
    And an authority `ca` has issued `hostCertificate` and `clientCertificate`
    And `trader` is `{ userName: 'trader', password: 'correct-horse' }`

  Rule: Each binding works over TLS

    Scenario Outline: <binding> with <proof>
      Given `endpoint` is `{ address: secureAddress, binding: <binding> }`
      And `host` is `await serve(contract, implementation, { endpoints: [endpoint], broker: <access> })`
      And a client connects with `<access>`
      When the client calls `submit({ id: 1 })`
      Then `log` soon gives `[1]`

      Examples:
        | binding       | proof         | access                                |
        | queued()      | a password    | { credentials: trader, tls: { ca } }  |
        | integration() | a password    | { credentials: trader, tls: { ca } }  |
        | broadcast()   | a password    | { credentials: trader, tls: { ca } }  |
        | queued()      | a certificate | { tls: { ca, ...clientCertificate } } |

    Example: The broker's certificate is checked
      When I await `connect(contract, { address: secureAddress, binding: queued() }, { credentials: trader }).submit({ id: 1 })`
      Then it fails with "connection-failed", saying `certificate…give that as tls.ca`

    Scenario Outline: <what>
      When I await `connect(contract, { address: <address>, binding: queued() }, <options>).submit({ id: 1 })`
      Then it fails with "connection-failed", saying `<remedy>`

      Examples:
        | what                           | address                                  | options                                                  | remedy                                       |
        | TLS to the plain port          | address.replace('amqp:', 'amqps:')       | { tls: { ca } }                                          | Check that the port is for                   |
        | No TLS to the TLS port         | secureAddress.replace('amqps:', 'amqp:') | {}                                                       | Check that the port is for                   |
        | A certificate for another name | secureAddress                            | { tls: { ca, servername: 'other.example' } }             | Use a name that the broker's certificate has |
        | A key that cannot be read      | secureAddress                            | { tls: { ca, ...clientCertificate, key: 'client.key' } } | Check the tls options                        |

    Example: The command over TLS
      Given the client has submitted orders 1 to 1
      And the file "ca.pem" is made from `ca`
      And the file "address" is made from `secureAddress`
      When I run `KEELSON_PASSWORD=correct-horse keelson queue dead-letters $(cat address) --user trader --ca ca.pem`
      Then it prints `There are no dead letters.`

  Rule: Credentials are in no error and no log

    Example: A client's password is wrong
      Given a client connects with `{ credentials: { userName: 'trader', password: 'wrong-horse' } }`
      When the client calls `submit({ id: 1 })`
      Then it fails with "unauthorized", saying `Check the credentials`
      And the error does not mention "wrong-horse"
      And the error does not mention "trader"

    Example: A host's password is wrong
      When a host serves it over `queued()` with `{ broker: { credentials: { userName: 'trader', password: 'wrong-horse' } } }`
      Then it fails with "unauthorized", saying `Check the credentials`
      And the error does not mention "wrong-horse"

    Example: The user may not send
      Given a host serves it over `integration()`
      And a client connects with `{ credentials: { userName: 'reader', password: 'correct-horse' } }`
      When the client calls `submit({ id: 1 })`
      Then it fails with "unauthorized", saying `refused for this user`
      And the error does not mention "reader"
      And the error does not mention "correct-horse"

    Example: The virtual host is not there
      Given `endpoint` is `{ address: origin + '/apac/orders', binding: queued() }`
      And a client connects with `{ credentials: trader }`
      When the client calls `submit({ id: 1 })`
      Then it fails with "unauthorized", saying `Check that the virtual host exists`
      And the error does not mention "trader"

    Example: A host loses its connection
      Given the network runs through a proxy
      And `host` is `await serve(contract, implementation, { endpoints: [endpoint], broker: { credentials: trader } })`
      When the network drops every connection
      Then the host's log says `Reconnecting to the broker`
      And neither the host's log nor its endpoints mention "correct-horse"

  Rule: The scenarios' own broker cannot be reached from another machine

    Example: AMQP, TLS, Erlang's distribution and its port mapper
      Then RabbitMQ's 4 ports are all on loopback
