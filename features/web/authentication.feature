Feature: The authentication module
  It sets `request.principal` at AuthenticateRequest. At AuthorizeRequest every route needs a user, unless it is `anonymous`.

  Background:
    Given `users` is `new Map([['ada', { name: 'ada' }], ['grace', { name: 'grace', roles: ['admin'] }]])`
    And `authentication` is:
      """js
      authenticationModule({
        basic: async (name, password) => (password === 'pä:ss' ? users.get(name) : undefined),
        bearer: (token) => users.get(token),
        loginUrl: '/login',
      })
      """
    And `addRoutes` is:
      """js
      () => {
        const who = ({ request }) => ({ name: request.principal?.name ?? null });
        routes(app).get('open', { anonymous: true }, who).get('mine', who).get('admin', { roles: ['admin'] }, who);
        app.get('/plain', { config: { roles: ['admin'] } }, (request) => who({ request }));
      }
      """

  Scenario Outline: <caller> asks for <path>
    Given a web app with `{ modules: { authentication } }`
    And it has `addRoutes()`
    When I send `GET <path>` with `{ <header> }`
    Then the response is <status>, saying `<answer>`

    Examples:
      | caller              | path   | header                                                                | status | answer                     |
      | Nobody              | /open  |                                                                       | 200    | {"name":null}              |
      | Nobody              | /mine  |                                                                       | 401    | This needs a user.         |
      | A token's holder    | /mine  | authorization: 'Bearer ada'                                           | 200    | {"name":"ada"}             |
      | A password's holder | /mine  | authorization: 'Basic ' + Buffer.from('ada:pä:ss').toString('base64') | 200    | {"name":"ada"}             |
      | .NET Framework      | /mine  | authorization: 'basic ' + btoa('ada:pä:ss')                           | 200    | {"name":"ada"}             |
      | A wrong password    | /open  | authorization: 'Basic ' + btoa('ada:guess')                           | 401    | header is not accepted     |
      | A user with no role | /admin | authorization: 'Bearer ada'                                           | 403    | This needs the role admin. |
      | A user with no role | /plain | authorization: 'Bearer ada'                                           | 403    | This needs the role admin. |
      | An administrator    | /admin | authorization: 'Bearer grace'                                         | 200    | {"name":"grace"}           |

  Example: A program is told how to sign in, and a browser is sent to the login page
    Given a web app with `{ modules: { authentication } }`
    And it has `addRoutes()`
    When I send `GET /mine`
    Then its headers are:
      | www-authenticate | Basic realm="app", charset="UTF-8", Bearer |
    When I send `GET /mine?tab=1` with `{ accept: 'text/html' }`
    Then the response is 303
    And its headers are:
      | location | /login?ReturnUrl=%2Fmine%3Ftab%3D1 |

  Example: A module of your own can call it
    Given a web app with `{ modules: { gate: { authorizeRequest: (request) => authentication.authorizeRequest(request) } } }`
    And it has `addRoutes()`
    When I send `GET /mine`
    Then its headers are:
      | www-authenticate | Basic realm="app", charset="UTF-8", Bearer |

  Scenario Outline: A route with roles stays shut if the module is removed: <path>
    Given a web app with `{ modules: { authentication }, order: [] }`
    And it has `addRoutes()`
    When I send `GET <path>` with `{ authorization: 'Bearer grace' }`
    Then the response is a 401 problem, saying `This needs a user.`

    Examples:
      | path   |
      | /admin |
      | /plain |

  Example: An option that is undefined, as from a missing setting, does not lift a group's roles
    Given a web app with `{ modules: { authentication } }`
    And it has `routes(app, '/admin', { roles: ['admin'] }).get('', { roles: undefined }, () => 'in')`
    When I send `GET /admin` with `{ authorization: 'Bearer ada' }`
    Then the response is a 403 problem, saying `This needs the role admin.`

  Scenario Outline: A token's one role may be plain text, and must match whole: <role>
    Given a web app with `{ modules: { users: authenticationModule({ bearer: (roles) => ({ name: 'ada', roles }) }) } }`
    And it has `addRoutes()`
    When I send `GET /admin` with `{ authorization: 'Bearer <role>' }`
    Then the response is <status>

    Examples:
      | role      | status |
      | admin     | 200    |
      | not-admin | 403    |

  Scenario Outline: A route's roles must be a list of names, and not <roles>
    Given a web app
    And it has `routes(app).get('admin', { roles: <roles> }, () => 'in')`
    Then it fails with "invalid-options", saying `The route "/admin" has the roles…Give a list of names, such as ['admin'].`

    Examples:
      | roles       |
      | 'admin'     |
      | null        |
      | [undefined] |
