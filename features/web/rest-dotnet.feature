@interop
Feature: REST beside .NET
  The peers are DataContractJsonSerializer on .NET 10, in interop/json-peer, and Mono's WCF host, in interop/mono-host.

  @dotnet
  Rule: WCF's JSON is DataContractJsonSerializer's, byte for byte

    Background:
      Given `Animal` is `dataContract('Animal', { Name: types.nullable(types.string()) }, { namespace: clrNamespace('Zoo') })`
      And `Dog` is `dataContract('Dog', { Tricks: { name: 'tricks', type: types.int32(), emitDefault: false } }, { namespace: clrNamespace('Zoo'), extends: Animal })`
      And `tagged` is `(...pairs) => pairs.map(([$type, value]) => ({ $type, value }))`

    Scenario Outline: <sample>
      Given `POST /echo` gives back a `value` of `<type>`, in WCF's JSON
      Then .NET's JSON for its sample "<sample>" is read as `<value>`, and comes back the same

      Examples:
        | sample     | type                                                  | value                                                                                                                                  |
        | text       | types.string()                                        | 'a/b "é" <\\n\u0001\u2028😀'                                                                                                            |
        | char       | types.char()                                          | 'A'                                                                                                                                    |
        | long       | types.int64()                                         | 9007199254740993n                                                                                                                      |
        | decimal    | types.decimal()                                       | '1.50'                                                                                                                                 |
        | doubles    | types.array(types.double())                           | [0.1, Infinity, -Infinity, NaN]                                                                                                        |
        | utc        | types.dateTime()                                      | '2020-01-02T03:04:05.123Z'                                                                                                             |
        | early      | types.dateTime()                                      | '0001-01-01T00:00:00Z'                                                                                                                 |
        | offset     | types.dateTimeOffset()                                | '2020-01-01T21:34:05.123-05:30'                                                                                                        |
        | span       | types.duration()                                      | 'P1DT2H3M4.5S'                                                                                                                         |
        | guid       | types.guid()                                          | '0f8fad5b-d9cb-469f-a165-70867728950e'                                                                                                 |
        | uri        | types.url()                                           | 'https://example.com/a'                                                                                                                |
        | bytes      | types.bytes()                                         | new Uint8Array([1, 2, 255])                                                                                                            |
        | enum       | types.enumeration(['Sunday', 'Monday', 'Tuesday'])    | 'Tuesday'                                                                                                                              |
        | flags      | types.enumeration(['Read', 'Write'], { flags: true }) | ['Read', 'Write']                                                                                                                      |
        | nullables  | types.array(types.nullable(types.int32()))            | [1, null]                                                                                                                              |
        | dictionary | types.dictionary(types.int32())                       | { a: 1 }                                                                                                                               |
        | map        | types.map(types.int32(), types.string())              | new Map([[7, 'a']])                                                                                                                    |
        | animals    | types.array(types.polymorphic(Animal, [Dog]))         | [{ $type: 'Animal', Name: 'Tom' }, { $type: 'Dog', Name: 'Rex', Tricks: 2 }, { $type: 'Dog', Name: null, Tricks: 0 }]                  |
        | objects    | types.array(types.object([Dog]))                      | tagged(['int', 1], ['long', 5000000000n], ['decimal', '1.5'], ['string', 'a'], ['boolean', true], ['Dog', { Name: 'Rex', Tricks: 2 }]) |

  @dotnet
  Rule: Where a value has several spellings, .NET reads Keelson's

    Scenario Outline: <sample>
      Given `POST /echo` gives back a `value` of `<type>`, in WCF's JSON
      Then .NET reads the answer to `<json>` as its sample "<sample>"

      Examples:
        | sample | type             | json                         |
        | local  | types.dateTime() | "/Date(1577934245123+0100)/" |
        | large  | types.double()   | 1E+21                        |

  @mono
  Rule: The typed client calls a WCF host

    Background:
      Given `Stock` is `dataContract('Stock', { Symbol: types.string(), Price: types.decimal(), Listed: types.dateTime() }, { namespace: clrNamespace('Market') })`
      And the contract:
        """js
        defineContract('IStocks', {
          Find: { input: { symbol: types.string() }, output: Stock, http: { method: 'GET', template: '/Stock/{symbol}' } },
          FindXml: { input: { symbol: types.string() }, output: Stock, http: { method: 'GET', template: '/Xml/{symbol}', format: 'xml' } },
          Add: { input: { a: types.int32(), b: types.int32() }, output: types.int32(), http: { method: 'GET', bodyStyle: 'wrappedResponse' } },
          Double: { input: { stock: Stock }, output: Stock },
        })
        """
      And Mono serves its stocks over WebHttpBinding, which is `webHttp({ json: 'wcf' })` here

    Scenario Outline: <call>
      When the client calls `<call>`
      Then the result is <result>

      Examples:
        | call                                                                              | result                                                            |
        | Find({ symbol: 'MSFT' })                                                          | { Symbol: 'MSFT', Price: '1.50', Listed: '1986-03-13T14:30:00Z' } |
        | FindXml({ symbol: 'MSFT' })                                                       | { Symbol: 'MSFT', Price: '1.50', Listed: '1986-03-13T14:30:00Z' } |
        | Add({ a: 2, b: 3 })                                                               | 5                                                                 |
        | Double({ stock: { Symbol: 'A', Price: '1.25', Listed: '2020-01-02T03:04:05Z' } }) | { Symbol: 'A', Price: '2.50', Listed: '2020-01-02T03:04:05Z' }    |
