Feature: Security
  Keelson has transport security: TLS, with a password or a certificate for the client. It has neither Windows
  authentication nor message security, and never uses less than a binding asks for.

  Background:
    Given an authority `ca` has issued `hostCertificate` and `clientCertificate`
    And `contract` is `defineContract('IWho', { whoAmI: { output: types.string() } })`
    And `implementation` is `{ whoAmI: (_, call) => (log.push('ran'), call.userName ?? call.certificate?.subject ?? 'anyone') }`
    And `authenticate` is `({ userName, password }) => userName === 'zoë' && password === 'p<&:w'`

  Rule: A client checks its host's certificate

    Scenario Outline: Over <binding>
      Given a host serves it over `<binding>` with `{ tls: hostCertificate }`
      When the client calls `whoAmI()`
      Then it fails with "connection-failed", saying `If the host's certificate is from a private authority, give that as tls.ca.`
      When a client connects with `{ tls: { ca } }`
      Then `client.whoAmI()` gives `'anyone'`

      Examples:
        | binding                              |
        | basicHttp()                          |
        | netTcp()                             |
        | netTcp({ transferMode: 'streamed' }) |

    Scenario Outline: <mistake> has its own remedy, over <binding>
      Given a host serves it over `<binding>` with `{ tls: hostCertificate }`
      And a client connects with `{ tls: { ca, <tls> } }`
      When the client calls `whoAmI()`
      Then it fails with "<code>", saying `<message>`

      Examples:
        | mistake          | binding     | tls                                            | code              | message                                |
        | Another name     | basicHttp() | servername: 'other.example'                    | connection-failed | a name that the host's certificate has |
        | A path for a key | basicHttp() | key: 'key.pem'                                 | invalid-options   | a matching pair, in PEM                |
        | Another's key    | netTcp()    | ...clientCertificate, key: hostCertificate.key | invalid-options   | a matching pair, in PEM                |

    Example: The host has no TLS
      Given a host serves it over `basicHttp()`
      When I await `connect(contract, { ...endpoint, address: endpoint.address.replace('http', 'https') }).whoAmI()`
      Then it fails with "connection-failed", saying `The host seems not to use TLS.`

  Rule: A host can ask for a password

    Scenario Outline: Over <binding>
      Given a host serves it over `<binding>` with `{ tls: hostCertificate, authenticate }`
      And a client connects with `{ tls: { ca }, credentials: { userName: 'zoë', password: 'guess' } }`
      When the client calls `whoAmI()`
      Then it fails with "unauthorized", saying `The user name or the password is`
      And the error does not mention "guess"
      And `log` gives `[]`
      When a client connects with `{ tls: { ca }, credentials: { userName: 'zoë', password: 'p<&:w' } }`
      Then `client.whoAmI()` gives `'zoë'`
      And `client.close()` gives `undefined`

      Examples:
        | binding                                                                    |
        | basicHttp({ clientCredentials: 'basic' })                                  |
        | basicHttp({ clientCredentials: 'userName' })                               |
        | wsHttp({ clientCredentials: 'userName' })                                  |
        | wsHttp({ clientCredentials: 'userName', establishSecurityContext: true })  |
        | netTcp({ clientCredentials: 'userName' })                                  |
        | netTcp({ clientCredentials: 'userName', establishSecurityContext: false }) |
        | netTcp({ clientCredentials: 'userName', transferMode: 'streamed' })        |

    Scenario Outline: A client that sends none to <binding>
      Given a host serves it over `<binding>` with `{ tls: hostCertificate, authenticate }`
      And a client connects over `{ ...endpoint.binding, clientCredentials: 'none' }` with `{ tls: { ca } }`
      When the client calls `whoAmI()`
      Then the error has `{ code: 'unauthorized' }`
      And `log` gives `[]`

      Examples:
        | binding                                   |
        | basicHttp({ clientCredentials: 'basic' }) |
        | wsHttp({ clientCredentials: 'userName' }) |
        | netTcp({ clientCredentials: 'userName' }) |

    Example: Only true lets a caller in
      Given a host serves it over `basicHttp({ clientCredentials: 'basic' })` with `{ tls: hostCertificate, authenticate: () => 'no' }`
      And a client connects with `{ tls: { ca }, credentials: { userName: 'a', password: 'b' } }`
      When the client calls `whoAmI()`
      Then the error has `{ code: 'unauthorized' }`

    Scenario Outline: What the check throws is logged and hidden, with <credentials>
      Given `authenticate` is `() => Promise.reject(new ServiceError('timeout', 'The directory at ldap.internal is slow.'))`
      And a host serves it over `basicHttp({ clientCredentials: '<credentials>' })` with `{ tls: hostCertificate, authenticate }`
      And a client connects with `{ tls: { ca }, credentials: { userName: 'a', password: 'b' } }`
      When the client calls `whoAmI()`
      Then it fails, saying `an internal error`
      And the error does not mention "ldap.internal"
      And the host's log says `The directory at ldap.internal is slow.`

      Examples:
        | credentials |
        | basic       |
        | userName    |

  Rule: A client gets a new security context when its host has forgotten the last

    Background:
      Given `contract` is `defineContract('IWho', { whoAmI: { input: { data: types.stream() }, output: types.string() } })`
      And `whoAmI` is `() => client.whoAmI({ data: Readable.from(['a']) })`
      And `restart` is `() => host.close().then(() => serve(contract, implementation, { endpoints: [endpoint], tls: hostCertificate, authenticate }))`

    Example: The call that was refused goes again, and runs once
      Given a host serves it over `wsHttp({ clientCredentials: 'userName', establishSecurityContext: true })` with `{ tls: hostCertificate, authenticate }`
      And a client connects with `{ tls: { ca }, credentials: { userName: 'zoë', password: 'p<&:w' } }`
      When I await `whoAmI().then(restart).then(() => sleep(50))`
      Then `[await whoAmI(), log]` gives `['zoë', ['ran', 'ran']]`

    Example: A stream that was sent in pieces cannot go again, but the next call works
      Given a host serves it over `netTcp({ clientCredentials: 'userName', establishSecurityContext: true, transferMode: 'streamed' })` with `{ tls: hostCertificate, authenticate }`
      And a client connects with `{ tls: { ca }, credentials: { userName: 'zoë', password: 'p<&:w' } }`
      When I await `whoAmI().then(restart).then(whoAmI)`
      Then it fails, saying `The security context has ended.`
      And `[await whoAmI(), log]` gives `['zoë', ['ran', 'ran']]`

  Rule: A host can ask for a certificate from its authority

    Scenario Outline: Over <binding>
      Given a host serves it over `<binding>` with `{ tls: { ...hostCertificate, ca } }`
      And a client connects with `{ tls: { ca, ...strangerCertificate } }`
      When the client calls `whoAmI()`
      Then it fails with "unauthorized", saying `client certificate from an authority that it trusts`
      When a client connects with `{ tls: { ca, ...clientCertificate } }`
      Then `client.whoAmI()` gives `'CN=desk-7'`

      Examples:
        | binding                                         |
        | basicHttp({ clientCredentials: 'certificate' }) |
        | wsHttp({ clientCredentials: 'certificate' })    |
        | netTcp({ clientCredentials: 'certificate' })    |

  Rule: What would be less safe than it looks is an error at the start

    Scenario Outline: <case>
      When a host serves it over `<binding>` with `<options>`
      Then it fails with "invalid-options", saying `<message>`

      Examples:
        | case                                 | binding                                                     | options                  | message                                              |
        | netTcp has TLS unless told otherwise | netTcp()                                                    | {}                       | needs a certificate…or the binding security: 'none'. |
        | A password over plain HTTP           | basicHttp({ clientCredentials: 'basic' })                   | { authenticate }         | Use an https address, or give security: 'none'       |
        | A password over plain TCP            | netTcp({ security: 'none', clientCredentials: 'userName' }) | { authenticate }         | which need TLS                                       |
        | A password that nothing checks       | wsHttp({ clientCredentials: 'userName' })                   | { tls: hostCertificate } | Give serve() authenticate.                           |
        | A check that nothing asks for        | basicHttp()                                                 | { authenticate }         | no endpoint asks for a password                      |
        | Certificates from any authority      | wsHttp({ clientCredentials: 'certificate' })                | { tls: hostCertificate } | needs tls.ca                                         |

    Scenario Outline: A client with <case>
      Given a host serves it over `basicHttp()`
      When a client connects over `<binding>` with `<options>`
      Then it fails with "invalid-options", saying `<message>`

      Examples:
        | case                               | binding                                                     | options                                           | message                              |
        | credentials that would not be sent | basicHttp()                                                 | { credentials: { userName: 'a', password: 'b' } } | Set the binding's clientCredentials. |
        | TLS options and no TLS             | basicHttp()                                                 | { tls: { ca } }                                   | do not use TLS                       |
        | no password                        | basicHttp({ security: 'none', clientCredentials: 'basic' }) | {}                                                | needs credentials                    |

    Example: A client without TLS meets a host with it
      Given a host serves it over `netTcp()` with `{ tls: hostCertificate }`
      And a client connects over `netTcp({ security: 'none' })`
      When the client calls `whoAmI()`
      Then it fails with "unsupported-security", saying `The host wants other security than this binding's.`
      And the host's log says `asked for no security, but the endpoint has security 'tls'`

    Example: An operation can read the HTTP headers that a client adds
      Given `implementation` is `{ whoAmI: (_, { httpHeaders }) => httpHeaders['x-desk'] }`
      And a host serves it over `basicHttp()`
      And a client connects with `{ httpHeaders: { 'X-Desk': 'London' } }`
      When the client calls `whoAmI()`
      Then the result is 'London'

    Example: A line break cannot start another HTTP header
      Given a host serves it over `basicHttp()`
      And a client connects with `{ httpHeaders: { 'x-desk': 'a\r\nx-admin: yes' } }`
      When the client calls `whoAmI()`
      Then it fails with "invalid-options", saying `httpHeaders cannot be sent`

    Example: Headers that would not be sent are refused
      Given a host serves it over `basicHttp()`
      And a client connects with `{ httpHeaders: new Headers({ 'x-desk': 'London' }) }`
      When the client calls `whoAmI()`
      Then it fails with "invalid-options", saying `httpHeaders must be a plain object`

  Rule: A client can go through an HTTP proxy

    Example: Plain HTTP is sent to the proxy
      Given a Node server at `origin` handles requests with:
        """js
        (request, response) => {
          log.push(request.url, request.headers.host, request.headers['proxy-authorization']);
          response.writeHead(407).end();
        }
        """
      And `endpoint` is `{ address: 'http://127.0.0.1:1/service', binding: basicHttp() }`
      And a client connects with `{ proxy: origin.replace('//', '//ada:secret@') }`
      When the client calls `whoAmI()`
      Then it fails with "unauthorized", saying `The proxy answered 407. Check the user name and the password`
      And `log` gives `['http://127.0.0.1:1/service', '127.0.0.1:1', 'Basic ' + btoa('ada:secret')]`

    Scenario Outline: HTTPS goes through a tunnel, and only the proxy sees <secret>
      Given an HTTP proxy at `proxy` answers CONNECT with 200
      And `implementation` is `{ whoAmI: (_, call) => call.httpHeaders['proxy-authorization'] ?? call.certificate.subject }`
      And a host serves it over `basicHttp({ clientCredentials: 'certificate' })` with `{ tls: { ...hostCertificate, ca } }`
      And a client connects with `{ tls: { ca, ...clientCertificate }, <options> }`
      Then `[await client.whoAmI(), log]` gives `['CN=desk-7', [new URL(endpoint.address).host, <seen>]]`

      Examples:
        | secret       | options                                                   | seen                       |
        | its password | proxy: proxy.replace('//', '//ada:5%%40@')                | 'Basic ' + btoa('ada:5%@') |
        | its header   | proxy, httpHeaders: { 'Proxy-Authorization': 'Bearer a' } | 'Bearer a'                 |

    Scenario Outline: A tunnel fails where the proxy answers <status>
      Given an HTTP proxy at `proxy` answers CONNECT with <status>
      And a host serves it over `basicHttp()` with `{ tls: hostCertificate }`
      And a client connects with `{ proxy: proxy.replace('//', '//ada:sesame@') }`
      When the client calls `whoAmI()`
      Then it fails with "<code>", saying `<message>`
      And the error does not mention "sesame"

      Examples:
        | status | code              | message                                                   |
        | 407    | unauthorized      | The proxy at http://127.0.0.1:… answered 407…the password |
        | 502    | connection-failed | The proxy at http://127.0.0.1:… answered 502…can reach it |
        | 200    | connection-failed | If the host's certificate is from a private authority     |

    Scenario Outline: A proxy that is not running is named, for <scheme>
      When I await `connect(contract, { address: '<scheme>://127.0.0.1:2/service', binding: basicHttp() }, { proxy: 'http://127.0.0.1:1' }).whoAmI()`
      Then it fails with "connection-failed", saying `The proxy at http://127.0.0.1:1 could not be reached`

      Examples:
        | scheme |
        | http   |
        | https  |
