Feature: CORS
  Pages of other origins can read nothing until a policy lets them: the app's, or one route's own.

  Rule: A route's policy stands in place of the app's

    Background:
      Given a web app with `{ cors: { origins: ['https://desk.example'], credentials: true, maxAge: 600 }, modules: { users: authenticationModule() } }`
      And it has:
        """js
        routes(app)
          .put('orders/{id:int}', () => 'done')
          .put('orders/private', { cors: false }, () => 'done')
          .put('prices', { cors: { origins: '*', headers: ['x-desk'] } }, () => 'done')
          .put('news', { cors: { origins: '*', methods: ['GET'] } }, () => 'done');
        """

    Scenario Outline: A preflight for <path> from <origin>
      When I send `OPTIONS <path>` with `{ origin: '<origin>', 'access-control-request-method': 'PUT' }`
      Then its headers are:
        | access-control-allow-origin | <allowed> |

      Examples:
        | path            | origin                            | allowed              |
        | /orders/1       | https://desk.example              | https://desk.example |
        | /orders/1       | https://desk.example.evil.example |                      |
        | /orders/private | https://desk.example              |                      |
        | /prices         | https://any.example               | *                    |
        | /news           | https://any.example               |                      |

    Example: A preflight needs no user, and a refusal can be read
      When I send `OPTIONS /orders/1` with `{ origin: 'https://desk.example', 'access-control-request-method': 'PUT' }`
      Then the response is 204
      And its headers are:
        | access-control-allow-methods     | PUT  |
        | access-control-allow-credentials | true |
        | access-control-max-age           | 600  |
      When I send `PUT /orders/1` with `{ origin: 'https://desk.example' }`
      Then the response is 401
      And its headers are:
        | access-control-allow-origin | https://desk.example |
        | vary                        | Origin               |

    Example: What a policy leaves out is not sent
      When I send `OPTIONS /prices` with `{ origin: 'https://any.example', 'access-control-request-method': 'PUT' }`
      Then `Object.keys(response.headers).filter((name) => name.startsWith('access-control-')).sort()` gives `['access-control-allow-headers', 'access-control-allow-methods', 'access-control-allow-origin']`

    Example: A policy that lists no headers allows those that are asked for
      When I send `OPTIONS /orders/1` with `{ origin: 'https://desk.example', 'access-control-request-method': 'PUT', 'access-control-request-headers': 'content-type' }`
      Then its headers are:
        | access-control-allow-headers | content-type |

  Rule: A policy that could not be meant is an error

    Scenario Outline: <policy>
      Given a web app with `{ cors: <policy> }`
      Then it fails with "invalid-options", saying `<message>`

      Examples:
        | policy                                 | message                                     |
        | { origins: '*', credentials: true }    | cannot let every site send a user's cookies |
        | { origins: ['https://desk.example/'] } | with no path                                |
        | { origin: '*' }                        | has no option "origin"                      |

  @interop @chromium
  Rule: A real browser agrees

    Background:
      Given a Node server at `origin` handles requests with:
        """js
        (_, response) => response.setHeader('content-type', 'text/html').end('<p>Another site')
        """

    Scenario Outline: With <policy>
      Given a web app with `<app>`
      And it has `routes(app).put('orders', <route>, () => (log.push('ran'), 'done'))`
      And it is listening
      When a browser opens `origin`
      And its script runs `fetch(address + '/orders', { method: 'PUT' }).then((answer) => answer.json(), () => 'blocked')`
      Then the result is '<outcome>'
      And `log` gives `<ran>`

      Examples:
        | policy                    | app                                          | route                           | outcome | ran     |
        | no policy                 | {}                                           | {}                              | blocked | []      |
        | the app's policy          | { cors: { origins: [origin] } }              | {}                              | done    | ['ran'] |
        | the route's policy        | {}                                           | { cors: { origins: [origin] } } | done    | ['ran'] |
        | a route that is closed    | { cors: { origins: '*' } }                   | { cors: false }                 | blocked | []      |
        | a policy for another site | { cors: { origins: ['https://a.example'] } } | {}                              | blocked | []      |
