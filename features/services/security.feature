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

    Example: A client can go through an HTTP proxy
      Given a Node server at `origin` handles requests with:
        """js
        (request, response) => {
          log.push(request.url, request.headers['proxy-authorization']);
          response.writeHead(403).end();
        }
        """
      And `endpoint` is `{ address: 'http://127.0.0.1:1/service', binding: basicHttp() }`
      And a client connects with `{ proxy: origin.replace('//', '//ada:secret@') }`
      When the client calls `whoAmI()`
      Then it fails with "unauthorized", saying `403`
      And `log` gives `['http://127.0.0.1:1/service', 'Basic ' + btoa('ada:secret')]`

    Example: A line break cannot start another HTTP header
      Given a host serves it over `basicHttp()`
      And a client connects with `{ httpHeaders: { 'x-desk': 'a\r\nx-admin: yes' } }`
      When the client calls `whoAmI()`
      Then it fails with "invalid-options", saying `httpHeaders cannot be sent`
