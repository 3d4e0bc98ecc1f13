Feature: The editor
  `keelson settings edit` opens a page for a local app's settings, and the service serves the same page. It is made from the
  definition.

  Background:
    Given the settings "proxy":
      | name    | scope       | type                          | default          | options                                 |
      | port    | user        | int32({ min: 1, max: 65535 }) | 8080             | description: 'Where the proxy listens.' |
      | host    | user        | string()                      | ''               |                                         |
      | context | application | string()                      | 'live'           |                                         |
      | token   | user        | string()                      | 'default-secret' | secret: true                            |
      | tries   | transient   | int32()                       | 0                |                                         |

  @interop @chromium
  Rule: Each type has a fitting control

    Background:
      Given the settings "proxy":
        | name    | type                                                   | default                        |
        | enabled | boolean()                                              | false                          |
        | port    | int32()                                                | 8080                           |
        | quota   | int64()                                                | 9007199254740993n              |
        | price   | decimal()                                              | '1.50'                         |
        | theme   | enumeration(['light', 'dark'])                         | 'light'                        |
        | days    | enumeration(['Mon', 'Tue'], { flags: true })           | ['Mon']                        |
        | expires | dateTime()                                             | '2030-01-02T03:04:05Z'         |
        | exact   | dateTime()                                             | '2030-01-02T03:04:05.1234567Z' |
        | timeout | duration()                                             | 'PT30S'                        |
        | notes   | string()                                               | 'one\\ntwo'                    |
        | icon    | bytes()                                                | new Uint8Array([1, 2, 3])      |
        | recent  | array(types.url())                                     | ['https://a.example/']         |
        | limits  | dictionary(types.double())                             | { a: 1.5 }                     |
        | window  | record({ width: types.int32(), top: types.boolean() }) | { width: 800, top: false }     |
        | parent  | nullable(types.guid())                                 | null                           |
        | level   | z.enum(['low', 'high'])                                | 'low'                          |
        | layout  | z.object({ columns: z.number().max(4) })               | { columns: 2 }                 |
      And the local editor is running

    Example: The controls, and a change through each
      When I open its page
      Then the controls are:
        | label          | control        | holds                        |
        | enabled        | switch         | on                           |
        | port           | number         | 8080                         |
        | quota          | text           | 9007199254740993             |
        | theme          | select-one     | light                        |
        | Tue            | checkbox       | on                           |
        | expires        | datetime-local | 2030-01-02T03:04:05          |
        | exact          | text           | 2030-01-02T03:04:05.1234567Z |
        | notes          | textarea       | one\ntwo                     |
        | icon           | textarea       | AQID                         |
        | recent, item 1 | text           | https://a.example/           |
        | window, width  | number         | 800                          |
        | level          | select-one     | low                          |
      When I tick "enabled"
      And I type "9007199254740995" into "quota"
      And I type "2.500" into "price"
      And I choose "dark" for "theme"
      And I tick "Tue"
      And I type "2031-05-06T07:08" into "expires"
      And I type "00:01:30" into "timeout"
      And I attach a file that holds "hi" to "icon, from a file"
      And I click "Add to recent"
      And I type "https://b.example/" into "recent, item 2"
      And I click "Remove recent, item 1"
      And I click "Add to limits"
      And I type "__proto__" into "limits, item 2, key"
      And I type "2e3" into "limits, item 2"
      And I type "1024" into "window, width"
      And I tick "parent has a value"
      And I type "0f8fad5b-d9cb-469f-a165-70867728950e" into "parent"
      And I choose "high" for "level"
      And I type '{"columns": 3}' into "layout"
      And I save the page
      Then the file "home/.config/my-app-nodejs/proxy.json" holds the JSON:
        """json
        {
          "enabled": true,
          "quota": "9007199254740995",
          "price": "2.500",
          "theme": "dark",
          "days": ["Mon", "Tue"],
          "expires": "2031-05-06T07:08:00Z",
          "timeout": "PT1M30S",
          "icon": "aGk=",
          "recent": ["https://b.example/"],
          "limits": { "a": 1.5, "__proto__": 2000 },
          "window": { "width": 1024, "top": false },
          "parent": "0f8fad5b-d9cb-469f-a165-70867728950e",
          "level": "high",
          "layout": { "columns": 3 }
        }
        """

    Example: A value is checked as it is typed
      When I open its page
      And I type "wide" into "recent, item 1"
      Then beside "recent" it shows `Item 1 must be…URL`
      And "Save" is disabled
      When I type '{"columns": 5}' into "layout"
      Then beside "layout" it shows `"columns" must satisfy its schema`
      When I type '{"columns"' into "layout"
      Then beside "layout" it shows `This must be JSON`
      When I click "Add to limits"
      And I type "a" into "limits, item 2, key"
      Then beside "limits" it shows `The key "a" is there twice.`
      When I click "Discard"
      Then "recent, item 1" holds "https://a.example/"

    Scenario Outline: It is usable in <colours> colours, <width> pixels wide
      Given the reader prefers <colours> colours, on a screen <width> pixels wide
      When I open its page
      And I type "wide" into "price"
      Then beside "price" it shows `This must be`
      And it fits the screen, and axe-core finds nothing serious

      Examples:
        | colours | width |
        | light   | 1280  |
        | dark    | 360   |

  @interop @chromium
  Rule: It shows what there is, and where each value comes from

    Background:
      Given an earlier run saved "port" as 9090
      And an earlier run saved "token" as 'hunter2'
      And the environment variable MY_APP_HOST is "proxy.example"
      And the local editor is running
      And I open its page

    Example: Descriptions, sources and search
      Then the editor lists ['port', 'host', 'context', 'token']
      And beside "port" it shows `Where the proxy listens. From…proxy.json`
      And beside "host" it shows `From MY_APP_HOST`
      And beside "context" it shows `application From the default`
      And "context" is disabled
      And the address bar holds no token
      When I type "LISTENS proxy" into "Search"
      Then the editor lists ['port']

    Example: A value that something stronger hides
      When I type "mine.example" into "host"
      And I save the page
      Then the editor shows `"host" was stored, but MY_APP_HOST hides it.`

    Example: Reset to default
      When I click "Reset to default" beside "port"
      And I save the page
      Then "port" holds "8080"
      And after a restart "port" is 8080

    Example: A secret can be replaced, and is never sent to the page
      Then the controls are:
        | label | control  | holds |
        | token | password |       |
      When I type "hunter3" into "token"
      And I save the page
      Then after a restart "token" is 'hunter3'
      And the browser was never sent "hunter"
      And the browser was never sent "default-secret"

  @interop @chromium
  Rule: It says when someone else has changed a value meanwhile

    Background:
      Given the local editor is running
      And I open its page
      And "port" holds "8080"

    Example: A value that I have not touched is updated
      When another process saves "port" as 3128
      Then "port" holds "3128"
      And beside "port" it shows `Someone else has just changed this.`

    Scenario Outline: A value that I am changing waits for my choice: <choice>
      When I type "9090" into "port"
      And I type "mine.example" into "host"
      And another process saves "port" as 3128
      Then beside "port" it shows `Someone else changed this meanwhile, to 3128.`
      And "Save" is disabled
      When I click "<choice>"
      And I save the page
      Then after a restart "port" is <port>

      Examples:
        | choice      | port |
        | Keep mine   | 9090 |
        | Take theirs | 3128 |

  @interop @chromium
  Rule: The service serves the same page, to each user for their own values

    Background:
      Given they are shared through a service

    Example: A change reaches the running app, and can be rolled back from the history
      Given Ada's laptop opens the settings with { watch: true }
      And Ada's laptop saves "port" as 3128
      When Ada signs in at the service's page
      And I type "9090" into "port"
      And I save the page
      Then Ada's laptop soon reads "port" as 9090
      When I click "History" beside "port"
      Then the editor shows `Ada port 3128 → 9090 Roll back…Ada port not set → 3128`
      And it fits the screen, and axe-core finds nothing serious
      When I click "Roll back"
      Then "port" holds "3128"
      And Ada's laptop soon reads "port" as 3128

    Example: An administrator changes a value for everyone
      When Grace signs in at the service's page
      And I choose "Everyone" for "Values for"
      And I type "test" into "context"
      And I save the page
      Then Ada's laptop reads "context" as 'test'

    Example: A wrong token
      When I open its page
      And I type "a-guess" into "Token"
      And I click "Sign in"
      Then the editor shows `The token was not made with this server's key`

    Example: What I typed outlives the server
      Given Ada signs in at the service's page
      And I type "9090" into "port"
      When the service stops
      Then the editor shows `The server does not answer.`
      When the service starts again
      And I save the page
      Then Ada's laptop reads "port" as 9090

    Example: Values stay text
      Given Ada's laptop saves "host" as '<img src=x onerror=alert(1)>'
      And Ada's laptop saves "host" as '"><script>alert(2)</script>'
      When Ada signs in at the service's page
      And I click "All history"
      Then the editor shows `<img src=x onerror=alert(1)> → "><script>alert(2)</script>`
      And nothing in it became markup

  Rule: Other sites cannot drive it

    Background:
      Given the local editor is running

    @interop @chromium
    Example: Not even with the token
      Given a Node server at `origin` handles requests with:
        """js
        (_, response) => response.setHeader('content-type', 'text/html').end('<p>Another site')
        """
      When a page of another site that knows the token tries to read, save and frame it
      Then the result is { requests: ['rejected', 'rejected'], isFramed: false }

    Scenario Outline: A request with <what>
      When the request `GET /editor/values?group=proxy` is sent with `<headers>`
      Then it gets <status>, saying `<message>`

      Examples:
        | what           | headers                                                | status | message                          |
        | the token      | { token: editorToken }                                 | 200    | "name":"port"                    |
        | no token       | {}                                                     | 401    | has no token                     |
        | another token  | { token: 'a-guess' }                                   | 401    | not one that this server accepts |
        | another Origin | { token: editorToken, origin: 'https://evil.example' } | 403    | another site's page              |
        | another Host   | { token: editorToken, host: 'evil.example' }           | 403    | does not go by the name          |

    Example: The address that a browser is started with works once
      Then `(await fetch(editor.launchAddress, { redirect: 'manual' })).headers.get('location')` gives `'/#token=' + editorToken`
      And `(await fetch(editor.launchAddress)).status` gives `410`

  Rule: The server makes every check again, whatever the page sends

    Background:
      Given the local editor is running
      And the request `GET /editor/values?group=proxy` is sent with `{ token: editorToken }`
      And `stamps` is `Object.fromEntries(JSON.parse(answer.text).settings.map(({ name, stamp }) => [name, stamp]))`

    Scenario Outline: A save of <what>
      Given an earlier run saved "host" as 'theirs'
      When the request `POST /editor/save?group=proxy` is sent with `{ token: editorToken, body: [{ name: '<name>', value: <value>, stamp: stamps.<name> }] }`
      Then it gets <status>, saying `<message>`
      And after a restart "<name>" is <afterwards>

      Examples:
        | what                      | name    | value  | status | message                                        | afterwards |
        | a value that fits         | port    | '9090' | 200    | "value":9090                                   | 9090       |
        | a value that does not     | port    | 0      | 422    | "port": This must be…65535. Nothing was saved. | 8080       |
        | a value changed meanwhile | host    | 'mine' | 409    | Someone else has changed "host" meanwhile.     | 'theirs'   |
        | an application setting    | context | 'test' | 403    | is not a user setting                          | 'live'     |
