Feature: REST bodies
  A body is JSON or XML, and bare or wrapped. JSON is plain, unless `json: 'wcf'` keeps the forms that a WCF service's callers know.

  Rule: The caller chooses between JSON and XML

    Background:
      Given `contract` is `defineContract('IText', { shout: { input: { text: types.string() }, output: types.string() } })`
      And `implementation` is `{ shout: ({ text }) => text.toUpperCase() }`
      And it is served at `/` over `webHttp()`

    Scenario Outline: Accept: <accept>
      When I send `POST /shout` with `{ json: 'a<b', accept: '<accept>' }`
      Then the response is 200, saying `<answer>`
      And its headers are:
        | content-type | <type>; charset=utf-8 |
        | vary         | Accept                |

      Examples:
        | accept                                  | type             | answer           |
        | */*                                     | application/json | "A<B"            |
        | application/xml                         | application/xml  | >A&lt;B</string> |
        | text/xml, */*                           | text/xml         | >A&lt;B</string> |
        | application/xml;q=0.5, application/json | application/json | "A<B"            |
        | application/json;q=0, */*               | application/xml  | >A&lt;B</string> |

    Example: A caller with no preference gets what it sent
      When I send `POST /shout` with `{ body: '<string xmlns="http://schemas.microsoft.com/2003/10/Serialization/">a</string>', 'content-type': 'text/xml' }`
      Then the response is 200, saying `<string xmlns="http://schemas.microsoft.com/2003/10/Serialization/">A</string>`

  Rule: A wrapped body holds several values by name

    Background:
      Given the contract:
        """js
        defineContract('IMaths', {
          divide: {
            name: 'Divide',
            input: { number: types.int32(), by: types.int32() },
            output: types.int32(),
            out: { rest: types.int32() },
            http: { bodyStyle: 'wrapped' },
          },
          add: { input: { a: types.int32(), b: types.int32() }, output: types.int32(), http: { bodyStyle: 'wrappedRequest' } },
        })
        """
      And `implementation` is `{ divide: ({ number, by }) => ({ result: Math.trunc(number / by), rest: number % by }), add: ({ a, b }) => a + b }`

    Scenario Outline: <binding>
      Given it is served at `/` over `<binding>`
      When I send `POST /Divide` with `{ json: { number: 17, by: 5 }, accept: '<accept>' }`
      Then the response is 200, saying `<answer>`
      When the client calls `divide({ number: 17, by: 5 })`
      Then the result is { result: 3, rest: 2 }

      Examples:
        | binding                    | accept   | answer                                                                                   |
        | webHttp()                  | */*      | {"result":3,"rest":2}                                                                    |
        | webHttp({ json: 'wcf' })   | */*      | {"DivideResult":3,"rest":2}                                                              |
        | webHttp({ format: 'xml' }) | text/xml | <DivideResponse xmlns="http://tempuri.org/"><DivideResult>3</DivideResult><rest>2</rest> |

    Example: Only the request
      Given it is served at `/` over `webHttp()`
      When I send `POST /add` with `{ json: { a: 2, b: 3 } }`
      Then the response is 200, with the JSON `5`
      When I send `POST /add` with `{ json: [2, 3] }`
      Then the response is a 400 problem, saying `The body must be an object.`

  Rule: A stream is the body itself
    Its other parameters are headers in SOAP, and a template can name them.

    Example: A file of any type goes in, and another comes out
      Given the contract:
        """js
        defineContract('IFiles', {
          convert: {
            input: { name: { type: types.string(), as: 'header' }, data: types.stream() },
            output: types.stream(),
            out: { type: { name: 'Content-Type', type: types.string(), as: 'header' } },
            http: { template: 'convert/{name}' },
          },
        })
        """
      And `implementation` is `{ convert: async ({ name, data }) => ({ result: Buffer.from(name + (await text(data))), type: 'text/csv' }) }`
      And it is served at `/` over `webHttp()`
      When I send `POST /convert/a` with `{ body: ',b', 'content-type': 'text/plain', accept: 'text/csv' }`
      Then the response is 200, saying `a,b`
      And its headers are:
        | content-type | text/csv |

  Rule: Each type has a plain form and a WCF form

    Background:
      Given `Animal` is `dataContract('Animal', { name: { name: 'Name', type: types.string() } }, { namespace: clrNamespace('Zoo') })`
      And `Dog` is `dataContract('Dog', {}, { namespace: clrNamespace('Zoo'), extends: Animal })`

    Scenario Outline: <type>
      Given `POST /echo` gives back a `value` of `<type>`, in plain JSON
      Then the JSON `<plain>` is read as `<value>`, and comes back the same
      Given `POST /echo` gives back a `value` of `<type>`, in WCF's JSON
      Then the JSON `<wcf>` is read as `<value>`, and comes back the same

      Examples:
        | type                                           | value                         | plain                        | wcf                                           |
        | types.int64()                                  | 9007199254740993n             | "9007199254740993"           | 9007199254740993                              |
        | types.decimal()                                | '1.50'                        | "1.50"                       | 1.50                                          |
        | types.double()                                 | -Infinity                     | "-Infinity"                  | -INF                                          |
        | types.nullable(types.char())                   | '7'                           | "7"                          | "7"                                           |
        | types.dateTime()                               | '2020-01-02T03:04:05.123Z'    | "2020-01-02T03:04:05.123Z"   | "\/Date(1577934245123)\/"                     |
        | types.dateTime()                               | '1970-01-01T01:00:00+01:00'   | "1970-01-01T01:00:00+01:00"  | "\/Date(0+0100)\/"                            |
        | types.dateTimeOffset()                         | '1970-01-01T01:00:00+01:00'   | "1970-01-01T01:00:00+01:00"  | {"DateTime":"\/Date(0)\/","OffsetMinutes":60} |
        | types.bytes()                                  | new Uint8Array([1, 2, 3])     | "AQID"                       | [1,2,3]                                       |
        | types.enumeration(['Buy', 'Sell'])             | 'Sell'                        | "Sell"                       | 1                                             |
        | types.enumeration(['R', 'W'], { flags: true }) | ['R', 'W']                    | ["R","W"]                    | 3                                             |
        | types.dictionary(types.boolean())              | { ['__proto__']: true }       | {"__proto__":true}           | [{"Key":"__proto__","Value":true}]            |
        | types.map(types.int32(), types.string())       | new Map([[7, 'a']])           | [{"key":7,"value":"a"}]      | [{"Key":7,"Value":"a"}]                       |
        | types.array(types.nullable(Animal))            | [{ name: 'Tom' }, null]       | [{"name":"Tom"},null]        | [{"Name":"Tom"},null]                         |
        | types.polymorphic(Animal, [Dog])               | { $type: 'Dog', name: 'Rex' } | {"$type":"Dog","name":"Rex"} | {"__type":"Dog:#Zoo","Name":"Rex"}            |
        | types.object()                                 | { $type: 'int', value: 7 }    | {"$type":"int","value":7}    | 7                                             |

    Example: A long that is sent as a number keeps its digits
      Given `POST /echo` gives back a `value` of `types.int64()`, in plain JSON
      Then the JSON `9007199254740993` is read as `9007199254740993n`, and comes back as `"9007199254740993"`

    Example: As in SOAP, a number that is left out is 0 unless it is required
      Given `POST /echo` gives back a `value` of `dataContract('Lot', { size: types.int32(), id: { type: types.int32(), required: true } })`, in plain JSON
      Then the JSON `{"id":1}` is read as `{ id: 1, size: 0 }`, and comes back as `{"id":1,"size":0}`
      And the JSON `{"size":1}` is refused, saying `value.id is missing.`

    Scenario Outline: <json> is no <type> in <dialect> JSON
      Given `POST /echo` gives back a `value` of `<type>`, in <dialect> JSON
      Then the JSON `<json>` is refused, saying `<detail>`

      Examples:
        | dialect | type                             | json                         | detail                                          |
        | plain   | types.string()                   | 7                            | value must be text.                             |
        | plain   | types.string()                   | "\ud800"                     | value holds half of a surrogate pair            |
        | plain   | types.string()                   | "a" "b"                      | character 5, where it needs the end             |
        | plain   | types.int32()                    | null                         | value is null                                   |
        | plain   | Animal                           | {"name":"a","name":"b"}      | has "name" twice                                |
        | plain   | types.object()                   | 7                            | value must say what type it is, with $type.     |
        | WCF's   | types.dateTime()                 | "2020-01-02"                 | value must be a date such as /Date(             |
        | WCF's   | types.dateTime()                 | "/Date(9999999999999999)/"   | value must be a date in the years 1 to 9999     |
        | WCF's   | types.bytes()                    | [1,256]                      | value[1] must be a whole number from 0 to 255   |
        | WCF's   | types.enumeration(['Buy'])       | 5                            | value must be one of Buy                        |
        | WCF's   | types.polymorphic(Animal, [Dog]) | {"__type":"Process:#System"} | __type that is not one of Animal:#Zoo, Dog:#Zoo |

    Example: JSON has no references, so a graph with a cycle needs XML
      Given `Link` is `dataContract('Link', () => ({ next: types.nullable(Link) }), { isReference: true })`
      And `contract` is `defineContract('IRing', { ring: { output: Link } })`
      And `implementation` is `{ ring: (_, __, link = {}) => Object.assign(link, { next: link }) }`
      And it is served at `/` over `webHttp()`
      When I send `POST /ring` with `{ accept: 'text/xml' }`
      Then the response is 200, saying `Ref="i1"`
      When I send `POST /ring`
      Then the response is a 500 problem, saying `internal error`
      And the host's log says `result.next is an object that was met before`

  Rule: Any value that is text can be in an address

    Scenario Outline: <type>
      Given `contract` is `defineContract('IEcho', { echo: { input: { a: <type>, b: <type> }, http: { method: 'GET', template: '{a}?b={b}' } } })`
      And `implementation` is `{ echo: (input) => log.push(input) }`
      And it is served at `/` over `webHttp({ json: 'wcf' })`
      When the client calls `echo({ a: <value>, b: <value> })`
      Then `log` gives `[{ a: <value>, b: <value> }]`

      Examples:
        | type                                           | value                       |
        | types.dateTime()                               | '2020-01-02T03:04:05+01:00' |
        | types.duration()                               | '-P1DT2H0.5S'               |
        | types.bytes()                                  | new Uint8Array([251, 255])  |
        | types.enumeration(['R', 'W'], { flags: true }) | ['R', 'W']                  |
        | types.nullable(types.int64())                  | 9007199254740993n           |
