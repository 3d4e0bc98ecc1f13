Feature: Routes and results
  `routes(app, prefix)` takes Web API's route templates. A handler is given typed `params`, `query` and `body`, and gives a result.

  Background:
    Given a web app

  Rule: A constraint gives a parameter its type

    Scenario Outline: <template> with <path>
      Given it has `routes(app, '/api').get('<template>', ({ params }) => void log.push(params))`
      When I send `GET /api/<path>`
      Then the response is 204
      And `log` gives `[<params>]`

      Examples:
        | template                             | path                                 | params                                         |
        | stocks/{id:int}                      | STOCKS/-7/                           | { id: -7 }                                     |
        | {id:long}                            | 9007199254740993                     | { id: 9007199254740993n }                      |
        | {price:decimal}/{rate:double}        | 1.50/2e3                             | { price: '1.50', rate: 2000 }                  |
        | {flag:bool}                          | True                                 | { flag: true }                                 |
        | {id:guid}                            | 0F8FAD5B-D9CB-469F-A165-70867728950E | { id: '0f8fad5b-d9cb-469f-a165-70867728950e' } |
        | {day:datetime}                       | 2024-02-29T10:00:00Z                 | { day: '2024-02-29T10:00:00Z' }                |
        | {id:int:range(1,9)}                  | 9                                    | { id: 9 }                                      |
        | {code:alpha:length(4)}               | MsFt                                 | { code: 'MsFt' }                               |
        | {phone:regex(^\\\\d{3}-\\\\d{{2}}$)} | 555-01                               | { phone: '555-01' }                            |
        | {name}                               | a%2Fb%20%3F                          | { name: 'a/b ?' }                              |
        | page/{number:int?}                   | page                                 | { number: undefined }                          |
        | page/{number:int=1}/{size:int=20}    | page/3                               | { number: 3, size: 20 }                        |
        | files/{*path}                        | files/a/b.txt                        | { path: 'a/b.txt' }                            |
        | a:b                                  | a:b                                  | {}                                             |

    Scenario Outline: <template> with <path> is not found, as in Web API, and the answer says why
      Given it has `routes(app, '/api').get('<template>', () => 'found')`
      When I send `GET /api/<path>`
      Then the response is a 404 problem, saying `<detail>`

      Examples:
        | template            | path       | detail                               |
        | {id:int}            | seven      | id must be a whole number            |
        | {id:int}            | 7x         | id must be a whole number            |
        | {id:int}            | 2147483648 | id must be a whole number            |
        | {id:int:min(1)}     | 0          | id must be a number of at least 1.   |
        | {flag:bool}         | trueish    | flag must be true or false           |
        | {code:alpha}        | a1         | code must be letters                 |
        | {code:maxlength(3)} | abcd       | code must have at most 3 characters. |
        | {day:datetime}      | 2023-02-29 | day must be                          |

    Example: Constraints choose between routes
      Given it has `routes(app, '/users').get('{name}', () => 'by name').get('{id:int}', () => 'by id').get('me', () => 'me')`
      When I send `GET /users/7`
      Then the response is 200, with the JSON `'by id'`
      When I send `GET /users/7th`
      Then the response is 200, with the JSON `'by name'`
      When I send `GET /users/me`
      Then the response is 200, with the JSON `'me'`

    Example: Prefixes nest, and can have parameters
      Given it has `await app.register(async (inner) => routes(inner, 'desks/{desk:int}').get('', ({ params }) => params), { prefix: '/v2' })`
      When I send `GET /v2/desks/4`
      Then the response is 200, with the JSON `{ desk: 4 }`
      When I send `GET /v2/desks/four`
      Then the response is a 404 problem, saying `desk must be a whole number`

    Scenario Outline: The template <template> is a mistake
      Given it has `routes(app).get('<template>', () => 'found')`
      Then it fails with "invalid-route", saying `<message>`

      Examples:
        | template        | message                                              |
        | {id:integer}    | has the constraint "integer". Use int, long          |
        | {id:range(1)}   | has the constraint "range(1)"                        |
        | {id:regex([)}   | has the constraint "regex([)"                        |
        | {id?}/prices    | goes on after {id}, which must come last.            |
        | {id}/{id}       | has {id} twice                                       |
        | {id:int=one}    | has a default for {id}, which must be a whole number |
        | {name}.{ending} | one whole parameter                                  |

  Rule: The query and the body are read by their types, and a mistake names its parameter

    Background:
      Given it has:
        """js
        const query = { count: types.int32({ min: 1 }), tag: types.array(types.string()), page: z.number().default(1) };
        const body = types.record({ symbol: types.string(), lots: types.array(types.record({ size: types.int32() })) });
        routes(app).get('search', { query }, ({ query }) => query).post('orders', { body }, ({ body }) => body);
        """

    Example: Good input
      When I send `GET /search?COUNT=5&tag=a&tag=b`
      Then the response is 200, with the JSON `{ count: 5, tag: ['a', 'b'], page: 1 }`
      When I send `POST /orders` with `{ json: { symbol: 'MSFT', lots: [{ size: 5 }], isAdmin: true } }`
      Then the response is 200, with the JSON `{ symbol: 'MSFT', lots: [{ size: 5 }] }`

    Example: Each mistake is listed
      When I send `GET /search?page=first`
      Then the response is a 400 problem, saying `count is missing. page must satisfy its schema`
      And `Object.keys(response.json.errors)` gives `['count', 'page']`

    Scenario Outline: <mistake>
      When I send `<request>` with `{ <options> }`
      Then the response is a <status> problem, saying `<detail>`

      Examples:
        | mistake                | request                               | options                                                                    | status | detail                                             |
        | A value out of range   | GET /search?count=0                   |                                                                            | 400    | count must be a whole number from 1                |
        | A value given twice    | GET /search?count=1&count=2           |                                                                            | 400    | count is given twice.                              |
        | A wrong part           | POST /orders                          | json: { symbol: 'a', lots: [{ size: 'big' }] }                             | 400    | lots[0].size must be a whole number                |
        | No body                | POST /orders                          |                                                                            | 400    | The body must be                                   |
        | Broken JSON            | POST /orders                          | body: '{', 'content-type': 'application/json'                              | 400    | not valid JSON                                     |
        | Another type of body   | POST /orders                          | body: '<a/>', 'content-type': 'text/xml'                                   | 415    | Send application/json.                             |
        | A body over 1 MiB      | POST /orders                          | body: '1', 'content-type': 'application/json', 'content-length': 1_048_577 | 413    | over 1048576 bytes. Send less, or raise bodyLimit. |
        | A wrong method         | DELETE /orders                        |                                                                            | 405    | does not take DELETE. Use POST.                    |
        | A wrong path           | GET /nowhere                          |                                                                            | 404    | No route has this path.                            |
        | An address over 16 KiB | GET /search?tag=${'a'.repeat(17_000)} |                                                                            | 431    | Shorten the query, or raise http.maxHeaderSize.    |
        | A verb that HTTP lacks | FETCH /search                         |                                                                            | 400    | The request is not valid HTTP.                     |
        | A broken escape        | GET /%zz                              |                                                                            | 400    | not a valid url                                    |

    Example: A schema among a route's `fastify` options is checked too
      Given it has `routes(app).get('desk', { fastify: { schema: { headers: { type: 'object', required: ['x-desk'] } } } }, () => 'found')`
      When I send `GET /desk`
      Then the response is a 400 problem, saying `x-desk is missing.`

    Example: The same goes for a plain Fastify route's schema
      Given it has `app.get('/plain', { schema: { querystring: { type: 'object', required: ['count'] } } }, () => 'found')`
      When I send `GET /plain`
      Then the response is a 400 problem, saying `count is missing.`

  Rule: A result is plain data

    Example: A handler is tested with no server
      Given `find` is `({ params }) => (params.id === 1 ? ok({ id: 1 }) : notFound('There is no such stock.'))`
      Then `{ ...find({ params: { id: 1 } }) }` gives `{ status: 200, headers: {}, body: { id: 1 } }`
      And `find({ params: { id: 2 } }).body` gives `{ title: 'Not Found', status: 404, detail: 'There is no such stock.' }`

    Scenario Outline: <result>, from either kind of route
      Given it has `routes(app).get('typed', () => <result>); app.get('/plain', async () => <result>)`
      When I send `GET /typed`
      Then `[response.status, response.text, response.headers.<header>]` gives `[<status>, <text>, <value>]`
      When I send `GET /plain`
      Then `[response.status, response.text, response.headers.<header>]` gives `[<status>, <text>, <value>]`

      Examples:
        | result                               | status | text                                                  | header   | value                     |
        | ok([1]).withHeaders({ ETag: '"a"' }) | 200    | '[1]'                                                 | etag     | '"a"'                     |
        | created('/stocks/é 1', { id: 1 })    | 201    | '{"id":1}'                                            | location | '/stocks/%C3%A9%201'      |
        | noContent()                          | 204    | ''                                                    | location | undefined                 |
        | redirect('/a\\r\\nSet-Cookie: b')    | 303    | ''                                                    | location | '/a%0D%0ASet-Cookie:%20b' |
        | badRequest('No.')                    | 400    | '{"title":"Bad Request","status":400,"detail":"No."}' | location | undefined                 |

    Example: With a response type, only what it declares is sent, in its JSON form
      Given it has `routes(app).get('', { response: types.record({ id: types.int64() }) }, () => ({ id: 2n ** 60n, hash: 'x' }))`
      When I send `GET /`
      Then the response is 200, with the JSON `{ id: '1152921504606846976' }`

    Example: With no response type, a long is a number while that is exact, and otherwise text
      Given it has `routes(app).get('', () => ({ small: 7n, large: 2n ** 60n }))`
      When I send `GET /`
      Then the response is 200, with the JSON `{ small: 7, large: '1152921504606846976' }`

    Example: In a header, values stay text
      Given it has `routes(app).get('{name}', ({ params }) => noContent().withHeaders({ 'x-name': params.name }))`
      When I send `GET /5 €%0D%0ASet-Cookie: a`
      Then its headers are:
        | x-name     | 5 %E2%82%AC%0D%0ASet-Cookie: a |
        | set-cookie |                                |

    Example: A handler can send the reply itself
      Given it has `routes(app).get('', ({ reply }) => reply.type('text/csv').send('a,b'))`
      When I send `GET /`
      Then the response is 200, saying `a,b`
      And the host's log is empty

    Example: In a page, values stay text
      Given it has:
        """js
        const query = { name: types.string() };
        routes(app).get('', { query }, ({ query: { name } }) => html`<p title=${name}>${[name, html`<br>`, null]}</p>`);
        """
      When I send `GET /?name=<b a="1">`
      Then the response is 200, saying `<p title=&#60;b&#32;a&#61;&#34;1&#34;&#62;>&#60;b&#32;a&#61;&#34;1&#34;&#62;<br></p>`
      And its headers are:
        | content-type | text/html; charset=utf-8 |

    Scenario Outline: <failure> is hidden from the caller, and logged
      Given it has `routes(app).get('', { response: types.int32() }, () => { <code> })`
      When I send `GET /`
      Then the response is 500, with the JSON `{ title: 'Internal Server Error', status: 500, detail: 'The server failed. See its log.' }`
      And the host's log says `<logged>`

      Examples:
        | failure                     | code                                                                | logged                         |
        | An exception                | throw new Error('The disk is on fire.')                             | The disk is on fire.           |
        | Another server's refusal    | throw Object.assign(new Error('Bad key k-1.'), { statusCode: 401 }) | Bad key k-1.                   |
        | An answer of the wrong type | return 'seven'                                                      | does not fit its response type |

  Rule: A route that could never work is refused at the start

    Scenario Outline: <mistake>
      Given it has `routes(app).<route>`
      Then it fails with "invalid-route", saying `The route "orders" <message>`

      Examples:
        | mistake           | route                                              | message                                          |
        | No handler        | post('orders', { roles: [] })                      | has no handler.                                  |
        | A GET with a body | get('orders', { body: types.string() }, () => 'a') | is a GET, which has no body. Use query, or post. |
