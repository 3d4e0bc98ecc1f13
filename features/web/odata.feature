Feature: OData
  `odata(sets)` is a Fastify plugin that serves any iterable as read-only OData v4. An `entitySet` declares its key, its
  properties and its navigations, and callers can reach nothing else.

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
    And a web app with `{ openApi: { title: 'Shop' } }`
    And it serves `odata({ Customers, Orders }, { limits: { pageSize: 3 } })` at /odata

  Rule: A path leads to a set, a row, a property or related rows

    Scenario Outline: <path>
      When I send `GET /odata/<path>`
      Then the response is 200, with the JSON `{ '@odata.context': '/odata/$metadata#<context>', <members> }`
      And its headers are:
        | odata-version | 4.0 |

      Examples:
        | path                                   | context                              | members                                            |
        | Customers(1)                           | Customers/$entity                    | id: 1, name: 'Ada', address: { city: 'London' }    |
        | Customers%28id=3%29                    | Customers/$entity                    | id: 3, name: 'Linus', address: null                |
        | Customers(1)/name                      | Edm.String                           | value: 'Ada'                                       |
        | Customers(1)/address                   | Default.Customers_address            | city: 'London'                                     |
        | Customers(2)/orders                    | Orders                               | value: [{ id: 12, total: 30.25 }]                  |
        | Customers(1)/orders(11)/total          | Edm.Decimal                          | value: 120                                         |
        | Orders(12)/customer/address/city       | Edm.String                           | value: 'New York'                                  |
        | Orders?$top=1&$count=true              | Orders                               | '@odata.count': 5, value: [{ id: 10, total: 9.5 }] |
        | Customers(1)?$select=name,address/city | Customers(name,address/city)/$entity | name: 'Ada', address: { city: 'London' }           |
        | Orders(14)?$select=id&$expand=*        | Orders(id)/$entity                   | id: 14, customer: null                             |

    Scenario Outline: <path> is plain text
      When I send `GET /odata/<path>`
      Then `response.text` gives `'<text>'`
      And its headers are:
        | content-type           | text/plain; charset=utf-8 |
        | x-content-type-options | nosniff                   |

      Examples:
        | path                                | text |
        | Customers(1)/name/$value            | Ada  |
        | Orders(10)/total/$value             | 9.50 |
        | Orders/$count                       | 5    |
        | Orders/%24count?$filter=total gt 50 | 2    |
        | Customers(1)/orders/$count          | 3    |

    Scenario Outline: <path> is null, so it has no content
      When I send `GET /odata/<path>`
      Then the response is 204

      Examples:
        | path                 |
        | Customers(3)/address |
        | Orders(14)/customer  |

    Example: A key can have several parts, and any text
      Given `prices` is `[{ symbol: "O'Neil/B (1)", day: '2024-02-29', bid: 7 }]`
      And `properties` is `{ symbol: types.string(), day: types.dateTime(), bid: types.int32() }`
      And a web app
      And it serves `odata({ Prices: entitySet(prices, { key: ['symbol', 'day'], properties }) })` at /odata
      When I send `GET /odata/Prices(day=2024-02-29,symbol='O''Neil%2FB (1)')/bid/$value`
      Then `response.text` gives `'7'`
      When I send `GET /odata/Prices(day=2024-02-29)`
      Then the response is a 400 problem, saying `Give each part of the key once: symbol, day.`

  Rule: Options choose, sort and expand rows

    Scenario Outline: <query>
      When I send `GET /odata/<query>`
      Then the rows have the ids `<ids>`

      Examples:
        | query                                                       | ids          |
        | Orders?$skip=1&$top=2                                       | [11, 12]     |
        | Orders?$top=0                                               | []           |
        | Orders?$orderby=total desc&$top=2                           | [11, 13]     |
        | Orders?$orderby=customer/name,total desc                    | [14, 11, 13] |
        | Customers?$orderby=orders/$count                            | [3, 2, 1]    |
        | Customers?$filter=address eq null                           | [3]          |
        | Orders?$filter=customer/address/city eq 'New York'          | [12]         |
        | Customers?$filter=orders/any()                              | [1, 2]       |
        | Customers?$filter=orders/any(o: o/total gt 100)             | [1]          |
        | Customers?$filter=orders/all(o: o/total gt 10)              | [2, 3]       |
        | Orders?$filter=customer/orders/any(o: o/total gt $it/total) | [10, 13]     |
        | Customers(1)/orders?$FILTER=total lt 100&$format=json       | [10, 13]     |

    Example: An expansion has options and expansions of its own
      When I send `GET /odata/Customers(1)?$select=name&$expand=orders($filter=total gt 10;$orderby=total;$top=1;$count=true;$expand=customer($select=id))`
      Then the response is 200, with the JSON:
        """js
        {
          '@odata.context': '/odata/$metadata#Customers(name,orders(customer(id)))/$entity',
          name: 'Ada',
          'orders@odata.count': 2,
          orders: [{ id: 13, total: 70, customer: { id: 1 } }],
        }
        """

  Rule: A long answer comes in pages

    Scenario Outline: The pages of <query>
      When I follow the links from `'/odata/<query>'`
      Then `pages` gives `<pages>`

      Examples:
        | query                          | pages                    |
        | Orders                         | [[10, 11, 12], [13, 14]] |
        | Orders?$top=3                  | [[10, 11, 12]]           |
        | Orders?$top=4&$orderby=total   | [[14, 10, 12], [13]]     |
        | Orders?$skip=1&$filter=id ne 0 | [[11, 12, 13], [14]]     |
        | Orders?$skip=2                 | [[12, 13, 14]]           |

    Example: A caller can ask for smaller pages, and expanded rows are paged too
      When I send `GET /odata/Customers(1)?$expand=orders($orderby=total desc)` with `{ prefer: 'odata.maxpagesize=2' }`
      Then `response.json.orders.map(({ id }) => id)` gives `[11, 13]`
      And its headers are:
        | preference-applied | odata.maxpagesize=2 |
      When I follow the links from `response.json['orders@odata.nextLink']`
      Then `pages` gives `[[10]]`

    Example: A link takes nothing from the Host header, and the caller's text stays text
      When I send `GET /odata/Orders?note=<b>%26$top=1%0D%0A%23` with `{ host: 'elsewhere.example' }`
      Then `response.json['@odata.nextLink']` gives `'/odata/Orders?note=%3Cb%3E%26$top%3D1%0D%0A%23&$skiptoken=3'`

    Example: Links are whole addresses once the service knows its own
      Given a web app
      And it serves `odata({ Customers, Orders }, { serviceRoot: 'https://shop.example/v1/', limits: { pageSize: 1 } })` at /odata
      When I send `GET /odata/Orders`
      Then `response.json['@odata.nextLink']` gives `'https://shop.example/v1/Orders?$skiptoken=1'`

    Example: Links keep a prefix's parameters
      Given it has `await app.register(odata({ Customers, Orders }, { limits: { pageSize: 1 } }), { prefix: '/:shop/data' })`
      When I send `GET /%2Fa%20b/data/Orders`
      Then `response.json['@odata.nextLink']` gives `'/%2Fa%20b/data/Orders?$skiptoken=1'`

  Rule: Only the rows that are needed are read

    Scenario Outline: <query> over a million rows from <source>
      Given `seen` is `{ rows: 0, isClosed: false }`
      And `million` is:
        """js
        <source> () {
          try {
            for (let id = 1; id <= 1_000_000; id++) yield { id: (seen.rows = id) };
          } finally {
            seen.isClosed = true;
          }
        }
        """
      And a web app
      And it serves `odata({ Rows: entitySet(million, { key: 'id', properties: { id: types.int32() } }) })` at /odata
      When I send `GET /odata/Rows?<query>`
      Then the rows have the ids `<ids>`
      And `seen` gives `{ rows: <read>, isClosed: true }`

      Examples:
        | source          | query                           | ids                             | read    |
        | function*       | $top=10                         | [1, 2, 3, 4, 5, 6, 7, 8, 9, 10] | 10      |
        | async function* | $top=10                         | [1, 2, 3, 4, 5, 6, 7, 8, 9, 10] | 10      |
        | async function* | $filter=id mod 50 eq 0&$top=2   | [50, 100]                       | 100     |
        | function*       | $orderby=id desc&$skip=1&$top=2 | [999999, 999998]                | 1000000 |

    Example: A stream is closed even if no row is wanted
      Given `stream` is `Readable.from(orders)`
      And a web app
      And it serves `odata({ Rows: entitySet(() => stream, { key: 'id', properties: { id: types.int32() } }) })` at /odata
      When I send `GET /odata/Rows?$top=0`
      Then the rows have the ids `[]`
      And `stream.destroyed` gives `true`

    Scenario Outline: An async source answers <query> as a list does
      Given a web app
      And it serves `odata({ Customers, Orders: { ...Orders, rows: () => Readable.from(orders) } })` at /odata
      When I send `GET /odata/Orders?$count=true&$filter=total gt 9&<query>`
      Then the rows have the ids `<ids>`
      And `response.json['@odata.count']` gives `4`

      Examples:
        | query                       | ids          |
        | $skip=1&$top=2              | [11, 12]     |
        | $orderby=total desc&$skip=1 | [13, 12, 10] |

    Example: A stream is closed when its caller hangs up
      Given `stream` is `new Readable({ objectMode: true, read: () => log.push('waiting') })`
      And a web app
      And it serves `odata({ Rows: entitySet(() => stream, { key: 'id', properties: { id: types.int32() } }) })` at /odata
      And it is listening
      And `caller` is `new AbortController()`
      When I await `void fetch(address + '/odata/Rows', { signal: caller.signal }).catch(() => {})`
      Then `log` soon gives `['waiting']`
      When I await `caller.abort()`
      Then `stream.destroyed` soon gives `true`
      And `hidden` gives `[]`

  Rule: The service describes itself

    Example: The service document lists the sets
      When I send `GET /odata`
      Then `response.json.value` gives `[{ name: 'Customers', kind: 'EntitySet', url: 'Customers' }, { name: 'Orders', kind: 'EntitySet', url: 'Orders' }]`

    Example: $metadata gives the types
      When I send `GET /odata/$metadata`
      Then the response is well-formed XML, with the lines:
        """xml
        <?xml version="1.0" encoding="utf-8"?>
        <edmx:Edmx xmlns:edmx="http://docs.oasis-open.org/odata/ns/edmx" Version="4.0">
          <edmx:DataServices>
            <Schema xmlns="http://docs.oasis-open.org/odata/ns/edm" Namespace="Default">
              <ComplexType Name="Customers_address">
                <Property Name="city" Type="Edm.String" Nullable="false"/>
              </ComplexType>
              <EntityType Name="Customers">
                <Key>
                  <PropertyRef Name="id"/>
                </Key>
                <Property Name="id" Type="Edm.Int32" Nullable="false"/>
                <Property Name="name" Type="Edm.String" Nullable="false"/>
                <Property Name="address" Type="Default.Customers_address"/>
                <NavigationProperty Name="orders" Type="Collection(Default.Order)"/>
              </EntityType>
              <EntityType Name="Order">
                <Key>
                  <PropertyRef Name="id"/>
                </Key>
                <Property Name="id" Type="Edm.Int32" Nullable="false"/>
                <Property Name="total" Type="Edm.Decimal" Nullable="false" Scale="variable"/>
                <NavigationProperty Name="customer" Type="Default.Customers"/>
              </EntityType>
              <EntityContainer Name="Container">
                <EntitySet Name="Customers" EntityType="Default.Customers">
                  <NavigationPropertyBinding Path="orders" Target="Orders"/>
                </EntitySet>
                <EntitySet Name="Orders" EntityType="Default.Order">
                  <NavigationPropertyBinding Path="customer" Target="Customers"/>
                </EntitySet>
              </EntityContainer>
            </Schema>
          </edmx:DataServices>
        </edmx:Edmx>
        """

    Example: The OpenAPI document has each set's routes and options
      When I send `GET /docs/json`
      Then the response is a valid OpenAPI 3.1 document
      And `Object.keys(response.json.paths).filter((path) => path.includes('Orders'))` gives `['/odata/Orders', '/odata/Orders/$count', '/odata/Orders({key})']`
      And `response.json.paths['/odata/Orders'].get.parameters.map(({ name }) => name)` gives `['$filter', '$orderby', '$top', '$skip', '$count', '$select', '$expand']`

  Rule: A published client reads from it

    Background:
      Given `client` is the published OData client

    Example: @odata/client queries, counts and fetches by key
      Given `large` is `client.newFilter().property('total').gt(50)`
      Then `await client.getEntitySet('Orders').query(client.newOptions().filter(large).orderby('total', 'asc').select('id').expand('customer($select=name)'))` gives `[{ id: 13, customer: { name: 'Ada' } }, { id: 11, customer: { name: 'Ada' } }]`
      And `await client.getEntitySet('Orders').count(large)` gives `2`
      And `(await client.getEntitySet('Customers').retrieve(2)).name` gives `'Grace'`

    Example: It shows why a query was refused
      Then `await client.getEntitySet('Orders').find({ price: 1 }).catch((error) => error.message)` gives `'$filter at position 1: Order has no property "price". Use one of: id, total, customer.'`
