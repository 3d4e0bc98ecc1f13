Feature: Contracts
  Names, namespaces and actions follow WCF's defaults, so a contract that mirrors a C# interface meets it on the wire.

  Rule: The action is the namespace, the contract's name and the operation's name

    Scenario Outline: <case>
      Given `contract` is `defineContract('IClock', { tick: <operation> }, <options>)`
      And `implementation` is `{ tick() {} }`
      And a host serves it over `basicHttp()`
      When the action "<action>" is posted with the body:
        """xml
        <<element> xmlns="<namespace>"/>
        """
      Then the answer is 200, with `<<element>Response`

      Examples:
        | case                        | operation              | options                   | action                         | element | namespace           |
        | The defaults                | {}                     | {}                        | http://tempuri.org/IClock/tick | tick    | http://tempuri.org/ |
        | A name for the wire         | { name: 'Tick' }       | {}                        | http://tempuri.org/IClock/Tick | Tick    | http://tempuri.org/ |
        | A namespace                 | {}                     | { namespace: 'urn:shop' } | urn:shop/IClock/tick           | tick    | urn:shop            |
        | No namespace                | {}                     | { namespace: '' }         | urn:IClock/tick                | tick    |                     |
        | An action of its own        | { action: 'urn:tock' } | {}                        | urn:tock                       | tick    | http://tempuri.org/ |
        | No action: the body decides | { action: '' }         | {}                        |                                | tick    | http://tempuri.org/ |

    Example: Overloads have distinct names on the wire
      Given the contract:
        """js
        defineContract('ICalculator', {
          addInts: { name: 'AddInt', input: { a: types.int32(), b: types.int32() }, output: types.int32() },
          addDoubles: { name: 'AddDouble', input: { a: types.double(), b: types.double() }, output: types.double() },
        })
        """
      And `implementation` is `{ addInts: ({ a, b }) => a + b, addDoubles: ({ a, b }) => a + b }`
      And a host serves it over `wsHttp()`
      And a client connects
      Then `client.addInts({ a: 1, b: 2 })` gives `3`
      And `client.addDoubles({ a: 1.5, b: 2 })` gives `3.5`

  Rule: An inherited operation keeps its own contract's action

    Example: A client of the base contract calls a host of the derived one
      Given `base` is `defineContract('IPing', { ping: { output: types.string() } }, { namespace: 'urn:base' })`
      And `contract` is `defineContract('IShop', { stock: { output: types.int32() } }, { extends: [base] })`
      And `implementation` is `{ ping: () => 'pong', stock: () => 12 }`
      And a host serves it over `basicHttp()`
      Then `connect(base, endpoint).ping()` gives `'pong'`
      And `connect(contract, endpoint).stock()` gives `12`

  Rule: Out and ref parameters come back beside the result

    Background:
      Given the contract:
        """js
        defineContract('IMaths', {
          divide: {
            input: { a: types.int32(), b: types.int32(), calls: types.int32() },
            output: types.int32(),
            out: { calls: types.int32(), remainder: types.int32() },
          },
        })
        """
      And `implementation` is `{ divide: ({ a, b, calls }) => ({ result: Math.trunc(a / b), remainder: a % b, calls: calls + 1 }) }`
      And a host serves it over `basicHttp()`

    Example: The caller gets one object
      When the client calls `divide({ a: 17, b: 5, calls: 0 })`
      Then the result is { result: 3, calls: 1, remainder: 2 }

    Example: On the wire they follow the result
      When the action "http://tempuri.org/IMaths/divide" is posted with the body:
        """xml
        <divide xmlns="http://tempuri.org/"><a>17</a><b>5</b><calls>0</calls></divide>
        """
      Then the answer is 200, with `<divideResult>3</divideResult><calls>1</calls><remainder>2</remainder>`

  Rule: A parameter can travel as a header, and the wrapper can be renamed or dropped, as in a MessageContract

    Background:
      Given the contract:
        """js
        defineContract('IFiles', {
          store: {
            wrapper: { name: 'StoreRequest' },
            input: { Name: { type: types.string(), as: 'header', mustUnderstand: true }, Data: types.bytes() },
            replyWrapper: false,
            out: { Version: { type: types.int32(), as: 'header' }, Receipt: types.string() },
          },
        })
        """
      And `implementation` is `{ store: ({ Name, Data }) => ({ Version: 2, Receipt: Name + ': ' + Data.length + ' bytes' }) }`
      And a host serves it over `basicHttp()`

    Example: Code sees no difference
      When the client calls `store({ Name: 'a.txt', Data: new Uint8Array(3) })`
      Then the result is { Version: 2, Receipt: 'a.txt: 3 bytes' }

    Example: The XML does
      When this is posted with `{ 'content-type': 'text/xml', soapaction: 'http://tempuri.org/IFiles/store' }`:
        """xml
        <s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/" xmlns="http://tempuri.org/">
          <s:Header><Name s:mustUnderstand="1">a.txt</Name></s:Header>
          <s:Body><StoreRequest><Data>AAAA</Data></StoreRequest></s:Body>
        </s:Envelope>
        """
      Then the answer is 200, with:
        """xml
        <s:Header><Version xmlns="http://tempuri.org/">2</Version></s:Header>
        <s:Body…><Receipt xmlns="http://tempuri.org/">a.txt: 3 bytes</Receipt></s:Body>
        """

  Rule: A mistake is an error when the contract is defined

    Scenario Outline: <mistake>
      When I await `defineContract('IShop', <operations>)`
      Then it fails with "invalid-contract", saying `<message>`

      Examples:
        | mistake                                    | operations                                                | message                                                     |
        | Two overloads with one name                | { a: { name: 'Add' }, b: { name: 'Add' } }                | two operations with the name "Add": a and b.                |
        | Two operations with one action             | { a: { action: 'urn:x' }, b: { action: 'urn:x' } }        | two operations with the action "urn:x"                      |
        | One-way with an output                     | { a: { oneWay: true, output: types.int32() } }            | IShop.a is one-way, so it cannot have an output or a fault. |
        | One-way with a fault                       | { a: { oneWay: true, faults: [types.string()] } }         | IShop.a is one-way, so it cannot have an output or a fault. |
        | A type that was not called                 | { a: { input: { id: types.int32 } } }                     | IShop.a.id needs a type…call the function.                  |
        | One type for all the input                 | { a: { input: types.int32() } }                           | IShop.a needs named members.                                |
        | A misspelt option                          | { a: { oneway: true } }                                   | IShop.a has no option "oneway".                             |
        | A name that XML forbids                    | { a: { name: 'Add two' } }                                | cannot have the name "Add two"                              |
        | A line break in an action                  | { a: { action: 'urn:a' + String.fromCharCode(10) } }      | cannot have the action                                      |
        | A key that would make the client a promise | { then: {} }                                              | a key that JavaScript reserves                              |
        | A stream beside another parameter          | { a: { input: { s: types.stream(), n: types.int32() } } } | it must be alone in the body. Send the others as headers.   |
        | A stream inside a type                     | { a: { output: types.array(types.stream()) } }            | has a stream inside another type                            |
        | A schema with no XML form                  | { a: { output: z.string() } }                             | needs a type with an XML form                               |

    Example: An implementation lacks an operation
      Given `contract` is `defineContract('IShop', { buy: {}, sell: {} })`
      And `implementation` is `{ buy() {} }`
      When a host serves it over `inMemory()`
      Then it fails with "invalid-options", saying `The implementation of IShop lacks sell.`
