Feature: Who can reach what at the service

  Background:
    Given the settings "proxy":
      | name    | scope       | type                          | default | options      |
      | port    | user        | int32({ min: 1, max: 65535 }) | 8080    |              |
      | host    | user        | string()                      | ''      |              |
      | context | application | string()                      | 'live'  |              |
      | token   | user        | string()                      | ''      | secret: true |

  Rule: Every request needs a token

    Background:
      Given they are shared through a service

    Scenario Outline: <request> without one
      When the request `<request>` is sent
      Then it gets 401, saying `The request has no token.`

      Examples:
        | request                             |
        | POST /settings                      |
        | GET /settings?wsdl                  |
        | GET /changes?App=my-app&Group=proxy |
        | GET /editor/overview                |
        | GET /editor/values?group=proxy      |
        | GET /editor/history?group=proxy     |
        | GET /editor/changes?group=proxy     |
        | POST /editor/save?group=proxy       |
        | POST /editor/roll-back?group=proxy  |

    Scenario Outline: A token <flaw>
      Given `providerOptions` is `{ token: async () => <token> }`
      When Ada's laptop opens the settings
      Then it fails with "unauthorized", saying `was not made with this server's key for "my-app". Get a new one`

      Examples:
        | flaw                       | token                                                                                   |
        | made with another key      | tokenFor('Ada', { key: key.toUpperCase() })                                             |
        | for another app            | tokenFor('Ada', { app: 'other' })                                                       |
        | with another's name put in | (await tokenFor('Ada')).replace(/\..*\./, (await tokenFor('Grace')).match(/\..*\./)[0]) |
        | with no signature          | (await tokenFor('Ada')).replace(/.*(\..*\.).*/, 'eyJhbGciOiJub25lIn0$1')                |

    Example: A token that is a function is asked for each time, so it can be renewed
      Given `tokens` is `await Promise.all([tokenFor('Ada'), tokenFor('Ada', { lifetime: -5 }), tokenFor('Ada', { lifetime: 60 })])`
      And `providerOptions` is `{ token: () => tokens.shift() }`
      When Ada's laptop saves "port" as 9090
      Then it fails with "unauthorized", saying `The token has expired.`
      When the app saves
      Then the unsaved settings are []

  Rule: The tokens can be your own

    Example: A server can check tokens of your own
      Given they are shared through a service with `{ key: undefined, authenticate: (token) => (token === 'k-1' ? { user: 'Ada' } : undefined) }`
      When Ada's laptop opens the settings
      Then it fails with "unauthorized", saying `not one that this server accepts`
      Given `providerOptions` is `{ token: 'k-1' }`
      Then Ada's laptop reads "port" as 8080

  Rule: A user has only their own settings, and only an administrator the application's

    Background:
      Given they are shared through a service
      And Ada's laptop saves "token" as 'hunter2'

    Example: Not even an administrator sees another user's secret
      Then Bob's laptop reads "token" as ''
      And Grace's laptop reads "token" as ''
      And Grace's console reads "token" as ''

    Example: A user cannot open the application values
      When Ada's console opens the settings
      Then it fails with "unauthorized", saying `Only an administrator can open the application values.`

    Scenario Outline: <request> is refused to a user
      When the request `<request>` is sent with `{ token: await tokenFor('Ada'), body: <body> }`
      Then it gets <status>, saying `<message>`

      Examples:
        | request                                                | body      | status | message                |
        | GET /editor/values?group=proxy&scope=application       | undefined | 403    | Only an administrator  |
        | POST /editor/save?group=proxy&scope=application        | []        | 403    | Only an administrator  |
        | GET /changes?App=my-app&Group=proxy&IsApplication=true | undefined | 403    | Only an administrator  |
        | GET /editor/values?group=proxy&version=../../bob       | undefined | 422    | That is not a version. |

    Example: Names that a file system would confuse are different users
      Given `names` is `['ada', 'ADA', '../Ada', 'Ada.', 'Ａda']`
      And `openAs` is `async (user) => openSettings(defineSettings('proxy', { token: { scope: 'user', type: types.string(), default: '' } }), { app: 'my-app', providers: [serviceProvider({ address, token: await tokenFor(user), offlineFolder: false })] })`
      Then `Promise.all(names.map(async (user) => (await openAs(user)).update('token', (old) => old + user)))` gives `names`

  Rule: Other sites cannot drive it

    Scenario Outline: A request with <headers>
      Given they are shared through a service with `{ allowedHosts: ['settings.example'] }`
      When the request `GET /editor/overview` is sent with `{ token: await tokenFor('Ada'), <headers> }`
      Then it gets <status>, saying `<message>`

      Examples:
        | headers                                             | status | message                                |
        | origin: address                                     | 200    | "user":"Ada"                           |
        | host: 'settings.example'                            | 200    | "user":"Ada"                           |
        | origin: 'https://settings.example'                  | 200    | "user":"Ada"                           |
        | origin: 'https://evil.example'                      | 403    | comes from another site's page         |
        | origin: 'http://127.0.0.1:1'                        | 403    | comes from another site's page         |
        | origin: 'null'                                      | 403    | comes from another site's page         |
        | host: 'evil.example', origin: 'http://evil.example' | 403    | does not go by the name "evil.example" |

  Rule: A token never travels in the clear unless that was asked for

    Example: TLS
      Given an authority `ca` has issued `hostCertificate` and `clientCertificate`
      And they are shared through a service with `{ tls: hostCertificate }`
      When Ada's laptop opens the settings
      Then it fails with "unreachable", saying `give that as tls.ca`
      Given `providerOptions` is `{ tls: { ca } }`
      And Ada's laptop opens the settings with { watch: true }
      When Ada's desktop saves "port" as 9090
      Then Ada's laptop soon reads "port" as 9090
      And `address.startsWith('https://127.0.0.1:')` gives `true`

    Scenario Outline: <mistake>
      Given `options` is `{ app: 'my-app', storage: fileStorage('data'), port: 0, key }`
      When I await `<code>`
      Then it fails with "invalid-options", saying `<message>`

      Examples:
        | mistake                                | code                                                                | message                          |
        | A server beyond loopback with no TLS   | serveSettings([], { ...options, host: '0.0.0.0' })                  | tokens would travel in the clear |
        | A server with no key                   | serveSettings([], { ...options, key: undefined })                   | Every request needs a token.     |
        | A short key                            | serveSettings([], { ...options, key: 'secret' })                    | at least 32 random characters    |
        | A certificate that is not PEM          | serveSettings([], { ...options, tls: { key: 'a', cert: 'b' } })     | Give a matching pair, in PEM.    |
        | An allowed host with a port            | serveSettings([], { ...options, allowedHosts: ['a.example:7457'] }) | List each name alone             |
        | A misspelt option                      | serveSettings([], { ...options, tsl: {} })                          | has no option "tsl"              |
        | A provider beyond loopback with no TLS | serviceProvider({ address: 'http://settings.example', token: 'a' }) | Use https, or set allowHttp.     |
        | A provider with no token               | serviceProvider({ address: 'https://settings.example' })            | needs a token                    |
