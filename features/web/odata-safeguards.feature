Feature: OData safeguards
  Callers write their own queries, so the service decides what they can reach and how much work they can cause.

  Background:
    Given `customers` is:
      """js
      [
        { id: 1, name: 'Ada', address: { city: 'London', doorCode: 1815 }, password: 'engine' },
        { id: 2, name: 'Grace', address: { city: 'New York', doorCode: 1906 }, password: 'cobol' },
        { id: 3, name: 'Linus', address: null, password: 'penguin' },
      ]
      """
    And `orders` is:
      """js
      [
        { id: 10, customerId: 1, total: '9.50' },
        { id: 11, customerId: 1, total: '120.00' },
        { id: 12, customerId: 2, total: '30.25' },
        { id: 13, customerId: 1, total: '70.00' },
        { id: 14, customerId: null, total: '5.00' },
      ]
      """
    And `Customers` is:
      """js
      entitySet(customers, {
        key: 'id',
        properties: { id: types.int32(), name: types.string(), address: types.nullable(types.record({ city: types.string() })) },
        navigations: { orders: { many: 'Orders', get: (customer) => orders.filter((order) => order.customerId === customer.id) } },
      })
      """
    And `Orders` is:
      """js
      entitySet(orders, {
        key: 'id',
        typeName: 'Order',
        properties: { id: types.int32(), total: types.decimal() },
        navigations: { customer: { one: 'Customers', get: (order) => customers.find(({ id }) => id === order.customerId) } },
      })
      """

  Rule: Only what is declared can be reached

    Scenario Outline: <query>
      Given a web app
      And it serves `odata({ Customers, Orders })` at /odata
      When I send `GET /odata/Customers<query>`
      Then the response is a <status> problem, saying `has no property "<name>"`

      Examples:
        | query                                     | status | name        |
        | ?$select=password                         | 400    | password    |
        | ?$select=address/doorCode                 | 400    | doorCode    |
        | ?$filter=address/doorCode gt 1900         | 400    | doorCode    |
        | ?$filter=orders/any(o: o/customerId eq 1) | 400    | customerId  |
        | ?$filter=constructor/name eq 'Object'     | 400    | constructor |
        | ?$filter=name/length eq 3                 | 400    | length      |
        | ?$orderby=password                        | 400    | password    |
        | ?$expand=__proto__                        | 400    | __proto__   |
        | (1)/password/$value                       | 404    | password    |
        | (1)/address/__proto__                     | 404    | __proto__   |

  Rule: Bad input is answered with its place

    Background:
      Given a web app
      And it serves `odata({ Customers, Orders })` at /odata

    Example: The answer is both problem details and an OData error
      Given `message` is `'$top at position 1: Expected a whole number from 0, but found "ten".'`
      When I send `GET /odata/Orders?$top=ten`
      Then the response is 400, with the JSON:
        """js
        {
          title: 'Bad Request',
          status: 400,
          detail: message,
          errors: { $top: [message] },
          position: 1,
          error: { code: 'BadRequest', message, target: '$top' },
        }
        """

    Example: A client that names its OData version gets the error alone, as strict readers require
      When I send `GET /odata/Orders(99)` with `{ 'odata-maxversion': '4.0' }`
      Then the response is 404, with the JSON `{ error: { code: 'NotFound', message: 'Orders has no row with this key. Check the address.' } }`

    Scenario Outline: <request>
      When I send `<request>`
      Then the response is a <status> problem, saying `<detail>`

      Examples:
        | request                                                | status | detail                                            |
        | GET /odata/Orders?$skip=-1                             | 400    | $skip at position 1: Expected a whole number      |
        | GET /odata/Orders?$count=yes                           | 400    | Expected true or false                            |
        | GET /odata/Orders?$top=1&$TOP=2                        | 400    | $top is given twice.                              |
        | GET /odata/Orders?$search=Ada                          | 400    | $search is not an option here. Use $filter,       |
        | GET /odata/Orders(10)?$top=1                           | 400    | $top is not an option here. Use $select, $expand. |
        | GET /odata/Orders?$orderby=customer                    | 400    | $orderby at position 1: This has no order.        |
        | GET /odata/Orders?$expand=total                        | 400    | total is not a navigation.                        |
        | GET /odata/Orders?$expand=customer,customer            | 400    | customer is expanded twice.                       |
        | GET /odata/Customers?$expand=orders($filter=id eq 'x') | 400    | $expand at position 19: eq cannot take            |
        | GET /odata/Orders?$format=atom                         | 406    | Only JSON is served.                              |
        | GET /odata/Orders('ten')                               | 400    | The key id is a whole number, but this is text.   |
        | GET /odata/Orders(99)                                  | 404    | Orders has no row with this key.                  |
        | GET /odata/Customers(2)/orders(10)                     | 404    | Orders has no row with this key.                  |
        | GET /odata/Orders(14)/customer/name                    | 404    | The path goes on from a null.                     |
        | GET /odata/Orders/10                                   | 404    | Give a key in brackets                            |
        | DELETE /odata/Orders(10)                               | 405    | This path does not take DELETE.                   |

  Rule: Limits bound one request

    Scenario Outline: <limits> refuses <query>
      Given a web app
      And it serves `odata({ Customers, Orders }, { limits: <limits> })` at /odata
      When I send `GET /odata/Customers?<query>`
      Then the response is a 400 problem, saying `<detail>`

      Examples:
        | limits             | query                                                              | detail              |
        | {}                 | $filter=${'('.repeat(5000)}                                        | more than 32 deep   |
        | {}                 | $filter=id${' add 1'.repeat(40)} eq 1                              | more than 32 deep   |
        | { filterDepth: 2 } | $filter=not (not (not true))                                       | more than 2 deep    |
        | {}                 | $expand=orders($expand=customer($expand=orders($expand=customer))) | more than 3 deep    |
        | { filterDepth: 2 } | $orderby=id,name,address/city                                      | more than 2 keys    |
        | { expandDepth: 0 } | $expand=*                                                          | more than 0 deep    |
        | { rows: 10 }       | $expand=orders($expand=customer)                                   | more than 10 rows   |
        | { work: 100 }      | $filter=orders/any(a: orders/any(b: orders/any(c: c/id eq 0)))     | more than 100 steps |

    Example: A long list of alternatives is not deep
      Given a web app
      And it serves `odata({ Customers, Orders })` at /odata
      When I send `GET /odata/Customers?$filter=${'id eq 0 or '.repeat(200)}id eq 2`
      Then the rows have the ids `[2]`

    Example: An endless source cannot hold the server
      Given a web app
      And it serves `odata({ Rows: entitySet(infiniteSequence(1, 1).select((id) => ({ id })), { key: 'id', properties: { id: types.int32() } }) })` at /odata
      When I send `GET /odata/Rows/$count`
      Then the response is a 400 problem, saying `more than 10000000 steps`

  Rule: A set's roles hold however it is reached

    Background:
      Given `users` is `authenticationModule({ bearer: (name) => ({ name, roles: name === 'grace' ? ['sales'] : [] }) })`
      And a web app with `{ modules: { users } }`

    Scenario Outline: <path> needs the role of Orders
      Given it serves `odata({ Customers, Orders: { ...Orders, roles: ['sales'] } })` at /odata
      When I send `GET /odata/<path>` with `{ authorization: 'Bearer ada' }`
      Then the response is a 403 problem, saying `This needs the role sales.`
      And `response.json.error.code` gives `'Forbidden'`
      When I send `GET /odata/<path>` with `{ authorization: 'Bearer grace' }`
      Then the response is 200

      Examples:
        | path                             |
        | Orders                           |
        | Orders(10)/total                 |
        | Orders/$count                    |
        | Customers(1)/orders              |
        | Customers?$expand=orders         |
        | Customers?$expand=*              |
        | Customers?$filter=orders/any()   |
        | Customers?$orderby=orders/$count |

    Example: An anonymous set does not open its neighbours
      Given it serves `odata({ Customers: { ...Customers, anonymous: true }, Orders })` at /odata
      When I send `GET /odata/Customers`
      Then the response is 200
      When I send `GET /odata/Customers?$expand=orders`
      Then the response is a 401 problem, saying `This needs a user.`
      And its headers are:
        | www-authenticate | Bearer |

    Example: The service's roles and CORS policy cover its sets and its metadata
      Given it serves `odata({ Customers, Orders }, { roles: ['sales'], cors: { origins: ['https://app.example'] } })` at /odata
      When I send `GET /odata/$metadata` with `{ authorization: 'Bearer ada' }`
      Then the response is 403
      When I send `GET /odata/Orders(10)` with `{ authorization: 'Bearer ada', origin: 'https://app.example' }`
      Then the response is 403
      And its headers are:
        | access-control-allow-origin | https://app.example |

    Example: Rows can depend on who asks
      Given `mine` is `async ({ principal }) => customers.filter(({ name }) => name.toLowerCase() === principal.name)`
      And it serves `odata({ Me: entitySet(mine, { key: 'id', properties: { id: types.int32() } }) })` at /odata
      When I send `GET /odata/Me` with `{ authorization: 'Bearer grace' }`
      Then the rows have the ids `[2]`

  Rule: A caller whose session is in the path keeps it from page to page

    Scenario Outline: With the options <options>
      Given a web app with `{ state: { secret, cookieless: true } }`
      And it has `routes(app).post('sign-in', async ({ request }) => (await request.signIn({ name: 'ada' }), [request.sessionPath('/')]))`
      And it serves `odata({ Customers, Orders }, { roles: [], limits: { pageSize: 3 }, ...<options> })` at /odata
      And I send `POST /sign-in`
      And `home` is `response.json[0]`
      When I send `GET ${home}odata/Orders`
      Then `response.json['@odata.nextLink'].split('?')[0]` gives `<front> + home + 'odata/Orders'`
      When I follow the links from `home + 'odata/Orders?' + response.json['@odata.nextLink'].split('?')[1]`
      Then `pages` gives `[[13, 14]]`

      Examples:
        | options                                          | front                     |
        | {}                                               | ''                        |
        | { serviceRoot: 'https://shop.example/eu/odata' } | 'https://shop.example/eu' |

  Rule: The app's own mistakes are reported to the app

    Example: A row that does not fit its type is logged, and the caller learns nothing of it
      Given a web app
      And it serves `odata({ Customers, Orders })` at /odata
      And it has `orders[0].total = 'lots'`
      When I send `GET /odata/Orders`
      Then the response is a 500 problem, saying `The server failed. See its log.`
      And `hidden[0].message` gives `'A row does not fit its type: Orders.total must be a decimal number of up to 28 digits, such as 1.50. Mend the row, or change the type.'`

    Scenario Outline: <arguments> is refused at the start
      Given `id` is `types.int32()`
      And a web app
      And it serves `odata(<arguments>)` at /odata
      Then it fails with "invalid-options", saying `<message>`

      Examples:
        | arguments                                                                           | message                                                 |
        | { Customers }                                                                       | Customers.orders leads to "Orders", which is not a set. |
        | { Customers, Orders }, { limits: { pagesize: 5 } }                                  | has no option "pagesize"                                |
        | { Customers, Orders }, { limits: { pageSize: 0 } }                                  | limits.pageSize is 0.                                   |
        | { Customers, Orders }, { serviceRoot: 'shop' }                                      | serviceRoot is "shop".                                  |
        | { Customers, Orders: { ...Orders, role: ['sales'] } }                               | has no option "role"                                    |
        | { Customers: { ...Customers, typeName: 'Order' }, Orders }                          | Two types are named Order.                              |
        | { 'My rows': entitySet([], { key: 'id', properties: { id } }) }                     | "My rows" cannot be a name in OData.                    |
        | { Rows: entitySet([], { key: 'code', properties: { id } }) }                        | Rows cannot have the key "code".                        |
        | { Rows: entitySet([].values(), { key: 'id', properties: { id } }) }                 | can be read only once.                                  |
        | { Rows: entitySet([], { key: 'id', properties: { id, x: types.dictionary(id) } }) } | Rows.x has a type that OData cannot describe.           |
