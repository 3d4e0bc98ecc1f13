Feature: A contract in a web app
  `restService` makes each operation a route of the app, so modules, roles, CORS and OpenAPI apply to it.

  Background:
    Given `Stock` is `dataContract('Stock', { Id: types.int64(), Listed: types.dateTime() })`
    And the contract:
      """js
      defineContract('IStocks', {
        find: { input: { id: types.int64(), day: types.nullable(types.dateTime()) }, output: Stock, http: { method: 'GET', template: 'Stock/{id}?on={day}' } },
        put: { input: { id: types.int64(), stock: Stock }, http: { method: 'PUT', template: 'Stock/{id}' } },
        upload: { input: { path: { type: types.string(), as: 'header' }, data: types.stream() }, oneWay: true, http: { template: 'files/{*path}' } },
        crash: {},
      })
      """
    And the implementation:
      """js
      {
        find({ id }) {
          if (id === 0n) throw new Fault('No such stock.', { status: 404 });
          return { Id: id, Listed: '1970-01-01T00:00:00Z' };
        },
        put: ({ stock }, call) => log.push([call.userName, stock.Id]),
        upload: async ({ path, data }) => log.push([path, await text(data)]),
        crash() {
          throw new Error('The disk is on fire.');
        },
      }
      """

  Rule: It answers as the `webHttp` host does

    Background:
      Given a web app
      And it has `await app.register(restService(contract, implementation, { bodyLimit: 100 }), { prefix: '/api' })`

    Example: JSON, XML and the typed client
      When I send `GET /api/stock/7`
      Then the response is 200, with the JSON `{ Id: 7, Listed: '1970-01-01T00:00:00Z' }`
      When I send `GET /api/Stock/7` with `{ accept: 'application/xml' }`
      Then the response is 200, saying `<Id>7</Id>`
      Given `endpoint` is `{ address: address + '/api', binding: webHttp() }`
      When the client calls `upload({ path: '50% off/a?.txt', data: Buffer.from('Buy') })`
      Then `log` soon gives `[['50% off/a?.txt', 'Buy']]`
      When the client calls `find({ id: 0n })`
      Then the error has `{ code: 'fault', status: 404, reason: 'No such stock.' }`

    Example: A template's own text can have a colon, a space or an accent
      Given `contract` is `defineContract('IDesk', { open: { output: types.string(), http: { template: 'Zürich desk:open' } } })`
      And it has `await app.register(restService(contract, { open: () => 'Open' }))`
      And it is listening
      And `endpoint` is `{ address, binding: webHttp() }`
      When the client calls `open()`
      Then the result is 'Open'

    Example: A long keeps its digits, and the app's other routes keep their own parsers
      Given it has `app.post('/plain', (request) => request.body)`
      When I send `PUT /api/Stock/7` with `{ body: '{"Id":9007199254740993}', 'content-type': 'application/json' }`
      Then `log` gives `[[undefined, 9007199254740993n]]`
      When I send `POST /plain` with `{ json: { a: 1 } }`
      Then the response is 200, with the JSON `{ a: 1 }`

    Scenario Outline: <mistake>
      When I send `<request>` with `{ <options> }`
      Then the response is a <status> problem, saying `<detail>`

      Examples:
        | mistake                | request                   | options                                 | status | detail                      |
        | A wrong variable       | GET /api/Stock/seven      |                                         | 400    | id must be a whole number   |
        | A wrong query          | GET /api/Stock/7?on=never |                                         | 400    | on must be an ISO 8601 date |
        | No body                | PUT /api/Stock/7          |                                         | 400    | stock is missing            |
        | Another type of body   | PUT /api/Stock/7          | body: 'a', 'content-type': 'text/plain' | 415    | Send application/json or    |
        | Another type of answer | GET /api/Stock/7          | accept: 'text/csv'                      | 406    | allows neither              |
        | A body over the limit  | PUT /api/Stock/7          | json: 'a'.repeat(100)                   | 413    | over 100 bytes              |
        | A wrong verb           | DELETE /api/Stock/7       |                                         | 405    | Use GET, HEAD, PUT.         |

    Example: An exception goes to the app's log, and not to the caller
      When I send `POST /api/crash`
      Then the response is a 500 problem, saying `internal error`
      And the host's log says `The disk is on fire.`

  Rule: The app's modules, roles and CORS apply

    Background:
      Given a web app with:
        """js
        {
          cors: { origins: ['https://desk.example'] },
          modules: {
            users: authenticationModule({ bearer: (name) => ({ name, roles: name === 'grace' ? ['trader'] : [] }) }),
            stamp: { beginRequest: (request, reply) => void reply.header('x-stamp', 'seen') },
          },
        }
        """
      And it has `await app.register(restService(contract, implementation, { roles: ['trader'], operations: { find: { anonymous: true } } }))`

    Scenario Outline: <caller> changes a stock
      When I send `PUT /Stock/7` with `{ json: { Id: 7 }, <header> }`
      Then the response is <status>
      And `log` gives `<calls>`

      Examples:
        | caller     | header                        | status | calls           |
        | A stranger |                               | 401    | []              |
        | A user     | authorization: 'Bearer ada'   | 403    | []              |
        | A trader   | authorization: 'Bearer grace' | 204    | [['grace', 7n]] |

    Example: Anyone may find one, from a page of the allowed origin
      When I send `GET /Stock/7` with `{ origin: 'https://desk.example' }`
      Then the response is 200
      And its headers are:
        | x-stamp                     | seen                 |
        | access-control-allow-origin | https://desk.example |
        | vary                        | Origin, Accept       |

    Scenario Outline: A misspelt safeguard is an error: <options>
      When I await `createApp().then((other) => other.register(restService(contract, implementation, <options>)))`
      Then it fails with "invalid-options", saying `<message>`

      Examples:
        | options                                        | message                        |
        | { role: ['trader'] }                           | has no option "role"           |
        | { operations: { Put: { roles: ['trader'] } } } | IStocks has no operation "Put" |
        | { operations: { put: { role: ['trader'] } } }  | put has no option "role"       |

  Example: Without the `webApi` plugin nothing would check roles, so it does not start
    Given a plain Fastify app
    And it has `await app.register(restService(contract, implementation))`
    Then it fails with "invalid-options", saying `needs the webApi plugin`

  Rule: The operations are in the OpenAPI document

    Scenario Outline: With <json> JSON
      Given a web app with `{ openApi: { title: 'Stocks' } }`
      And it has `await app.register(restService(contract, implementation, { json: '<json>' }), { prefix: '/api' })`
      When I send `GET /docs/json`
      Then the response is a valid OpenAPI 3.1 document
      And `Object.keys(response.json.paths)` gives `['/api/Stock/{id}', '/api/files/{path}', '/api/crash']`
      Given `stock` is `response.json.paths['/api/Stock/{id}']`
      Then `stock.get.parameters.map(({ name, required }) => [name, required])` gives `[['on', false], ['id', true]]`
      And `stock.get.responses[200].content['application/json'].schema.properties.Listed.pattern.includes('Date')` gives `<hasWcfDates>`
      And `Object.keys(stock.put.requestBody.content['application/json'].schema.properties)` gives `['Id', 'Listed']`

      Examples:
        | json  | hasWcfDates |
        | plain | false       |
        | wcf   | true        |
