Feature: Self-hosting
  `listen(app)` starts an app and gives its address. It listens on loopback unless it is given a host, or `HOST` is set.

  Background:
    Given a web app
    And it has `app.get('/', () => 'Hello')`
    And `free` is `await createApp().then(async (other) => [new URL(await listen(other, { port: 0 })).port, await other.close()][0])`

  Scenario Outline: The port comes from <source>
    Given I await `process.env.PORT = <variable>`
    And `address` is `await listen(app, <options>)`
    When I send `GET /`
    Then the response is 200, saying `Hello`
    And `address` gives `'http://127.0.0.1:' + <port>`

    Examples:
      | source                        | variable | options                | port                      |
      | the option, before PORT       | '1'      | { port: Number(free) } | free                      |
      | PORT                          | free     | {}                     | free                      |
      | the system, for port 0        | 'unused' | { port: 0 }            | app.server.address().port |
      | the system, if neither is set | ''       | {}                     | app.server.address().port |

  Example: A port that is taken
    Given `address` is `await listen(app, { port: Number(free) })`
    When I await `listen(await createApp(), { port: Number(free) })`
    Then it fails with "listen-failed", saying `(EADDRINUSE). Stop whatever has that port, or choose another.`

  Example: A PORT that is no number
    Given the environment variable PORT is "eighty"
    When I await `listen(app)`
    Then it fails with "invalid-options", saying `PORT is "eighty", which is no port.`

  Example: The plugins also work in a Fastify app of your own
    Given a plain Fastify app
    And it has:
      """js
      await app.register(webApi);
      await app.register(webState, { secret });
      await app.register(requestModules, { modules: { tag: { endRequest: (_, reply) => reply.header('x-tag', 'a') } } });
      routes(app).get('{id:int}', ({ params, request }) => (request.session.last = params.id));
      """
    When I send `GET /7`
    Then the response is 200, with the JSON `7`
    And its headers are:
      | x-tag      | a         |
      | set-cookie | session=… |

  Example: The stock example prints its address, which leads to its OpenAPI page
    Given a copy of the example "stocks"
    When the service terminal runs `env ADMIN_TOKEN=demo jiti server.ts`
    Then the service terminal shows its address, which is now $ADDRESS
    Given `address` is `process.env.ADDRESS`
    When I send `GET /`
    Then its headers are:
      | location | /docs |
