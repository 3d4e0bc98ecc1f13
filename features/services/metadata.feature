Feature: Publishing metadata
  With `metadata` on, a host describes its contracts in WSDL, as WCF would. Other tools make their clients from that.

  Background:
    Given `Item` is `dataContract('Item', { Name: types.string(), Count: types.int32() }, { namespace: clrNamespace('Shop') })`
    And `SoldOut` is `dataContract('SoldOut', { Left: types.int32() })`
    And the contract:
      """js
      defineContract('IShop', {
        order: {
          name: 'Order',
          input: { item: Item, Desk: { type: types.string(), as: 'header' } },
          output: types.int64(),
          faults: [SoldOut],
        },
      })
      """
    And `implementation` is `{ order: () => 1n }`

  Rule: Nothing is published unless the host is told to

    Example: Metadata is off
      Given a host serves it over `basicHttp()`
      When "?wsdl" is fetched from the endpoint
      Then the answer is 405, with `For ?wsdl, switch metadata on at the host.`

  Rule: Each HTTP endpoint answers ?wsdl with one document that holds its schemas

    Background:
      Given a host serves it over `basicHttp()` with `{ metadata: true }`

    Scenario Outline: A request for <query>
      When "<query>" is fetched from the endpoint
      Then the answer is <status>, with `<text>`

      Examples:
        | query       | status | text                         |
        | ?wsdl       | 200    | <wsdl:portType name="IShop"> |
        | ?WSDL       | 200    | <wsdl:portType name="IShop"> |
        | ?singleWsdl | 200    | <xs:complexType name="Item"> |
        | /           | 200    | Add ?wsdl to the address     |
        | ?wsdl=wsdl7 | 404    | Add ?wsdl to the address     |

    Example: Members are listed in the order of the wire
      When "?wsdl" is fetched from the endpoint
      Then the answer is 200, with:
        """xml
        <xs:complexType name="Item">
          <xs:sequence>
            <xs:element minOccurs="0" name="Count" type="xs:int"/>
            <xs:element name="Name" nillable="true" type="xs:string"/>
          </xs:sequence>
        </xs:complexType>
        """

    Example: An operation has its actions, faults and headers
      When "?wsdl" is fetched from the endpoint
      Then the answer is 200, with `<wsdl:input…wsaw:Action="http://tempuri.org/IShop/Order"/>`
      And the answer is 200, with `<wsdl:fault name="SoldOutFault"…wsaw:Action="http://tempuri.org/IShop/OrderSoldOutFault"/>`
      And the answer is 200, with `<soap:header…part="Desk" use="literal"/>`

    Example: The address has the port that was assigned
      When "?wsdl" is fetched from the endpoint
      Then `/<soap:address location="(.*?)"/.exec(response.text)[1]` gives `endpoint.address`

    Example: A mex endpoint below it gives the same
      Given `endpoint` is `{ address: endpoint.address + '/mex' }`
      When this is posted with `{ 'content-type': 'application/soap+xml' }`:
        """xml
        <s:Envelope xmlns:s="http://www.w3.org/2003/05/soap-envelope" xmlns:a="http://www.w3.org/2005/08/addressing">
          <s:Header>
            <a:Action>http://schemas.xmlsoap.org/ws/2004/09/transfer/Get</a:Action>
            <a:MessageID>urn:uuid:7</a:MessageID>
          </s:Header>
          <s:Body/>
        </s:Envelope>
        """
      Then the answer is 200, with `transfer/GetResponse…<wsx:MetadataSection Dialect="http://schemas.xmlsoap.org/wsdl/"…<wsdl:portType name="IShop">`

  Rule: A policy tells clients which binding to use

    Scenario Outline: <binding>
      Given an authority `ca` has issued `hostCertificate` and `clientCertificate`
      And `binding` is `<binding>`
      And `host` is:
        """js
        await serve(contract, implementation, {
          endpoints: [{ address: '<scheme>://127.0.0.1:0/shop', binding }, { address: 'http://127.0.0.1:0/public', binding: basicHttp() }],
          metadata: true,
          tls: { ...hostCertificate, ca },
          authenticate: /basic|userName/.test(binding.clientCredentials) ? () => true : undefined,
        })
        """
      And `endpoint` is `host.endpoints[1]`
      When "?wsdl" is fetched from the endpoint
      Then the answer is 200, with `<assertion>`
      When I import `endpoint.address`
      Then `Object.values(generated.endpoints)[1]` gives `host.endpoints[0]`

      Examples: The binding that is imported is the one that was published
        | binding                                                                                     | scheme  | assertion                       |
        | wsHttp()                                                                                    | http    | UsingAddressing                 |
        | wsHttp({ addressing: false })                                                               | http    | <soap12:binding                 |
        | wsHttp({ encoding: 'binary' })                                                              | http    | BinaryEncoding                  |
        | wsDualHttp()                                                                                | http    | CompositeDuplex                 |
        | basicHttp({ security: 'none', clientCredentials: 'basic' })                                 | http    | BasicAuthentication             |
        | basicHttp({ security: 'tls', clientCredentials: 'userName' })                               | https   | UsernameToken                   |
        | basicHttp({ security: 'tls', clientCredentials: 'certificate' })                            | https   | RequireClientCertificate="true" |
        | wsHttp({ security: 'tls', clientCredentials: 'userName', establishSecurityContext: false }) | https   | UsernameToken                   |
        | netTcp({ security: 'none', transferMode: 'streamed' })                                      | net.tcp | Streamed                        |
        | netTcp({ security: 'tls', clientCredentials: 'certificate' })                               | net.tcp | SslTransportSecurity            |
        | netTcp({ security: 'tls', clientCredentials: 'userName', establishSecurityContext: true })  | net.tcp | SecureConversationToken         |

  Rule: Metadata can have addresses of its own

    Example: A host with no HTTP endpoint needs them
      Given a host serves it over `netTcp({ security: 'none' })` with `{ metadata: true }`
      Then it fails with "invalid-options", saying `metadata: true needs an HTTP endpoint. Add one, or give metadata: { wsdl, mex } their own addresses.`

    Example: A mex endpoint over net.tcp
      Given a host serves it over `netTcp({ security: 'none' })` with `{ metadata: { mex: ['net.tcp://127.0.0.1:0/service/mex'] } }`
      When I import `endpoint.address + '/mex'`
      Then `generated.endpoints` gives `{ NetTcpBinding_IShop: endpoint }`

    Example: They are given as lists
      Given a host serves it over `basicHttp()` with `{ metadata: { wsdl: 'http://127.0.0.1:0/about' } }`
      Then it fails with "invalid-options", saying `metadata must be true, or lists of addresses`

    Example: It cannot share an endpoint's address
      Given a host serves it over `basicHttp()` with `{ metadata: { mex: ['http://127.0.0.1:0/service'] } }`
      Then it fails with "invalid-options", saying `which is taken. Give metadata its own addresses.`

    Example: In your own server, the address is the one that the reader used
      Given `host` is `await serve(contract, implementation, { endpoints: [{ address: '/shop', binding: basicHttp() }], metadata: { wsdl: ['/about'] } })`
      And a Node server at `origin` handles requests with:
        """js
        host.handle
        """
      When I import `origin + '/about'`
      Then `generated.endpoints.BasicHttpBinding_IShop.address` gives `origin + '/shop'`

  Rule: A WSDL has one namespace, and each name in it has one meaning

    Scenario Outline: Contracts in other namespaces are imported by the first, through <route>
      Given `clock` is `defineContract('IClock', { hour: { output: types.int32() } }, { namespace: 'urn:time' })`
      And `endpoints` is `[{ address: 'http://127.0.0.1:0/shop', binding: basicHttp() }]`
      And `host` is `await serve([implement(contract, implementation, { endpoints }), implement(clock, { hour: () => 9 }, { endpoints })], { metadata: true })`
      When I import `host.endpoints[0].address + '<route>'`
      Then `imported.contracts.map(({ name, namespace }) => [name, namespace])` gives `[['IShop', 'http://tempuri.org/'], ['IClock', 'urn:time']]`
      And `connect(generated.IClock, generated.endpoints.BasicHttpBinding_IClock).hour()` gives `9`
      And the import has no warnings

      Examples:
        | route |
        | ?wsdl |
        | /mex  |

    Example: Two different types of one name stop the host as it starts
      Given `contract` is `defineContract('IShop', { order: { input: { a: SoldOut, b: dataContract('SoldOut', {}) } } })`
      And a host serves it over `basicHttp()` with `{ metadata: true }`
      Then it fails with "invalid-contract", saying `two different types named SoldOut…Rename one, or give it another namespace.`
