Feature: Hosting REST
  A `webHttp` endpoint is one more endpoint of a host, with the same implementation, security and configuration as the others.

  Background:
    Given `contract` is `defineContract('ICounter', { next: { output: types.int32(), http: { method: 'GET' } } })`
    And `implementation` is `{ next: (_, call) => log.push(call.userName) }`

  Rule: One implementation serves SOAP and REST at once

    Example: On one port, with only SOAP in the WSDL
      Given `endpoints` is `[{ address: 'http://127.0.0.1:0/count/soap', binding: basicHttp() }, { address: 'http://127.0.0.1:0/count', binding: webHttp() }]`
      And `host` is `await serve(contract, implementation, { endpoints, metadata: true })`
      And `address` is `new URL(host.endpoints[0].address).origin`
      When I await `connect(contract, host.endpoints[0]).next()`
      And I send `GET /count/next`
      Then the response is 200, with the JSON `2`
      When I send `GET /count/soap?wsdl`
      Then `response.text.match(/(?<=:port name=")\w+/g)` gives `['BasicHttpBinding_ICounter']`

    Example: In your own server, it leaves other paths to you
      Given `host` is `await serve(contract, implementation, { endpoints: [{ address: '/', binding: webHttp() }] })`
      And a Node server at `origin` handles requests with:
        """js
        (request, response) => host.handle(request, response, () => response.end('mine'))
        """
      And `address` is `origin`
      When I send `GET /next`
      Then the response is 200, with the JSON `1`
      When I send `GET /about`
      Then the response is 200, saying `mine`

    Example: A password is checked as on any HTTP binding
      Given it is served at `/` over `webHttp({ security: 'none', clientCredentials: 'basic' })` with `{ authenticate: ({ password }) => password === 'open' }`
      When I send `GET /next`
      Then the response is a 401 problem, saying `missing or wrong`
      Given a client connects with `{ credentials: { userName: 'ada', password: 'open' } }`
      When the client calls `next()`
      Then `log` gives `['ada']`

    Example: Closing waits for a call in flight
      Given `begun` is `latch()`
      And `implementation` is `{ next: () => (begun.open(), sleep(50, 7)) }`
      And it is served at `/` over `webHttp()`
      When I await `Promise.all([connect(contract, endpoint).next(), begun.then(() => host.close())])`
      Then the result is [7, undefined]

  Rule: App.config's webHttpBinding keeps WCF's ways

    Example: XML unless asked, WCF's JSON, and the WSDL at the same base address
      Given App.config has in its serviceModel:
        """xml
        <services>
          <service name="Counting.Counter">
            <host><baseAddresses><add baseAddress="http://127.0.0.1:0/count" /></baseAddresses></host>
            <endpoint address="" binding="webHttpBinding" behaviorConfiguration="web" contract="Counting.ICounter" />
            <endpoint address="soap" binding="basicHttpBinding" contract="Counting.ICounter" />
          </service>
        </services>
        <behaviors>
          <endpointBehaviors>
            <behavior name="web"><webHttp defaultBodyStyle="Wrapped" automaticFormatSelectionEnabled="true" /></behavior>
          </endpointBehaviors>
          <serviceBehaviors><behavior><serviceMetadata httpGetEnabled="true" /></behavior></serviceBehaviors>
        </behaviors>
        """
      And `host` is `await serve(contract, implementation, model.service(contract))`
      And `address` is `new URL(host.endpoints[0].address).origin`
      When I send `GET /count/next`
      Then the response is 200, saying `<nextResult>1</nextResult>`
      When I send `GET /count/next` with `{ accept: 'application/json' }`
      Then the response is 200, with the JSON `{ nextResult: 2 }`
      When I send `GET /count?wsdl`
      Then the response is 200, saying `BasicHttpBinding_ICounter`
      And `warnings` gives `[]`

    Example: Visual Studio's template switches metadata on, though there is no SOAP to describe
      Given App.config has in its serviceModel:
        """xml
        <protocolMapping><add scheme="http" binding="webHttpBinding" /></protocolMapping>
        <behaviors>
          <endpointBehaviors><behavior><webHttp defaultOutgoingResponseFormat="Json" /></behavior></endpointBehaviors>
          <serviceBehaviors><behavior><serviceMetadata httpGetEnabled="true" /></behavior></serviceBehaviors>
        </behaviors>
        """
      And `host` is `await serve(contract, implementation, model.service(contract, { baseAddresses: ['http://127.0.0.1:0/count'] }))`
      And `address` is `new URL(host.endpoints[0].address).origin`
      When I send `GET /count/next`
      Then the response is 200, with the JSON `1`
      When I send `GET /count?wsdl`
      Then the response is 404

    Example: ASP.NET AJAX's answers are not supported
      Given App.config has in its serviceModel:
        """xml
        <client><endpoint address="http://127.0.0.1:1/count" binding="webHttpBinding" contract="ICounter" /></client>
        <behaviors><endpointBehaviors><behavior><enableWebScript /></behavior></endpointBehaviors></behaviors>
        """
      When I await `model.client(contract)`
      Then it fails with "invalid-config", saying `App.config:2…<enableWebScript> asks for ASP.NET AJAX`

  Rule: A mistake in a template is an error at the start

    Scenario Outline: <http>
      Given `contract` is `defineContract('IDesk', { next: { input: { id: types.int32(), lot: types.record({}) }, http: <http> } })`
      And it is served at `/` over `webHttp()`
      Then it fails with "invalid-contract", saying `<message>`
      When I await `connect(contract, { address: 'http://127.0.0.1:1/', binding: webHttp() })`
      Then it fails with "invalid-contract", saying `<message>`

      Examples:
        | http                                | message                                                                    |
        | { template: '{code}' }              | IDesk.next has {code}, which is no parameter. The parameters are: id, lot. |
        | { template: '{id}/{ID}' }           | has {ID} twice                                                             |
        | { template: '{*id}/prices' }        | goes on after {*id}, which must come last.                                 |
        | { template: '{id}.json' }           | has the part "{id}.json". Make each part plain text, one whole {name}      |
        | { template: '{id}?mode=all' }       | has "mode=all" in its query. Write each as key={name}.                     |
        | { template: '{id}/{lot}' }          | has {lot}, whose type has no form as text.                                 |
        | { method: 'GET', template: '{id}' } | is a GET, which has no body for lot.                                       |
        | {}                                  | a bare body holds one value. Give http: { bodyStyle: 'wrapped' }.          |

    Example: Two templates that match the same requests
      Given the contract:
        """js
        defineContract('IDesk', {
          next: { input: { id: types.int32() }, http: { template: 'Stock/{id}' } },
          named: { input: { name: types.string() }, http: { template: '/stock/{name}/' } },
        })
        """
      And `implementation` is `{ next() {}, named() {} }`
      And it is served at `/` over `webHttp()`
      Then it fails with "invalid-contract", saying `IDesk.next ("Stock/{id}") and IDesk.named ("/stock/{name}/") would take the same POST requests.`

    Example: A header that belongs to HTTP
      Given `contract` is `defineContract('IDesk', { next: { input: { Host: { type: types.string(), as: 'header' } } } })`
      And it is served at `/` over `webHttp()`
      Then it fails with "invalid-contract", saying `cannot have Host as an HTTP header`

    Example: A verb that is none
      When I await `defineContract('IDesk', { next: { http: { method: 'FETCH' } } })`
      Then it fails with "invalid-contract", saying `cannot have the method "FETCH". Choose from GET, POST`
