Feature: Importing a WSDL
  `importService`, in `@keelson/services/import`, turns a WSDL into a TypeScript module with the types, the contracts and
  `endpoints`. It is what `keelson service import` runs.

  In these scenarios `imported` is its result, and the code is saved as `contracts.ts` and loaded as `generated`. The shop's
  WSDL has the contract `IShop`, whose operation `Order` takes and gives a `tns:Item`, at the endpoint `Main`.

  Rule: The generated code calls the service that the WSDL describes

    Example: Every kind of type, with code of your own in a separate file
      Given `Animal` is `dataContract('Animal', { Name: types.string() }, { namespace: clrNamespace('Zoo') })`
      And `Dog` is `dataContract('Dog', { Tricks: types.int32() }, { namespace: clrNamespace('Pets'), extends: Animal })`
      And `Link` is `dataContract('Link', () => ({ Next: types.nullable(Link) }), { isReference: true })`
      And `ring` is `((link) => Object.assign(link, { Next: link }))({})`
      And `point` is `dataContract('point', { Y: { type: types.int32(), order: 1 }, X: { type: types.int32(), order: 2, emitDefault: false } })`
      And `Price` is:
        """js
        dataContract('Price', {
          currency: { type: types.string(), as: 'attribute' },
          source: { type: types.nullable(types.string()), as: 'attribute', namespace: 'urn:audit' },
          value: { type: types.decimal(), as: 'content' },
        })
        """
      And `Post` is `dataContract('Post', { Title: { type: types.string(), namespace: 'urn:text' }, Tag: { type: types.array(types.string()), as: 'repeated' } })`
      And a service with metadata has an operation that echoes each of these:
        | type                                                                                  | value                                              |
        | types.string()                                                                        | 'a < b & "c"'                                      |
        | types.nullable(types.int32())                                                         | null                                               |
        | types.boolean()                                                                       | true                                               |
        | types.int8()                                                                          | -128                                               |
        | types.uint8()                                                                         | 255                                                |
        | types.int16()                                                                         | -32768                                             |
        | types.uint16()                                                                        | 65535                                              |
        | types.uint32()                                                                        | 4294967295                                         |
        | types.int64()                                                                         | 9007199254740993n                                  |
        | types.uint64()                                                                        | 18446744073709551615n                              |
        | types.float()                                                                         | 0.1                                                |
        | types.double()                                                                        | -Infinity                                          |
        | types.decimal()                                                                       | '1.50'                                             |
        | types.char()                                                                          | 'A'                                                |
        | types.dateTime()                                                                      | '2020-03-04T05:06:07.1234567Z'                     |
        | types.dateTimeOffset()                                                                | '2020-03-04T05:06:07+02:00'                        |
        | types.duration()                                                                      | 'P1DT2H3M4.5S'                                     |
        | types.guid()                                                                          | '0f8fad5b-d9cb-469f-a165-70867728950e'             |
        | types.url()                                                                           | 'https://example.com/a'                            |
        | types.bytes()                                                                         | new Uint8Array([0, 255])                           |
        | types.xml()                                                                           | '<note xmlns="urn:n">Hi</note>'                    |
        | types.enumeration({ Low: 1, High: 5 }, { name: 'Level' })                             | 'High'                                             |
        | types.enumeration(['Read', 'Write'], { name: 'Access', flags: true })                 | ['Read', 'Write']                                  |
        | types.array(types.nullable(types.int32()))                                            | [1, null]                                          |
        | types.array(types.array(types.string()))                                              | [['a'], []]                                        |
        | types.array(types.string(), { name: 'Tags', itemName: 'Tag' })                        | ['new']                                            |
        | types.dictionary(types.int32())                                                       | { apples: 3 }                                      |
        | types.map(types.int32(), Dog, { name: 'Kennel', keyName: 'Pen', valueName: 'Guest' }) | new Map([[7, { Name: 'Rex', Tricks: 2 }]])         |
        | types.record({ Low: types.int32() })                                                  | { Low: 1 }                                         |
        | types.polymorphic(Animal, [Dog])                                                      | { $type: 'Dog', Name: 'Rex', Tricks: 2 }           |
        | types.object()                                                                        | { $type: 'long', value: 7n }                       |
        | types.object([point])                                                                 | { $type: 'point', value: { X: 0, Y: 2 } }          |
        | Link                                                                                  | ring                                               |
        | Price                                                                                 | { currency: 'EUR', source: 'till', value: '9.90' } |
        | Post                                                                                  | { Title: 'Hi', Tag: ['a', 'b'] }                   |
      And the file "mine.ts":
        """ts
        import { connect, defineContract, types } from '@keelson/services';
        import { Dog, endpoints, IEcho, type Level } from './contracts.js';

        const IMore = defineContract('IMore', { adopt: { output: types.array(Dog) } }, { extends: [IEcho] });
        const client = connect(IMore, endpoints.BasicHttpBinding_IEcho);

        export const dogs: Dog[] = await client.adopt();
        export const count: bigint = await client.echo9({ value: 1n });
        export const level: Level = await client.echo22({ value: 'Low' });
        // @ts-expect-error There is no such level.
        await client.echo22({ value: 'Middle' });
        """
      When I import `endpoint.address`
      Then the import has no warnings
      And each value arrives and comes back unchanged through the generated code
      And "mine.ts" compiles under strict TypeScript

    Scenario Outline: Every style of call, over <binding>
      Given `SoldOut` is `dataContract('SoldOut', { Left: types.int32() })`
      And the contract:
        """js
        defineContract('IShop', {
          order: { name: 'Order', input: { count: types.int32() }, faults: [SoldOut, types.string(), { type: types.int32(), name: 'Closed', namespace: 'urn:hours' }] },
          notify: { name: 'Notify', input: { text: types.string() }, oneWay: true },
          divide: { input: { a: types.int32(), b: types.int32() }, output: types.int32(), out: { remainder: types.int32() } },
          double: { input: { count: types.int32() }, out: { count: types.int32() } },
          stamp: {
            input: { Desk: { type: types.string(), as: 'header' }, text: types.string() },
            out: { Trace: { type: types.string(), as: 'header', namespace: 'urn:audit' } },
            wrapper: { name: 'StampRequest', namespace: 'urn:messages' },
          },
          shout: { action: 'urn:shout', input: { text: types.string() }, output: types.string(), wrapper: false, replyWrapper: false },
          copy: { input: { file: types.stream() }, output: types.stream() },
        }, { namespace: 'urn:shop', extends: [defineContract('IPing', { ping: { output: types.string() } })] })
        """
      And the implementation:
        """js
        {
          order({ count }) {
            throw new Fault('No.', [{ type: SoldOut, detail: { Left: 2 } }, { type: types.string(), detail: 'Why?' }, { type: types.int32(), detail: 9 }][count]);
          },
          notify: ({ text }) => log.push(text),
          divide: ({ a, b }) => ({ result: Math.floor(a / b), remainder: a % b }),
          double: ({ count }) => ({ count: count * 2 }),
          stamp: ({ Desk, text }) => ({ Trace: `${text} from ${Desk}` }),
          shout: ({ text }) => text.toUpperCase(),
          copy: ({ file }) => file,
          ping: () => 'pong',
        }
        """
      And a host serves it over `<binding>` with `{ metadata: true }`
      When I import `endpoint.address`
      And `client` is `connect(generated.IShop, Object.values(generated.endpoints)[0])`
      Then `client.order({ count: 0 }).catch((error) => Fault.is(error, generated.SoldOut) && error.detail)` gives `{ Left: 2 }`
      And `client.order({ count: 1 }).catch((error) => Fault.is(error, types.string()) && error.detail)` gives `'Why?'`
      And `client.order({ count: 2 }).catch((error) => Fault.is(error, generated.Closed) && error.detail)` gives `{ value: 9 }`
      And `client.notify({ text: 'ready' }).then(() => generated.IShop.operations.notify.oneWay)` gives `true`
      And `log` soon gives `['ready']`
      And `client.divide({ a: 7, b: 2 })` gives `{ result: 3, remainder: 1 }`
      And `client.double({ count: 4 })` gives `{ count: 8 }`
      And `client.stamp({ Desk: 'London', text: 'Hi' })` gives `{ Trace: 'Hi from London' }`
      And `client.shout({ text: 'hi' })` gives `'HI'`
      And `text(await client.copy({ file: Buffer.from('abc') }))` gives `'abc'`
      And `client.ping()` gives `'pong'`

      Examples:
        | binding     |
        | basicHttp() |
        | wsHttp()    |

    Example: Callbacks
      Given `asker` is `defineContract('IAsker', { confirm: { name: 'Confirm', input: { text: types.string() }, output: types.boolean() } })`
      And `contract` is `defineContract('IShop', { order: { output: types.boolean() } }, { callback: asker })`
      And `implementation` is `{ order: (_, { callback }) => callback.confirm({ text: 'Sure?' }) }`
      And a host serves it over `netTcp({ security: 'none' })` with `{ concurrency: 'multiple', metadata: { mex: ['net.tcp://127.0.0.1:0/service/mex'] } }`
      When I import `endpoint.address + '/mex'`
      Then `connect(generated.IShop, generated.endpoints.NetTcpBinding_IShop, { callbacks: { confirm: ({ text }) => text === 'Sure?' } }).order()` gives `true`

    Example: A contract that needs a session
      Given `contract` is `defineContract('IShop', { order: {} }, { session: 'required' })`
      And `implementation` is `{ order() {} }`
      And a host serves it over `wsDualHttp()` with `{ metadata: true }`
      When I import `endpoint.address`
      Then the generated code has `export const IShop = defineContract("IShop", { order: {} }, { session: "required" });`

  Rule: Schemas and messages that .NET did not write are typed too

    Scenario Outline: <case>
      Given the shop's WSDL "shop.wsdl" has the schema `<schema>`
      When I import `'shop.wsdl'`
      Then the generated code has `<code>`
      And the import has no warnings

      Examples:
        | case                | schema                                                                                                                                                          | code                                                     |
        | A choice            | <xs:complexType name="Item"><xs:choice><xs:element name="a" type="xs:int"/><xs:element name="b" type="xs:date"/></xs:choice></xs:complexType>                   | interface Item { a: number \| null; b: string \| null; } |
        | A group             | <xs:group name="G"><xs:all><xs:element name="a" type="xs:long"/></xs:all></xs:group><xs:complexType name="Item"><xs:group ref="tns:G"/></xs:complexType>        | interface Item { a: bigint; }                            |
        | A type with no name | <xs:complexType name="Item"><xs:all><xs:element name="size"><xs:complexType><xs:attribute name="unit"/></xs:complexType></xs:element></xs:all></xs:complexType> | interface Item_size { unit: string \| null; }            |
        | A list of itself    | <xs:complexType name="Item"><xs:sequence><xs:element name="part" type="tns:Item" maxOccurs="9"/></xs:sequence></xs:complexType>                                 | interface Item { part: Item[]; }                         |
        | A restriction       | <xs:simpleType name="Item"><xs:restriction base="xs:int"><xs:minInclusive value="1"/></xs:restriction></xs:simpleType>                                          | item: { type: types.int32(), required: true }            |

    Example: The RPC style, with operations that share a name and an action
      Given the WSDL "rpc.wsdl" defines:
        """xml
        <wsdl:message name="One"><wsdl:part name="a" type="xs:int"/></wsdl:message>
        <wsdl:message name="Two"><wsdl:part name="a" type="xs:int"/><wsdl:part name="b" type="xs:int"/></wsdl:message>
        <wsdl:message name="Sum"><wsdl:part name="sum" type="xs:int"/></wsdl:message>
        <wsdl:portType name="Sums">
          <wsdl:operation name="add"><wsdl:input message="tns:Two"/><wsdl:output message="tns:Sum"/></wsdl:operation>
          <wsdl:operation name="negate"><wsdl:input message="tns:One"/></wsdl:operation>
          <wsdl:operation name="negate"><wsdl:input message="tns:Two"/></wsdl:operation>
        </wsdl:portType>
        <wsdl:binding name="Sums" type="tns:Sums">
          <soap:binding style="rpc"/>
          <wsdl:operation name="add"><soap:operation soapAction="urn:sums"/><wsdl:input><soap:body namespace="urn:rpc"/></wsdl:input></wsdl:operation>
          <wsdl:operation name="negate"><soap:operation soapAction="urn:sums"/></wsdl:operation>
          <wsdl:operation name="negate"><soap:operation soapAction="urn:both"/><wsdl:input><soap:body use="encoded"/></wsdl:input></wsdl:operation>
        </wsdl:binding>
        """
      When I import `'rpc.wsdl'`
      Then the import warns `"Sums" shares the action "urn:sums" among operations, so they are sent with none.`
      And the import warns `"Sums" uses SOAP encoding, which Keelson lacks.`
      Given `contract` is `generated.Sums`
      And `implementation` is `{ add: ({ a, b }) => a + b, negate() {}, negate_: ({ a, b }) => log.push(-a, -b) }`
      And a host serves it over `basicHttp()`
      When the action "" is posted with the body:
        """xml
        <r:add xmlns:r="urn:rpc"><a>2</a><b>3</b></r:add>
        """
      Then the answer is 200, with `>5</sum>`
      When the action "urn:both" is posted with the body:
        """xml
        <r:negate xmlns:r="urn:shop"><a>2</a><b>3</b></r:negate>
        """
      Then `log` soon gives `[-2, -3]`

  Rule: What cannot be typed becomes raw XML, with a warning

    Scenario Outline: A type that <reason>
      Given the shop's WSDL "shop.wsdl" has the schema `<xs:complexType name="Item"><content></xs:complexType>`
      When I import `'shop.wsdl'`
      Then the import warns `"Item" <reason>, so it is raw XML.`
      And the generated code has `input: { item: types.xml() }`

      Examples:
        | reason                                  | content                                                                           |
        | may hold any element                    | <xs:sequence><xs:any/></xs:sequence>                                              |
        | repeats several elements in any order   | <xs:choice maxOccurs="9"><xs:element name="a"/><xs:element name="b"/></xs:choice> |
        | has one element in two places           | <xs:sequence><xs:element name="a"/><xs:element name="a"/></xs:sequence>           |
        | mixes text and elements                 | <xs:complexContent mixed="true"/>                                                 |
        | refers to an element that no schema has | <xs:sequence><xs:element ref="tns:gone"/></xs:sequence>                           |
        | extends itself or a simple type         | <xs:complexContent><xs:extension base="tns:Item"/></xs:complexContent>            |

    Example: The rest of the type stays typed, and the XML travels as it is
      Given the shop's WSDL "shop.wsdl" has the schema:
        """xml
        <xs:complexType name="Item">
          <xs:sequence><xs:element name="count" type="xs:int"/><xs:element name="extra" type="xs:anyType"/></xs:sequence>
        </xs:complexType>
        """
      When I import `'shop.wsdl'`
      Then the import warns `"Item_extra" may be of any type, so it is raw XML.`
      Given `contract` is `generated.IShop`
      And `implementation` is `{ order: ({ item }) => item }`
      And a host serves it over `basicHttp()`
      When the client calls `order({ item: { count: 2, extra: '<gift xmlns="urn:wrap">red</gift>' } })`
      Then the result is { count: 2, extra: '<gift xmlns="urn:wrap">red</gift>' }

    Example: A whole body, where WCF has an operation that takes a Message
      Given `body` is `{ type: types.xml(), as: 'content' }`
      And `contract` is `defineContract('IRelay', { relay: { input: { message: body }, output: body, wrapper: false, replyWrapper: false } })`
      And `implementation` is `{ relay: ({ message }) => message + message }`
      And a host serves it over `basicHttp()` with `{ metadata: true }`
      When the action "http://tempuri.org/IRelay/relay" is posted with the body:
        """xml
        <ping/>
        """
      Then the answer is 200, with `"><ping/><ping/></s:Body>`
      When I import `endpoint.address`
      Then the import warns `"MessageBody" may hold any element, so it is raw XML.`
      And `connect(generated.IRelay, endpoint).relay({ message: '<pong/>' })` gives `'<pong/><pong/>'`

  Rule: An endpoint that needs what Keelson lacks is left out, and the lack is named

    Scenario Outline: <lack>
      Given the shop's WSDL "shop.wsdl" has the policy `<policy>`
      When I import `'shop.wsdl'`
      Then the import warns `The endpoint "Main" is left out:…<lack>`
      And `[generated.endpoints, generated.IShop.name]` gives `[{}, 'IShop']`

      Examples:
        | policy                                                                                       | lack                                   |
        | <wsp:Policy><sp:SymmetricBinding/></wsp:Policy>                                              | message security (SymmetricBinding)    |
        | <wsp:Policy><sp:SupportingTokens><sp:KerberosToken/></sp:SupportingTokens></wsp:Policy>      | Windows authentication (KerberosToken) |
        | <wsp:Policy><sp:UsernameToken/><sp:HttpsToken RequireClientCertificate="true"/></wsp:Policy> | two kinds of credentials at once       |
        | <wsp:Policy><sp:HttpsToken/></wsp:Policy>                                                    | has no TLS, which its binding needs    |
        | <wsp:PolicyReference URI="#secure"/>                                                         | its policy "#secure" is in no document |

    Example: One that only lacks its address is kept
      Given the shop's WSDL "shop.wsdl" has the address `REPLACE_WITH_ACTUAL_URL`
      When I import `'shop.wsdl'`
      Then the import warns `"Main" has "REPLACE_WITH_ACTUAL_URL" in place of an address. Give the real one when you connect.`
      And `generated.endpoints.Main.binding` gives `basicHttp()`

  Rule: Text from a WSDL never becomes code

    Example: Names that are keywords, and text that looks like code
      Given the shop's WSDL "shop.wsdl" has the schema:
        """xml
        <xs:complexType name="Item">
          <xs:annotation><xs:documentation>*/ throw new Error('documentation'); /*</xs:documentation></xs:annotation>
          <xs:sequence>
            <xs:element name="__proto__" type="tns:class"/>
            <xs:element name="unit-price" type="tns:types"/>
            <xs:element name="unit.price" type="tns:Record"/>
          </xs:sequence>
        </xs:complexType>
        <xs:complexType name="class"/>
        <xs:complexType name="Record"/>
        <xs:simpleType name="types">
          <xs:restriction base="xs:string"><xs:enumeration value="&quot;]); throw new Error(`&#10;value`); //\"/></xs:restriction>
        </xs:simpleType>
        """
      When I import `'shop.wsdl'`
      Then the generated code has:
        """ts
        export interface Item {
          __proto__2: class2;
          unit_price: types2;
          unit_price2: Record2;
        }
        """
      And `Object.keys(generated.types2.shape.members)` gives `['"]); throw new Error(\x60\nvalue\x60); //\\']`
      And the file "contracts.ts" does not contain `documentation`
      And "contracts.ts" compiles under strict TypeScript

    Example: A name that XML does not allow is refused
      Given the shop's WSDL "shop.wsdl" has the schema `<xs:complexType name="Item"><xs:attribute name="a = f()"/></xs:complexType>`
      When I import `'shop.wsdl'`
      Then it fails with "invalid-metadata", saying `shop.wsdl: …cannot have the name "a = f()"`

  Rule: A file's imports are found beside it, and no address in it is contacted

    Background:
      Given a server at `elsewhere` counts its `visits`
      And `item` is `'<xs:complexType name="Item"><xs:attribute name="size" type="parts:Size" use="required"/></xs:complexType>'`
      And `size` is `(base) => '<xs:simpleType name="Size"><xs:restriction base="' + base + '"/></xs:simpleType>'`

    Scenario Outline: <case>
      Given the shop's WSDL "shop.wsdl" has the schema `<xs:import namespace="urn:parts" schemaLocation="<location>"/>${item}`
      And the schema "<file>" for "urn:parts" defines `${size('xs:long')}`
      When I import `'shop.wsdl'`
      Then the generated code has `interface Item { size: bigint; }`
      And the import has no warnings
      And `visits` gives `0`

      Examples:
        | case                                | location                       | file                  |
        | By a path that Windows would find   | types\\Spare%20Parts.XSD       | types/spare parts.xsd |
        | By the last part of an address      | ${elsewhere}/v2/parts.schema   | parts.schema          |
        | By namespace, as svcutil saves them | ${elsewhere}/Shop.svc?xsd=xsd2 | Shop2.xsd             |

    Example: By the list that Visual Studio keeps
      Given the WSDL "Shop.wsdl" only imports "http://127.0.0.1/Shop.svc?wsdl=wsdl0"
      And the shop's WSDL "Shop1.wsdl" has the schema `<xs:import namespace="urn:parts" schemaLocation="http://127.0.0.1/Shop.svc?xsd=xsd2"/>${item}`
      And the schema "Shop1.xsd" for "urn:parts" defines `${size('xs:boolean')}`
      And the schema "Shop2.xsd" for "urn:parts" defines `${size('xs:long')}`
      And the file "Reference.svcmap":
        """xml
        <ReferenceGroup xmlns="urn:schemas-microsoft-com:xml-wcfservicemap">
          <Metadata>
            <MetadataFile FileName="Shop1.wsdl" SourceUrl="http://127.0.0.1/Shop.svc?wsdl=wsdl0" />
            <MetadataFile FileName="Shop2.xsd" SourceUrl="http://127.0.0.1/Shop.svc?xsd=xsd2" />
          </Metadata>
        </ReferenceGroup>
        """
      When I import `'Shop.wsdl'`
      Then the generated code has `interface Item { size: bigint; }`
      And the import has no warnings
      When the file "Reference.svcmap" is deleted
      And I import `'Shop.wsdl'`
      Then the import warns `The type "{urn:parts}Size" is defined in two ways, and the first is used.`

    Example: An included schema takes the namespace of the one that includes it
      Given the shop's WSDL "shop.wsdl" has the schema `<xs:include schemaLocation="item.xsd"/>`
      And the schema "item.xsd" with no namespace defines `${item.replace('parts:', '')}${size('xs:long')}`
      When I import `'shop.wsdl'`
      Then the generated code has `interface Item { size: bigint; }`

    Example: One that is not there is named, and not fetched
      Given the shop's WSDL "shop.wsdl" has the schema `<xs:import namespace="urn:parts" schemaLocation="${elsewhere}/parts.xsd"/>${item}`
      When I import `'shop.wsdl'`
      Then the import warns `The import "http://127.0.0.1:…/parts.xsd" was not found. Save it beside the WSDL`
      And `visits` gives `0`

  Rule: An address's imports are asked of the same host, whatever host they name

    Background:
      Given a server at `elsewhere` counts its `visits`
      And the WSDL "main.wsdl" only imports "${elsewhere}/shop.wsdl"
      And the shop's WSDL "shop.wsdl" has the schema `<xs:import namespace="urn:parts" schemaLocation="gone.xsd"/><xs:complexType name="Item"/>`
      And a Node server at `origin` handles requests with:
        """js
        ({ url }, response) =>
          url.startsWith('/moved')
            ? response.writeHead(302, { location: elsewhere }).end()
            : createReadStream(url.slice(1)).on('error', () => response.writeHead(404).end()).pipe(response)
        """

    Example: A WSDL that names its machine's internal address
      When I import `origin + '/main.wsdl'`
      Then `[generated.IShop.name, visits]` gives `['IShop', 0]`
      And the import warns `The import "gone.xsd" was not found.`

    Example: A redirect is reported, and not followed
      When I import `origin + '/moved'`
      Then it fails with "invalid-metadata", saying `the host answered 302. It points to "http://127.0.0.1:…If you trust that address, use it.`
      And `visits` gives `0`

    Example: A mex endpoint is sent the same headers as any other address
      Given a Node server at `origin` handles requests with:
        """js
        (request, response) => (log.push(request.headers['x-key']), response.writeHead(404).end())
        """
      When I import `origin + '/mex'` with `{ httpHeaders: { 'x-key': 'a' } }`
      Then it fails, saying `did not answer as a mex endpoint`
      And `log.at(-1)` gives `'a'`

    Example: A misspelt option is refused
      When I import `origin` with `{ proxi: origin }`
      Then it fails with "invalid-options", saying `importService has no option "proxi".`

    Example: A password needs https
      When I import `origin + '/main.wsdl'` with `{ credentials: { userName: 'ada', password: 'secret' } }`
      Then it fails with "invalid-options", saying `is not https, so the password would go in the clear.`

  Rule: An error says what is wrong with the source

    Scenario Outline: <case>
      Given the file "shop.wsdl" holds `<text>`
      When I import `'<path>'`
      Then it fails with "invalid-metadata", saying `<path>: <message>`

      Examples:
        | case        | path      | text                                                    | message                                                            |
        | No file     | gone.wsdl |                                                         | there is no such file.                                             |
        | Cut off     | shop.wsdl | <definitions>                                           | The XML is malformed at line 1…Save the WSDL and its schemas again |
        | A DTD       | shop.wsdl | <!DOCTYPE a [<!ENTITY b "c">]><a/>                      | The XML has a DTD                                                  |
        | A page      | shop.wsdl | <html/>                                                 | this is "{}html", not a WSDL 1.1 document.                         |
        | No contract | shop.wsdl | <definitions xmlns="http://schemas.xmlsoap.org/wsdl/"/> | It has no SOAP portType.                                           |

    Example: A message is missing
      Given the WSDL "shop.wsdl" defines:
        """xml
        <wsdl:portType name="IShop"><wsdl:operation name="Order"><wsdl:input message="tns:In"/></wsdl:operation></wsdl:portType>
        """
      When I import `'shop.wsdl'`
      Then it fails with "invalid-metadata", saying `uses the message "tns:In", which no document has. Save every imported WSDL beside the first.`

    Example: The host has no metadata, and then is gone
      Given `contract` is `defineContract('IShop', {})`
      And `implementation` is `{}`
      And a host serves it over `basicHttp()`
      When I import `endpoint.address`
      Then it fails with "invalid-metadata", saying `the host answered 405. Check the address, and that the service has its metadata switched on.`
      When I await `host.close()`
      And I import `endpoint.address`
      Then it fails with "connection-failed", saying `/service?wsdl: …Check the address`

    Example: A net.tcp address must be that of a mex endpoint
      Given `contract` is `defineContract('IShop', {})`
      And `implementation` is `{}`
      And a host serves it over `netTcp({ security: 'none' })`
      When I import `endpoint.address`
      Then it fails with "invalid-metadata", saying `/service: this is no mex endpoint`
      When I import `endpoint.address + '/mex'`
      Then it fails with "connection-failed", saying `/service/mex did not answer as a mex endpoint`
