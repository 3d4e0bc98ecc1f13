Feature: Federated tokens
  A host trusts an issuer, and a client presents that issuer's JWT. The host never sees a password. This takes the role of WCF's
  `wsFederationHttpBinding`, and does not speak WS-Trust or SAML.

  Here `issuer` is a small OpenID Connect server. `issuer.token()` is an hour's token for "ada" with the audience "desk", and
  `trust` is `{ issuer: issuer.address, audience: 'desk' }`.

  Background:
    Given `issuer` is an issuer of tokens
    And the contract:
      """js
      defineContract('IDesk', {
        whoAmI: { output: types.string() },
        book: { output: types.string() },
        note: { input: { number: types.int32() }, oneWay: true },
      })
      """
    And the implementation:
      """js
      {
        whoAmI: (_, call) => (log.push('ran'), call.userName),
        book: (_, { claims }) => (log.push('booked'), `for ${claims.desk}`),
        note: ({ number }) => void log.push(number),
      }
      """
    And `http` is `basicHttp({ clientCredentials: 'token' })`
    And `tcp` is `netTcp({ clientCredentials: 'token', security: 'none' })`
    And `rest` is `webHttp({ clientCredentials: 'token' })`

  Rule: An operation can read its caller

    Scenario Outline: Over <binding>, with TLS
      Given an authority `ca` has issued `hostCertificate` and `clientCertificate`
      And a host serves it over `<binding>` with `{ trust, tls: hostCertificate }`
      And a client connects with `{ token: issuer.token({ sub: 'zoë', desk: 'London' }), tls: { ca } }`
      Then `client.whoAmI()` gives `'zoë'`
      And `client.book()` gives `'for London'`

      Examples:
        | binding                                                          |
        | basicHttp({ clientCredentials: 'token' })                        |
        | wsHttp({ clientCredentials: 'token' })                           |
        | webHttp({ clientCredentials: 'token' })                          |
        | netTcp({ clientCredentials: 'token' })                           |
        | netTcp({ clientCredentials: 'token', transferMode: 'streamed' }) |

    Scenario Outline: A key for <algorithm>
      Given I await `issuer.keys = [newKey('<algorithm>')]`
      And a host serves it over `http` with `{ trust }`
      And a client connects with `{ token: issuer.token() }`
      Then `client.whoAmI()` gives `'ada'`

      Examples:
        | algorithm |
        | RS256     |
        | EdDSA     |

    Example: Any HTTP client can send the token as a bearer
      Given a host serves it over `rest` with `{ trust }`
      And `ask` is `(headers) => fetch(endpoint.address + '/whoAmI', { method: 'POST', headers })`
      Then `(await ask({ authorization: 'Bearer ' + issuer.token() })).json()` gives `'ada'`
      And `(await ask()).status` gives `401`
      And `(await ask()).headers.get('www-authenticate')` gives `'Bearer'`
      And `(await ask({ authorization: 'Bearer a.b.c' })).headers.get('www-authenticate')` gives `'Bearer error="invalid_token"'`

    Example: A session's messages keep their order
      Given a host serves it over `tcp` with `{ trust }`
      And a client connects with `{ token: async () => issuer.token() }`
      And `numbers` is `[...Array(500).keys()]`
      When I await `Promise.all(numbers.map((number) => client.note({ number })))`
      Then `log` soon gives `numbers`

    Example: They keep it while a rule for their claims takes its time
      Given `waits` is `[100, 50, 0]`
      And a host serves it over `tcp` with `{ trust, requiredClaims: { note: () => sleep(waits.shift(), true) } }`
      And a client connects with `{ token: issuer.token() }`
      When I await `Promise.all([1, 2, 3].map((number) => client.note({ number })))`
      Then `log` soon gives `[1, 2, 3]`

    Example: A service can call back
      Given `contract` is `defineContract('IAsk', { ask: { output: types.string() } }, { callback: defineContract('IName', { name: { output: types.string() } }) })`
      And `implementation` is `{ ask: async (_, call) => call.userName + ' is ' + (await call.callback.name()) }`
      And a host serves it over `tcp` with `{ trust, concurrency: 'multiple' }`
      And a client connects with `{ token: issuer.token(), callbacks: { name: () => 'Ada Lovelace' } }`
      Then `client.ask()` gives `'ada is Ada Lovelace'`

  Rule: A missing, expired or altered token is refused before the operation runs

    Scenario Outline: <fault>
      Given `bad` is `<token>`
      And a host serves it over `http` with `{ trust }`
      And a client connects with `{ token: bad }`
      When the client calls `whoAmI()`
      Then it fails with "unauthorized", saying `The token <message>`
      And the error does not mention "eyJ"
      Given a host serves it over `tcp` with `{ trust }`
      And a client connects with `{ token: bad }`
      When the client calls `whoAmI()`
      Then it fails with "unauthorized", saying `The token <message>`
      And `log` gives `[]`

      Examples:
        | fault                                  | token                                                 | message                                                  |
        | It has expired                         | issuer.token({ exp: inMinutes(-1) })                  | has expired. Get a new one                               |
        | It never expires                       | issuer.token({ exp: undefined })                      | has no time at which it expires                          |
        | It is for later                        | issuer.token({ nbf: inMinutes(5) })                   | is not valid yet                                         |
        | It was altered                         | altered(issuer.token(), { sub: 'root' })              | was altered, or its signature is wrong                   |
        | Another issuer                         | issuer.token({ iss: 'urn:other' })                    | is from another issuer                                   |
        | Another audience                       | issuer.token({ aud: 'payroll' })                      | is for another audience. Get one for "desk"              |
        | A stranger's key                       | issuer.token({}, newKey())                            | is signed with a key that is not one of the issuer's     |
        | A stranger's key, with the issuer's id | issuer.token({}, { privateKey: newKey().privateKey }) | was altered, or its signature is wrong                   |
        | No signature                           | issuer.token({}, { alg: 'none' })                     | is signed with an algorithm that this host does not take |
        | The public key as a secret             | issuer.token({}, { alg: 'HS256' })                    | is signed with an algorithm that this host does not take |
        | Nonsense                               | 'a.b.c'                                               | is not a signed JWT                                      |

    Scenario Outline: No token, over <binding>
      Given a host serves it over `<binding>` with `{ trust }`
      And a client connects over `{ ...endpoint.binding, clientCredentials: 'none' }`
      When the client calls `whoAmI()`
      Then it fails with "unauthorized", saying `The call has no token.`
      And `log` gives `[]`

      Examples:
        | binding |
        | http    |
        | tcp     |
        | rest    |

    Example: A session does not outlast its token
      Given a host serves it over `tcp` with `{ trust }`
      And a client connects with `{ token: issuer.token() }`
      Then `client.whoAmI()` gives `'ada'`
      When the clock moves on 61 minutes
      And the client calls `whoAmI()`
      Then it fails with "unauthorized", saying `The token has expired.`
      When the client calls `note({ number: 1 })`
      Then the host's log says `got no answer. The token has expired.`
      And `log` gives `['ran']`

    Example: The host can narrow the algorithms, and how far clocks may differ
      Given `late` is `issuer.token({ exp: inMinutes(-0.25) })`
      And a host serves it over `http` with `{ trust }`
      Then `connect(contract, endpoint, { token: late }).whoAmI()` gives `'ada'`
      Given a host serves it over `http` with `{ trust: { ...trust, clockTolerance: 0 } }`
      When I await `connect(contract, endpoint, { token: late }).whoAmI()`
      Then it fails with "unauthorized", saying `has expired`
      Given a host serves it over `http` with `{ trust: { ...trust, algorithms: ['RS256'] } }`
      When I await `connect(contract, endpoint, { token: issuer.token() }).whoAmI()`
      Then it fails with "unauthorized", saying `an algorithm that this host does not take`

  Rule: An operation can require claims

    Scenario Outline: Only a trader may book, over <binding>
      Given a host serves it over `<binding>` with `{ trust, requiredClaims: { book: { roles: 'trader' } } }`
      And a client connects with `{ token: issuer.token({ roles: ['auditor'] }) }`
      Then `client.whoAmI()` gives `'ada'`
      When the client calls `book()`
      Then it fails with "forbidden", saying `The token's claim "roles" lacks "trader".`
      And `log` gives `['ran']`
      Given a client connects with `{ token: issuer.token({ roles: ['auditor', 'trader'], desk: 'Paris' }) }`
      Then `client.book()` gives `'for Paris'`

      Examples:
        | binding |
        | http    |
        | tcp     |
        | rest    |

    Scenario Outline: <rule> against <claims>
      Given a host serves it over `http` with `{ trust, requiredClaims: <rule> }`
      And a client connects with `{ token: issuer.token(<claims>) }`
      Then `client.book().then(() => 'allowed', ({ code }) => code)` gives `'<outcome>'`

      Examples:
        | rule                                                | claims                           | outcome   |
        | { book: { scope: 'write' } }                        | { scope: 'read write' }          | allowed   |
        | { book: { scope: 'write' } }                        | { scope: 'read writer' }         | forbidden |
        | { book: { roles: 'trader' } }                       | { roles: 'former trader' }       | forbidden |
        | { book: { roles: ['trader', 'senior'] } }           | { roles: ['trader'] }            | forbidden |
        | { book: { suspended: false } }                      | {}                               | forbidden |
        | { book: { suspended: false } }                      | { suspended: false }             | allowed   |
        | { '*': { tenant: 'a' }, book: { roles: 'trader' } } | { tenant: 'b', roles: 'trader' } | forbidden |
        | { '*': { tenant: 'a' }, book: { roles: 'trader' } } | { tenant: 'a', roles: 'trader' } | allowed   |
        | { book: ({ limit }) => limit >= 100 }               | { limit: 100 }                   | allowed   |
        | { book: async () => false }                         | {}                               | forbidden |
        | { book: ({ limits }) => limits.daily > 0 }          | {}                               | fault     |
        | { book: async () => true }                          | {}                               | allowed   |
        | { book: async ({ limits }) => limits.daily > 0 }    | {}                               | fault     |

    Example: REST answers 403, and a one-way call is refused too
      Given a host serves it over `rest` with `{ trust, requiredClaims: { '*': { roles: 'trader' } } }`
      And `headers` is `{ authorization: 'Bearer ' + issuer.token() }`
      Then `(await fetch(endpoint.address + '/book', { method: 'POST', headers })).status` gives `403`
      When I await `connect(contract, endpoint, { token: issuer.token() }).note({ number: 1 })`
      Then the error has `{ code: 'forbidden' }`
      And `log` gives `[]`

  Rule: The host follows the issuer's keys as they rotate

    Example: A new key is fetched when a token first names it, and a withdrawn one stops working
      Given a host serves it over `http` with `{ trust }`
      And `old` is `connect(contract, endpoint, { token: issuer.token() })`
      Then `old.whoAmI()` gives `'ada'`
      When the clock moves on 1 minute
      And I await `issuer.keys.unshift(newKey())`
      Then `connect(contract, endpoint, { token: issuer.token() }).whoAmI()` gives `'ada'`
      When I await `issuer.keys.pop()`
      Then `old.whoAmI()` gives `'ada'`
      And `issuer.requests` gives `['/.well-known/openid-configuration', '/keys', '/keys']`
      When the clock moves on 10 minutes
      And I await `old.whoAmI()`
      Then it fails with "unauthorized", saying `a key that is not one of the issuer's`

    Example: Keys that have no ids are each tried
      Given I await `issuer.keys = [newKey('ES256', ''), newKey('ES256', '')]`
      And a host serves it over `http` with `{ trust: { ...trust, keys: issuer.address + '/keys' } }`
      Then `connect(contract, endpoint, { token: issuer.token({}, issuer.keys[1]) }).whoAmI()` gives `'ada'`
      When I await `connect(contract, endpoint, { token: issuer.token({}, newKey('ES256', '')) }).whoAmI()`
      Then it fails with "unauthorized", saying `its signature is wrong`

    Example: Keys that are given need no issuer to ask
      Given a host serves it over `http` with `{ trust: { ...trust, keys: issuer.published() } }`
      And a client connects with `{ token: issuer.token() }`
      Then `client.whoAmI()` gives `'ada'`
      And `issuer.requests` gives `[]`

    Scenario Outline: While the keys cannot be had nobody is let in, over <binding>
      Given a host serves it over `<binding>` with `{ trust }`
      And a client connects with `{ token: issuer.token() }`
      When I await `issuer.isDown = true`
      And the client calls `whoAmI()`
      Then it fails with "busy", saying `The host cannot get the issuer's keys, so the call did not run.`
      And the host's log says `cannot be had: …openid-configuration answered 503`
      When I await `issuer.isDown = false`
      And the clock moves on 1 minute
      Then `client.whoAmI()` gives `'ada'`

      Examples:
        | binding |
        | http    |
        | tcp     |

    Example: An issuer that is down is not asked again by every call
      Given a host serves it over `http` with `{ trust }`
      And a client connects with `{ token: issuer.token() }`
      And I await `issuer.isDown = true`
      And `began` is `Date.now()`
      When I run this:
        """js
        for (let call = 0; call < 20; call++) await client.whoAmI().catch(({ code }) => log.push(code));
        """
      Then `log` gives `Array(20).fill('busy')`
      And `Math.max(issuer.requests.length, hidden.length) <= 1 + (Date.now() - began) / 1000` gives `true`

    Example: The keys are found again when their address changes
      Given I await `issuer.description.jwks_uri += '-old'`
      And a host serves it over `http` with `{ trust }`
      And a client connects with `{ token: issuer.token() }`
      When the client calls `whoAmI()`
      Then the error has `{ code: 'busy' }`
      And the host's log says `/keys-old answered 404`
      When I await `issuer.description.jwks_uri = issuer.address + '/keys'`
      And the clock moves on 1 minute
      Then `client.whoAmI()` gives `'ada'`

    Scenario Outline: The issuer's description has <fault>
      Given I await `Object.assign(issuer.description, <change>)`
      And a host serves it over `http` with `{ trust }`
      And a client connects with `{ token: issuer.token() }`
      When the client calls `whoAmI()`
      Then the error has `{ code: 'busy' }`
      And the host's log says `<message>`

      Examples:
        | fault          | change                         | message                             |
        | another name   | { issuer: 'urn:other' }        | names the issuer "urn:other"        |
        | keys in a file | { jwks_uri: 'file:keys.json' } | gives no https address for the keys |

  Rule: A client renews its token before it expires

    Background:
      Given `asked` is `[]`
      And `token` is `async () => issuer.token({ sub: 'token ' + asked.push(1) })`

    Scenario Outline: Five minutes before the end, without holding up a call, over <binding>
      Given a host serves it over `<binding>` with `{ trust }`
      And a client connects with `{ token }`
      Then `Promise.all([client.whoAmI(), client.whoAmI()])` gives `['token 1', 'token 1']`
      When the clock moves on 54 minutes
      Then `[await client.whoAmI(), asked.length]` gives `['token 1', 1]`
      When the clock moves on 2 minutes
      Then `[await client.whoAmI(), await client.whoAmI()]` gives `['token 1', 'token 2']`
      When the clock moves on 600 minutes
      Then `client.whoAmI()` gives `'token 3'`

      Examples:
        | binding |
        | http    |
        | tcp     |

    Example: A failed renewal is logged, and matters only once the old token has run out
      Given a host serves it over `http` with `{ trust }`
      And a client connects with `{ token: () => (asked.length === 0 ? token() : Promise.reject(new Error('No network.'))) }`
      Then `client.whoAmI()` gives `'token 1'`
      When the clock moves on 56 minutes
      Then `[await client.whoAmI(), await client.whoAmI()]` gives `['token 1', 'token 1']`
      And `hidden.map(({ cause }) => cause.message)` gives `['No network.']`
      When the clock moves on 4 minutes
      And the client calls `whoAmI()`
      Then it fails with "unauthorized", saying `The client has no token to send, as its token function failed.`

    Scenario Outline: A token that the host refuses is replaced, once, over <binding>
      Given a host serves it over `<binding>` with `{ trust }`
      And `withdrawn` is `[issuer.token({}, newKey())]`
      And a client connects with `{ token: () => withdrawn.pop() ?? token() }`
      Then `[await client.whoAmI(), log]` gives `['token 1', ['ran']]`
      Given a client connects with `{ token: () => issuer.token({ aud: 'payroll', jti: asked.push(1) }) }`
      When the client calls `whoAmI()`
      Then it fails with "unauthorized", saying `another audience`
      And `asked.length` gives `3`

      Examples:
        | binding |
        | http    |
        | tcp     |

    Scenario Outline: An operation that has run is not run again, though its fault is about security, over <binding>
      Given `subcode` is `{ name: 'FailedAuthentication', namespace: 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd' }`
      And `book` is `() => (log.push('booked'), Promise.reject(new Fault('The ledger does not know you.', { subcode, status: 401 })))`
      And `implementation` is `{ ...implementation, book }`
      And a host serves it over `<binding>` with `{ trust }`
      And a client connects with `{ token }`
      When the client calls `book()`
      Then it fails with "unauthorized", saying `The ledger does not know you.`
      And `log` gives `['booked']`

      Examples:
        | binding |
        | http    |
        | tcp     |
        | rest    |

    Example: A keep-alive needs no token, so a session outlasts an issuer that is down
      Given a host serves it over `tcp` with `{ trust }`
      And a client connects over `{ ...tcp, keepAlive: 20 }` with `{ token: () => (asked.length === 0 ? token() : Promise.reject(new Error('No network.'))) }`
      Then `client.whoAmI()` gives `'token 1'`
      When the clock moves on 60 minutes
      And I await `sleep(200)`
      Then `connectionOf(client).state` gives `'open'`

    Example: A token function that hangs is given up, and asked again by the next call
      Given a host serves it over `http` with `{ trust }`
      And `hung` is `[]`
      And a client connects over `{ ...http, timeout: 500 }` with `{ token: ({ signal }) => (hung.push(signal) > 1 ? token() : latch()) }`
      When the client calls `whoAmI({}, { timeout: 30_000 })`
      Then it fails with "unauthorized", saying `its token function gave none in 500 ms.`
      And `hung[0].aborted` gives `true`
      And `client.whoAmI({}, { timeout: 30_000 })` gives `'token 1'`

    Example: What is not a token is neither sent nor shown
      Given a host serves it over `http` with `{ trust }`
      And a client connects with `{ token: () => 'Bearer ' + issuer.token() }`
      When the client calls `whoAmI()`
      Then it fails with "unauthorized", saying `gave something that is no JWT.`
      And the error does not mention "eyJ"

  Rule: A token needs TLS, except on loopback

    Scenario Outline: <call>
      Given `token` is `issuer.token()`
      When I await `<call>`
      Then it fails with "invalid-options", saying `<message>`

      Examples:
        | call                                                                                                          | message                                                       |
        | connect(contract, { address: 'http://desk.example/', binding: http }, { token })                              | which a token needs except on loopback. Use an https address. |
        | connect(contract, { address: 'http://desk.example/', binding: { ...http, security: 'none' } }, { token })     | which a token needs except on loopback.                       |
        | connect(contract, { address: 'net.tcp://desk.example/', binding: tcp }, { token })                            | Remove security: 'none'.                                      |
        | connect(contract, { address: 'http://127.0.0.1/', binding: http }, { token, proxy: issuer.address })          | would show its token to the proxy.                            |
        | serve(contract, implementation, { trust, endpoints: [{ address: 'http://desk.example:0/', binding: http }] }) | which a token needs except on loopback.                       |

    Example: An endpoint in your own server checks each connection
      Given `host` is `await serve(contract, implementation, { trust, endpoints: [{ address: '/desk', binding: rest }] })`
      Then a plain request for "/desk/whoAmI" with a token is answered 200 from loopback, and 403 from anywhere else

  Rule: Options that would let in more than they seem to are refused at the start

    Scenario Outline: <mistake>
      Given a host serves it over `<binding>` with `<options>`
      Then it fails with "invalid-options", saying `<message>`

      Examples:
        | mistake               | binding     | options                                                                                  | message                                      |
        | No issuer to trust    | http        | {}                                                                                       | needs an issuer to trust.                    |
        | No endpoint that asks | basicHttp() | { trust }                                                                                | has trust, but no endpoint asks for a token. |
        | No audience           | http        | { trust: { issuer: issuer.address } }                                                    | a token for any other service would do       |
        | No way to the keys    | http        | { trust: { ...trust, issuer: 'urn:issuer' } }                                            | trust needs keys                             |
        | Keys without TLS      | http        | { trust: { ...trust, keys: 'http://login.example/keys' } }                               | as an https address                          |
        | A private key         | http        | { trust: { ...trust, keys: { keys: [newKey().privateKey.export({ format: 'jwk' })] } } } | with public keys alone                       |
        | A shared secret       | http        | { trust: { ...trust, algorithms: ['HS256'] } }                                           | its algorithms from these: RS256             |
        | No end to a token     | http        | { trust: { ...trust, clockTolerance: Infinity } }                                        | milliseconds for clockTolerance              |
        | A misspelt operation  | http        | { trust, requiredClaims: { bok: { roles: 'trader' } } }                                  | names "bok", which is no operation.          |
        | A claim with no value | http        | { trust, requiredClaims: { book: { roles: undefined } } }                                | requiredClaims.book must be                  |
        | Claims with no token  | basicHttp() | { requiredClaims: { book: { roles: 'trader' } } }                                        | has requiredClaims, but …asks for no token.  |

    Scenario Outline: A client with <mistake>
      Given a host serves it over `http` with `{ trust }`
      And a client connects over `<binding>` with `<options>`
      Then it fails with "invalid-options", saying `<message>`

      Examples:
        | mistake                | binding     | options                   | message                                      |
        | no token               | http        | {}                        | needs token: a JWT                           |
        | a token that is unsent | basicHttp() | { token: issuer.token() } | has a token that its binding would not send. |

  Rule: Tokens can be chosen by configuration, and are in the WSDL

    Example: A federation binding becomes wsHttp with a token
      Given App.config has in its serviceModel:
        """xml
        <client>
          <endpoint address="https://desk.example/" binding="ws2007FederationHttpBinding" contract="IDesk" />
        </client>
        <bindings>
          <ws2007FederationHttpBinding>
            <binding>
              <security mode="TransportWithMessageCredential">
                <message issuedKeyType="BearerKey"><issuer address="https://login.example/" /></message>
              </security>
            </binding>
          </ws2007FederationHttpBinding>
        </bindings>
        """
      Then `model.client(contract).binding` gives `wsHttp({ security: 'tls', clientCredentials: 'token' })`
      And the warnings are:
        """
        Keelson sends a JWT as a bearer token, and does not speak WS-Trust
        Keelson does not use issuedKeyType, <issuer> in <message>.
        """

    Scenario Outline: A federation binding that asks for <what>
      Given App.config has in its serviceModel:
        """xml
        <client><endpoint address="https://desk.example/" binding="wsFederationHttpBinding" contract="IDesk" /></client>
        <bindings><wsFederationHttpBinding><binding><security></binding></wsFederationHttpBinding></bindings>
        """
      When I await `model.client(contract)`
      Then it fails with "unsupported-security", saying `asks for <what>`

      Examples:
        | what                            | security                                                                                                                                                  |
        | message security                | <security />                                                                                                                                              |
        | claims that nothing would check | <security mode="TransportWithMessageCredential"><message><claimTypeRequirements><add claimType="urn:role" /></claimTypeRequirements></message></security> |

    Example: The command finds from the WSDL that it needs a token
      Given a host serves it over `http` with `{ trust, metadata: true }`
      And the shell has `endpoint.address` as $DESK
      And the shell has `issuer.token()` as $ISSUED
      When I run `keelson service call $DESK whoAmI`
      Then it exits with 2, saying `needs a token. Put it in the environment variable KEELSON_TOKEN.`
      When I run `KEELSON_TOKEN=$ISSUED keelson service call $DESK whoAmI`
      Then it prints `"ada"`
