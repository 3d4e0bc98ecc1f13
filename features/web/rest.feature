Feature: REST from a contract
  An operation's `http` gives it a verb and a URI template. The `webHttp` binding serves it there, and the typed client calls it.

  Background:
    Given `Stock` is `dataContract('Stock', { Id: types.int32(), Symbol: types.string() })`
    And `Missing` is `dataContract('Missing', { Id: types.int32() })`
    And the contract:
      """js
      defineContract('IStocks', {
        find: { input: { StockId: types.int32() }, output: Stock, faults: [Missing], http: { method: 'GET', template: '/Stock/{StockId}' } },
        best: { output: types.string(), http: { method: 'GET', template: '/Stock/best' } },
        put: { input: { id: types.int32(), stock: Stock }, http: { method: 'PUT', template: '/Stock/{id}' } },
        execute: { input: { projectName: types.string() }, http: { template: 'execute/{projectName}' } },
        file: { input: { path: types.string() }, http: { method: 'GET', template: 'files/{*path}' } },
        search: {
          input: { text: types.string(), most: types.nullable(types.int32()), tags: types.array(types.string()) },
          http: { method: 'GET', template: 'search?q={text}&most={most}&tag={tags}' },
        },
        add: { name: 'Add', input: { a: types.int32(), b: types.int32() }, output: types.int32(), http: { method: 'GET' } },
        note: { name: 'Note', input: { text: types.string() }, oneWay: true },
        sign: {
          input: { by: { name: 'X-Signed-By', type: types.string(), as: 'header' } },
          out: { by: { name: 'X-Signed-By', type: types.string(), as: 'header' } },
        },
        crash: {},
      })
      """
    And the implementation:
      """js
      {
        find({ StockId }) {
          if (StockId === 7) return { Id: 7, Symbol: 'MSFT' };
          if (StockId === 0) throw new Fault('Ids start at 1.', { subcode: 'Range' });
          throw new Fault('No such stock.', { status: 404, type: Missing, detail: { Id: StockId } });
        },
        best: () => 'MSFT',
        add: ({ a, b }) => a + b,
        sign: (input) => (log.push(input), input),
        crash() {
          throw new Error('The disk is on fire.');
        },
        ...Object.fromEntries(['put', 'execute', 'file', 'search', 'note'].map((key) => [key, (input) => log.push(input)])),
      }
      """
    And it is served at `/api` over `webHttp({ maxMessageSize: 1000 })`

  Rule: A template takes parameters from the path and the query, and the rest is the body

    Scenario Outline: GET <path>
      When I send `GET <path>`
      Then the response is 200, with the JSON `<answer>`

      Examples:
        | path            | answer                    |
        | /api/Stock/7    | { Id: 7, Symbol: 'MSFT' } |
        | /API/stock/7/   | { Id: 7, Symbol: 'MSFT' } |
        | /api/Stock/best | 'MSFT'                    |

    Scenario Outline: <request> gives its operation <input>
      When I send `<request>` with `{ <body> }`
      Then the response is 204
      And `log` gives `[<input>]`

      Examples:
        | request                                  | body                                   | input                                      |
        | POST /api/execute/My%20App               |                                        | { projectName: 'My App' }                  |
        | GET /api/files/a/b.txt                   |                                        | { path: 'a/b.txt' }                        |
        | GET /api/search?Q=a+b&most=5&tag=x&tag=y |                                        | { text: 'a b', most: 5, tags: ['x', 'y'] } |
        | GET /api/search?q=&most=&other=%         |                                        | { text: '', most: null, tags: [] }         |
        | PUT /api/Stock/8                         | json: { Id: 8, Symbol: 'A', Admin: 1 } | { id: 8, stock: { Id: 8, Symbol: 'A' } }   |

    Example: With no template, a GET is at the operation's name and has its parameters in the query
      When I send `GET /api/Add?a=2&b=3`
      Then the response is 200, with the JSON `5`

    Example: With no `http` at all, it is a POST. A one-way call is only accepted.
      When I send `POST /api/Note` with `{ json: 'Buy' }`
      Then the response is 202
      And `log` soon gives `[{ text: 'Buy' }]`

    Example: A GET route answers HEAD
      When I send `HEAD /api/Stock/best`
      Then the response is 200
      And its headers are:
        | content-length | 6 |

  Rule: The typed client makes the same requests

    Example: Calls and their results
      When the client calls `find({ StockId: 7 })`
      Then the result is { Id: 7, Symbol: 'MSFT' }
      When the client calls `put({ id: 8, stock: { Id: 8, Symbol: 'A' } })`
      Then `log` gives `[{ id: 8, stock: { Id: 8, Symbol: 'A' } }]`

    Scenario Outline: <text> stays text in a path, a query and a header
      Given `given` is `<text>`
      When the client calls `execute({ projectName: given })`
      And the client calls `search({ text: given, tags: [given] })`
      And the client calls `sign({ by: given })`
      Then the result is { by: <text> }
      And `log` gives `[{ projectName: given }, { text: given, most: null, tags: [given] }, { by: given }]`

      Examples:
        | text                     |
        | '../Stock/7?a=1&b#c'     |
        | ' 100% + %41 '           |
        | 'Zürich 😀'               |
        | 'a\\r\\nSet-Cookie: b=c' |

    Scenario Outline: <call> would reach another path, so it is not sent
      When the client calls `<call>`
      Then it fails with "invalid-argument", saying `is in the path…Put it in the query`

      Examples:
        | call                              |
        | execute({ projectName: '..' })    |
        | execute({ projectName: '' })      |
        | file({ path: 'a/../../Stock/7' }) |

  Rule: Bad input gets a problem that names the parameter

    Scenario Outline: <mistake>
      When I send `<request>` with `{ <options> }`
      Then the response is a <status> problem, saying `<detail>`
      And `log` gives `[]`

      Examples:
        | mistake                | request                 | options                                             | status | detail                                    |
        | A wrong variable       | GET /api/Stock/seven    |                                                     | 400    | StockId must be a whole number            |
        | A broken escape        | POST /api/execute/%zz   |                                                     | 400    | projectName has a % that                  |
        | A missing variable     | GET /api/search         |                                                     | 400    | q is missing.                             |
        | A variable given twice | GET /api/search?q=a&q=b |                                                     | 400    | q is given twice.                         |
        | A missing header       | POST /api/sign          |                                                     | 400    | X-Signed-By is missing.                   |
        | A wrong member         | PUT /api/Stock/8        | json: { Id: 'x', Symbol: 'A' }                      | 400    | stock.Id must be a whole number           |
        | No body                | PUT /api/Stock/8        |                                                     | 400    | stock is missing                          |
        | Broken JSON            | PUT /api/Stock/8        | body: '{"Id":}', 'content-type': 'application/json' | 400    | malformed at character 7                  |
        | Another element        | PUT /api/Stock/8        | body: '<Bond/>', 'content-type': 'text/xml'         | 400    | stock is the element "{}Bond"             |
        | Another type of body   | PUT /api/Stock/8        | form: { Id: 8 }                                     | 415    | Send application/json or application/xml. |
        | A compressed body      | POST /api/Note          | json: 'a', 'content-encoding': 'gzip'               | 415    | does not take compressed                  |
        | Another type of answer | GET /api/Stock/7        | accept: 'text/csv'                                  | 406    | allows neither application/json nor       |
        | A body over the limit  | POST /api/Note          | json: 'a'.repeat(1000)                              | 413    | over 1000 bytes. Raise maxMessageSize     |
        | Deep JSON              | POST /api/Note          | body: '['.repeat(200), 'content-type': 'text/json'  | 400    | nested over 128 deep                      |
        | A wrong path           | GET /api/Bond/7         |                                                     | 404    | No operation has this path.               |

    Example: A program can find the parameter in `errors`
      When I send `GET /api/search?q=a&most=many`
      Then `Object.keys(response.json.errors)` gives `['most']`

    Example: A wrong verb is told the right ones
      When I send `DELETE /api/Stock/7`
      Then the response is a 405 problem, saying `does not take DELETE`
      And its headers are:
        | allow | GET, HEAD, PUT |

  Rule: A fault chooses its status, and reaches the typed client as a fault

    Example: A declared fault
      When I send `GET /api/Stock/9`
      Then the response is 404, with the JSON `{ title: 'Not Found', status: 404, detail: 'No such stock.', fault: { Id: 9 } }`
      When the client calls `find({ StockId: 9 })`
      Then the error has `{ code: 'fault', status: 404, reason: 'No such stock.', type: Missing, detail: { Id: 9 } }`

    Example: With no status of its own it is a 400
      When the client calls `find({ StockId: 0 })`
      Then the error has `{ code: 'fault', status: 400, blame: 'sender', subcode: { name: 'Range', namespace: '' } }`

    Scenario Outline: WCF's callers get the detail alone, as from a WebFaultException, in <format>
      Given it is served at `/api` over `webHttp({ json: 'wcf', format: '<format>' })`
      When I send `GET /api/Stock/9`
      Then the response is 404, saying `<body>`
      And `response.text.includes('No such stock')` gives `false`
      When the client calls `find({ StockId: 9 })`
      Then the error has `{ code: 'fault', status: 404, reason: 'No such stock.', detail: { Id: 9 } }`

      Examples:
        | format | body                 |
        | json   | {"Id":9}             |
        | xml    | <Id>9</Id></Missing> |

    Example: Any other exception is hidden
      When I send `POST /api/crash`
      Then the response is a 500 problem, saying `internal error`
      And `response.text.includes('fire')` gives `false`
      And the host's log says `The disk is on fire.`

    Example: A 404 that no operation gave is no fault
      Given `endpoint` is `{ ...endpoint, address: endpoint.address + '/v2' }`
      When the client calls `best()`
      Then it fails with "endpoint-not-found", saying `No operation has this path.`

    Example: Nor is a 405
      Given `contract` is `defineContract('IStocks', { crash: { http: { method: 'DELETE' } } })`
      When the client calls `crash()`
      Then it fails with "binding-mismatch", saying `405…the same method, template and format`

    Example: A fault's status must be an error's
      When I await `new Fault('Fine.', { status: 200 })`
      Then it fails with "invalid-argument", saying `Give one from 400 to 599.`
