Feature: Data contracts
  A data contract describes a class as .NET's DataContractSerializer writes it. Its values are plain objects.

  In the XML below, `i` is XML Schema instance, `z` is .NET's serialization namespace, and namespace declarations are left out.

  Rule: No value loses anything

    Scenario Outline: <value> as <type>
      Given a service echoes `<type>`
      Then `<value>` travels as `<xml>`

      Examples:
        | type                                                           | value                                  | xml                                                                           |
        | types.int64()                                                  | -9223372036854775808n                  | -9223372036854775808                                                          |
        | types.uint64()                                                 | 18446744073709551615n                  | 18446744073709551615                                                          |
        | types.uint32()                                                 | 4294967295                             | 4294967295                                                                    |
        | types.int8()                                                   | -128                                   | -128                                                                          |
        | types.decimal()                                                | '79228162514264337593543950335'        | 79228162514264337593543950335                                                 |
        | types.decimal()                                                | '1.50'                                 | 1.50                                                                          |
        | types.double()                                                 | -Infinity                              | -INF                                                                          |
        | types.double()                                                 | -0                                     | -0                                                                            |
        | types.float()                                                  | 0.1                                    | 0.1                                                                           |
        | types.boolean()                                                | false                                  | false                                                                         |
        | types.char()                                                   | 'A'                                    | 65                                                                            |
        | types.dateTime()                                               | '2020-01-02T03:04:05.1234567Z'         | 2020-01-02T03:04:05.1234567Z                                                  |
        | types.dateTime()                                               | '2020-01-02T03:04:05'                  | 2020-01-02T03:04:05                                                           |
        | types.dateTimeOffset()                                         | '2020-01-01T01:00:00.5+05:30'          | <DateTime>2019-12-31T19:30:00.5Z</DateTime><OffsetMinutes>330</OffsetMinutes> |
        | types.duration()                                               | 'P1DT2H3M4.5S'                         | P1DT2H3M4.5S                                                                  |
        | types.guid()                                                   | '0f8fad5b-d9cb-469f-a165-70867728950e' | 0f8fad5b-d9cb-469f-a165-70867728950e                                          |
        | types.bytes()                                                  | Uint8Array.of(0, 255, 16)              | AP8Q                                                                          |
        | types.string()                                                 | ' <a>&amp;\r\u0001😀 '                  | …&lt;a&gt;&amp;amp;&#xD;&#x1;😀…                                               |
        | types.xml()                                                    | 'a<b c="1">d</b>'                      | a<b c="1">d</b>                                                               |
        | types.enumeration(['Red', 'Green'])                            | 'Green'                                | Green                                                                         |
        | types.enumeration({ Read: 1, Write: 2 }, { flags: true })      | ['Read', 'Write']                      | Read Write                                                                    |
        | types.array(types.int32())                                     | [1, 2]                                 | <int>1</int><int>2</int>                                                      |
        | types.array(types.nullable(types.string()))                    | ['a', null]                            | <string>a</string><string i:nil="true"/>                                      |
        | types.array(types.string(), { name: 'Tags', itemName: 'Tag' }) | ['a']                                  | <Tag>a</Tag>                                                                  |
        | types.dictionary(types.int32())                                | { a: 1 }                               | <KeyValueOfstringint><Key>a</Key><Value>1</Value></KeyValueOfstringint>       |
        | types.map(types.int32(), types.string())                       | new Map([[1, 'a']])                    | <KeyValueOfintstring><Key>1</Key><Value>a</Value></KeyValueOfintstring>       |
        | types.record({ b: types.int32(), a: types.int32() })           | { b: 1, a: 2 }                         | <a>2</a><b>1</b>                                                              |

  Rule: Members go in .NET's order: the base's, then by name, then by `order`

    Example: Names are compared by code unit, not by locale
      Given `Entity` is `dataContract('Entity', { Id: types.int32() })`
      And `Item` is:
        """js
        dataContract('Item', {
          A: { type: types.int32(), order: 0 },
          b: types.int32(),
          _u: types.int32(),
          count: { type: types.int32(), name: 'C' },
        }, { extends: Entity })
        """
      And a service echoes `Item`
      Then `{ Id: 1, count: 2, _u: 3, b: 4, A: 5 }` travels as `<Id>1</Id><C>2</C><_u>3</_u><b>4</b><A>5</A>`

  Rule: An absent member is null or .NET's default, unless it is required

    Background:
      Given `Person` is:
        """js
        dataContract('Person', {
          Age: types.int32(),
          Id: { type: types.int32(), required: true },
          Name: types.nullable(types.string()),
          Note: { type: types.nullable(types.string()), emitDefault: false },
        })
        """
      And a service echoes `Person`

    Example: Null is sent as nil, or is left out
      Then `{ Age: 36, Id: 1, Name: null, Note: null }` travels as `<Age>36</Age><Id>1</Id><Name i:nil="true"/>`

    Example: Only the required member is sent
      Then `<Id>1</Id>` arrives as `{ Age: 0, Id: 1, Name: null, Note: null }`

    Example: Members out of order are read, where WCF would lose one
      Then `<Name>Ada</Name><Id>1</Id><Age>36</Age>` arrives as `{ Age: 36, Id: 1, Name: 'Ada', Note: null }`

    Scenario Outline: <problem> is refused
      Then `<xml>` is refused, saying `<message>`

      Examples:
        | problem                    | xml                                   | message                                                           |
        | A missing required member  | <Age>36</Age>                         | value.Id is missing                                               |
        | Nil for an int             | <Id i:nil="true"/>                    | value.Id is null, which its type does not allow                   |
        | A number that is too large | <Id>2147483648</Id>                   | value.Id must be a whole number                                   |
        | A member given twice       | <Id>1</Id><Id>2</Id>                  | value.Id is given twice                                           |
        | Elements in place of text  | <Id><b>1</b></Id>                     | value.Id must be text, not elements                               |
        | Text in place of members   | Ada                                   | value must be elements, not text                                  |
        | The wrong namespace        | <Id>1</Id><Age xmlns="urn:x">36</Age> | value.Age is in the namespace "urn:x", but the contract has it in |

  Rule: Enums and collections are checked as .NET checks them

    Scenario Outline: <xml> is no <type>
      Given a service echoes `<type>`
      Then `<xml>` is refused, saying `<message>`

      Examples:
        | type                                                               | xml                                                                    | message                                  |
        | types.enumeration(['Red', 'Green'])                                | red                                                                    | must be one of Red, Green                |
        | types.enumeration(['Red', 'Green'])                                | 1                                                                      | must be one of Red, Green                |
        | types.array(types.int32())                                         | <long>1</long>                                                         | value[0] is the element                  |
        | types.dictionary(types.int32(), { name: 'Counts', itemName: 'E' }) | <E><Key>a</Key><Value>1</Value></E><E><Key>a</Key><Value>2</Value></E> | value[1] has the key of an earlier entry |

    Example: A key is only a key
      Given a service echoes `types.dictionary(types.int32())`
      Then `JSON.parse('{ "__proto__": 1 }')` travels as `…<Key>__proto__</Key>…`

  Rule: A subtype must be a known type, and `$type` names it

    Background:
      Given `Animal` is `dataContract('Animal', { Name: types.string() })`
      And `Dog` is `dataContract('Dog', { Tricks: types.int32() }, { extends: Animal })`

    Example: A list of a base class
      Given a service echoes `types.array(types.polymorphic(Animal, [Dog]))`
      Then `[{ $type: 'Dog', Name: 'Rex', Tricks: 2 }, { $type: 'Animal', Name: 'Tom' }]` travels as:
        """xml
        <Animal i:type="Dog"><Name>Rex</Name><Tricks>2</Tricks></Animal>
        <Animal><Name>Tom</Name></Animal>
        """

    Example: What C# declares as object
      Given a service echoes `types.array(types.object([Dog]))`
      Then `[{ $type: 'long', value: 5n }, { $type: 'Dog', value: { Name: 'Rex', Tricks: 2 } }]` travels as:
        """xml
        <anyType i:type="long">5</anyType>
        <anyType i:type="Dog"><Name>Rex</Name><Tricks>2</Tricks></anyType>
        """

    Example: A type that is not known is refused, and not cut down to its base
      Given a service echoes `types.array(Animal)`
      Then `<Animal i:type="Dog"><Name>Rex</Name></Animal>` is refused, saying `which is not a known type (see types.polymorphic)`
      When the client calls `echo({ value: [{ $type: 'Dog', Name: 'Rex', Tricks: 2 }] })`
      Then it fails with "invalid-argument", saying `value[0] has a $type that is not Animal or a known type`

  Rule: With `isReference`, an object that is met twice is sent once

    Background:
      Given `ring` is `(() => { const a = { Id: 1 }; a.Next = { Id: 2, Next: a }; return a; })()`

    Example: A cycle
      Given `Link` is `dataContract('Link', () => ({ Id: types.int32(), Next: types.nullable(Link) }), { isReference: true })`
      And a service echoes `types.array(Link)`
      Then `[ring]` travels as `<Link z:Id="i1"><Id>1</Id><Next z:Id="i2"><Id>2</Id><Next z:Ref="i1"/></Next></Link>`
      And `client.echo({ value: [ring] }).then(([link]) => link.Next.Next === link)` gives `true`
      And `<Link z:Ref="i9"/>` is refused, saying `refers to "i9", which is no earlier object`

    Example: A cycle without it
      Given `Link` is `dataContract('Link', () => ({ Id: types.int32(), Next: types.nullable(Link) }))`
      And a service echoes `Link`
      When the client calls `echo({ value: ring })`
      Then it fails with "invalid-argument", saying `value.Next.Next…If it holds a cycle, give Link isReference`

  Rule: Members that the contract lacks go back with the value

    Background:
      Given `Newer` is `dataContract('Order', { Id: types.int32(), Gift: types.array(types.string()), Total: types.int32() })`
      And `implementation` is `{ raise: ({ order }) => ({ ...order, Total: order.Total + 1 }) }`
      And `contractOf` is `(Order) => defineContract('IOrders', { raise: { input: { order: Order }, output: Order } })`

    Example: An older service keeps a newer client's member
      Given `contract` is `contractOf(dataContract('Order', { Id: types.int32(), Total: types.int32() }))`
      And a host serves it over `netTcp({ security: 'none' })`
      When I await `connect(contractOf(Newer), endpoint).raise({ order: { Id: 1, Gift: ['bow'], Total: 9 } })`
      Then the result is { Id: 1, Gift: ['bow'], Total: 10 }

    Example: Unless it is told not to
      Given `contract` is `contractOf(dataContract('Order', { Id: types.int32(), Total: types.int32() }, { keepUnknown: false }))`
      And a host serves it over `netTcp({ security: 'none' })`
      When I await `connect(contractOf(Newer), endpoint).raise({ order: { Id: 1, Gift: ['bow'], Total: 9 } })`
      Then it fails with "invalid-message", saying `the reply does not fit the contract: result.Gift is missing`

  Rule: Schemas that are not .NET's can have attributes, bare lists and text content

    Example: A price with its currency
      Given `Price` is `dataContract('Price', { currency: { type: types.string(), as: 'attribute' }, amount: { type: types.decimal(), as: 'content' } })`
      And a service echoes `dataContract('Offer', { Price: { type: types.array(Price), as: 'repeated' } })`
      Then `{ Price: [{ currency: 'EUR', amount: '9.50' }, { currency: 'GBP', amount: '8' }] }` travels as:
        """xml
        <Price currency="EUR">9.50</Price>
        <Price currency="GBP">8</Price>
        """

  Rule: Each type also checks values and has a JSON form, as the types of settings do

    Scenario Outline: <type>
      Given `Animal` is `dataContract('Animal', { Born: types.int64() })`
      And `type` is `<type>`
      Then `type.toJson(<value>)` gives `<json>`
      And `type.fromJson(<json>).value` gives `<value>`
      And `type.check(<value>).value` gives `<value>`
      And `type.check(true).issues.length` gives `1`

      Examples:
        | type                                     | value                                        | json                                          |
        | Animal                                   | { Born: 9007199254740993n }                  | { Born: '9007199254740993' }                  |
        | types.polymorphic(Animal, [])            | { $type: 'Animal', Born: 9007199254740993n } | { $type: 'Animal', Born: '9007199254740993' } |
        | types.object()                           | { $type: 'int', value: 1 }                   | { $type: 'int', value: 1 }                    |
        | types.map(types.int32(), types.string()) | new Map([[1, 'a']])                          | [{ key: 1, value: 'a' }]                      |
        | types.uint64()                           | 18446744073709551615n                        | '18446744073709551615'                        |
        | types.xml()                              | '<a/>'                                       | '<a/>'                                        |
