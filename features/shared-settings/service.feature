Feature: The settings service
  `serveSettings`, which `keelson settings serve` runs, hosts settings through a service contract. `serviceProvider` is its
  client. Here `address` is the server's, and `tokenFor(user)` makes a token that it accepts.

  Background:
    Given the settings "proxy":
      | name    | scope       | type                          | default | options      |
      | port    | user        | int32({ min: 1, max: 65535 }) | 8080    |              |
      | host    | user        | string()                      | ''      |              |
      | context | application | string()                      | 'live'  |              |
      | token   | user        | string()                      | ''      | secret: true |

  Rule: It stores in files unless it is given PostgreSQL

    Background:
      Given they are shared through a service
      And Ada's laptop saves "port" as 9090

    Example: The values outlive a restart, and are private to the server's user
      When the service stops
      And the service starts again
      Then Ada's desktop reads "port" as 9090
      And only their owner can read the files under "data"

    Example: A file that is changed by hand is pushed too
      Given Ada's desktop opens the settings with { watch: true }
      When the service's file for Ada is changed by `(text) => text.replace('"port": 9090', '"port": 3128')`
      Then Ada's desktop soon reads "port" as 3128

    Scenario Outline: A file that is <state> is left as it is, and harms no other user
      Given the service's file for Ada is changed by `<change>`
      When Ada's laptop saves "port" as 1
      Then it fails with "provider-failed", saying `The server's storage failed. See its log.`
      And the service's log has:
        | level | event  | code   |
        | error | failed | <code> |
      And the storage holds "9090" <count> times
      And Bob's laptop reads "port" as 8080

      Examples:
        | state                | change                                               | code           | count |
        | cut off              | (text) => text.slice(0, -9)                          | damaged-file   | 2     |
        | without its values   | (text) => text.replace('"values"', '"value"')        | malformed-file | 2     |
        | wrong in its history | (text) => text.replace('"id": 1', '"id": "1"')       | malformed-file | 2     |
        | of a newer release   | (text) => text.replace('"format": 1', '"format": 2') | unsupported    | 2     |
        | empty                | () => ''                                             | damaged-file   | 0     |

    Scenario Outline: The log gives the place of <mistake>, and not its text
      Given the service's file for Ada is changed by `() => '{\n"values": {\n"token": <text>\n}}'`
      When Ada's desktop opens the settings
      Then it fails with "provider-failed", saying `See its log.`
      And the service's log says `current.json:<place>: it is not valid JSON.`
      And the service's log never holds "hunter2" or a token

      Examples:
        | mistake          | text              | place |
        | missing quotes   | hunter2           | 3:10  |
        | a comment        | "hunter2" // mine | 3:20  |
        | a trailing comma | "hunter2",        | 4:1   |

  Rule: It checks each value against its own definition

    Scenario Outline: An app that sends <what>
      Given they are shared through a service
      And the settings "proxy":
        | name   | type   | default   |
        | <name> | <type> | <initial> |
      When Ada's laptop saves "<name>" as <value>
      Then it fails with "<code>", saying `<message>`
      And the unsaved settings are ['<name>']

      Examples:
        | what                     | name    | type                  | initial | value  | code            | message                                           |
        | a value out of range     | port    | int32()               | 0       | 70000  | invalid-value   | "port" must be…65535. Nothing was stored          |
        | a secret of another type | token   | array(types.string()) | []      | ['a']  | invalid-value   | "token" does not fit the server's definition      |
        | an unknown setting       | colour  | string()              | ''      | 'red'  | unknown-setting | has no setting "colour". Update the server first. |
        | an application setting   | context | string()              | ''      | 'test' | unauthorized    | Only an administrator can store it.               |

    Example: An app that is ahead of the server in its migrations
      Given they are shared through a service
      And Ada's laptop saves "port" as 80
      And the migrations:
        | stored.port = 'anything' |
      When Ada's desktop opens the settings
      Then it fails with "unsupported", saying `Update the server first.`

    Example: Another group
      Given they are shared through a service
      And the settings "other":
        | name | type | default |
      When Ada's laptop opens the settings
      Then it fails with "invalid-options", saying `This server has only the app "my-app", with "proxy".`

  Rule: It limits size and rate

    Example: A request that is too large
      Given they are shared through a service with `{ maxRequestSize: 2000 }`
      When Ada's laptop saves "host" as 'a'.repeat(3000)
      Then it fails with "limit-exceeded", saying `over 2000 bytes. Store less, or raise the server's maxRequestSize.`

    Example: One user's requests do not use up another's
      Given they are shared through a service with `{ maxRequestsPerMinute: 2 }`
      And Ada's laptop saves "port" as 1
      When Ada's laptop saves "port" as 2
      Then it fails with "unreachable", saying `over 2 requests in a minute…raise the server's maxRequestsPerMinute.…Nothing was stored.`
      And Bob's laptop saves "port" as 3

    Example: Wrong tokens are counted too
      Given they are shared through a service with `{ maxRequestsPerMinute: 1 }`
      And the request `POST /settings` is sent with `{ token: 'a guess' }`
      When the request `POST /settings` is sent with `{ token: 'another' }`
      Then it gets 429, saying `over 1 requests in a minute`
      And Ada's laptop reads "port" as 8080

  Rule: It can be run as a service should be

    Example: The health route needs no token
      Given they are shared through a service
      When the request `GET /health` is sent with `{ host: 'any-name.example' }`
      Then it gets 200, saying `{"status":"ok"}`

    @interop @postgres
    Example: While its database is down it is unhealthy, and apps use their offline copies
      Given they are shared through a service on PostgreSQL
      And Ada's laptop saves "port" as 9090
      When PostgreSQL stops
      And the request `GET /health` is sent
      Then it gets 503, saying `storage failed`
      When Ada's laptop opens the settings with { watch: true }
      Then the only problem is "stale", saying `The server cannot reach its database.`
      When PostgreSQL starts again
      And Ada's desktop saves "port" as 3128
      Then Ada's laptop soon reads "port" as 3128

    Example: The log says who did what, and holds no secret
      Given they are shared through a service
      When Ada's laptop saves "token" as 'hunter2'
      Then the service's log has:
        | event   | user | route     | status | group | names |
        | request | Ada  | /settings | 200    |       |       |
        | saved   | Ada  |           |        | proxy | token |
      And the service's log never holds "hunter2" or a token

    Example: Closing waits for a save in flight
      Given `files` is `fileStorage('data')`
      And `arrived` is `Object.assign(new EventTarget(), { wait: () => new Promise((go) => arrived.addEventListener('write', go)) })`
      And `slowly` is `async (...args) => (arrived.dispatchEvent(new Event('write')), await sleep(100), files.write(...args))`
      And they are shared through a service with `{ storage: { ...files, write: slowly } }`
      And Ada's laptop opens the settings with { watch: true }
      And `saving` is `settings.update('port', () => 9090)`
      When I await `arrived.wait()`
      And the service stops
      Then `saving` gives `9090`

    Example: Other programs can read the contract's WSDL
      Given they are shared through a service
      When the request `GET /settings?singleWsdl` is sent with `{ token: await tokenFor('Ada') }`
      Then it gets 200, saying `<wsdl:portType name="ISettings"…name="Write"`
