Feature: Configuration
  Hosts and clients can take their endpoints from the `<system.serviceModel>` of an App.config or a Web.config, or from Keelson
  settings. Here `model` is `readServiceModel('App.config')`, from `@keelson/services/config`.

  Background:
    Given `contract` is `defineContract('IDesk', { ping: { output: types.string() }, crash: {} })`
    And the implementation:
      """js
      {
        ping: () => 'pong',
        crash() {
          throw new Error('The disk is on fire.');
        },
      }
      """

  Rule: A host takes its endpoints and its behaviour from the file

    Example: Base addresses, named bindings and a behaviour
      Given App.config has in its serviceModel:
        """xml
        <services>
          <service name="Trading.Desk" behaviorConfiguration="debug">
            <host>
              <baseAddresses>
                <add baseAddress="http://127.0.0.1:0/desk" />
                <add baseAddress="net.tcp://127.0.0.1:0/desk/" />
              </baseAddresses>
            </host>
            <endpoint address="" binding="basicHttpBinding" contract="Trading.IDesk" />
            <endpoint address="fast" binding="netTcpBinding" bindingConfiguration="open" contract="Trading.IDesk" />
            <endpoint address="mex" binding="mexHttpBinding" contract="IMetadataExchange" />
          </service>
        </services>
        <bindings>
          <netTcpBinding>
            <binding name="open" sendTimeout="00:00:05" receiveTimeout="Infinite" maxReceivedMessageSize="65536">
              <security mode="None" />
              <readerQuotas maxDepth="32" />
            </binding>
          </netTcpBinding>
        </bindings>
        <behaviors>
          <serviceBehaviors>
            <behavior name="debug">
              <serviceDebug includeExceptionDetailInFaults="true" />
              <serviceMetadata httpGetEnabled="true" httpsGetEnabled="true" />
              <serviceThrottling maxConcurrentCalls="16" maxConcurrentSessions="100" />
            </behavior>
          </serviceBehaviors>
        </behaviors>
        """
      And `expected` is:
        """js
        {
          endpoints: [
            { address: 'http://127.0.0.1:0/desk', binding: basicHttp({ security: 'none' }) },
            {
              address: 'net.tcp://127.0.0.1:0/desk/fast',
              binding: netTcp({ security: 'none', timeout: 5000, idleTimeout: Infinity, maxMessageSize: 65536, maxDepth: 32 }),
            },
          ],
          metadata: { wsdl: ['http://127.0.0.1:0/desk'], mex: ['http://127.0.0.1:0/desk/mex'] },
          includeExceptionDetailInFaults: true,
          maxConcurrentCalls: 16,
          maxSessions: 100,
        }
        """
      Then `model.service(contract)` gives `expected`
      And `warnings` gives `[]`
      Given `host` is `await serve(contract, implementation, model.service(contract))`
      And `endpoint` is `host.endpoints[1]`
      When the client calls `crash()`
      Then it fails with "fault", saying `The disk is on fire.`

    Scenario Outline: The same program serves over <kind>, by an edit to the file alone
      Given App.config has in its serviceModel:
        """xml
        <services>
          <service name="Desk">
            <endpoint address="<address>" binding="<kind>" contract="IDesk" />
          </service>
        </services>
        <bindings>
          <<kind>><binding><security mode="None" /></binding></<kind>>
        </bindings>
        """
      When I run this:
        """js
        const host = await serve(contract, implementation, model.service(contract));
        return [host.endpoints[0].binding.name, await connect(contract, host.endpoints[0]).ping()];
        """
      Then the result is ['<name>', 'pong']

      Examples:
        | kind                | address                        | name         |
        | netNamedPipeBinding | net.pipe://localhost/desk-edit | netNamedPipe |
        | netTcpBinding       | net.tcp://127.0.0.1:0/desk     | netTcp       |
        | basicHttpBinding    | http://127.0.0.1:0/desk        | basicHttp    |
        | wsHttpBinding       | http://127.0.0.1:0/desk        | wsHttp       |
        | netHttpBinding      | http://127.0.0.1:0/desk        | wsHttp       |
        | wsDualHttpBinding   | http://127.0.0.1:0/desk        | wsDualHttp   |

    Example: Under IIS the file has no base address, so the program gives one
      Given App.config has in its serviceModel:
        """xml
        <services>
          <service name="Trading.Desk">
            <endpoint address="" binding="basicHttpBinding" contract="Trading.IDesk" />
          </service>
        </services>
        """
      Then `model.service(contract, { baseAddresses: ['/Desk.svc'] }).endpoints[0].address` gives `'/Desk.svc'`
      When I await `model.service(contract)`
      Then it fails with "invalid-config", saying `App.config:3…there is no http base address. Add one, or give baseAddresses.`

    Example: With no services listed, each base address gets its scheme's usual binding
      Given App.config has in its serviceModel:
        """xml
        <protocolMapping><add scheme="https" binding="wsHttpBinding" bindingConfiguration="secure" /></protocolMapping>
        <bindings>
          <wsHttpBinding>
            <binding name="secure"><security mode="Transport"><transport clientCredentialType="None" /></security></binding>
          </wsHttpBinding>
        </bindings>
        """
      And `options` is `model.service(contract, { baseAddresses: ['http://localhost/desk', 'https://localhost/desk'] })`
      Then `options.endpoints.map(({ binding }) => binding.name)` gives `['basicHttp', 'wsHttp']`

    Example: A service with two contracts has one host
      Given App.config has in its serviceModel:
        """xml
        <services>
          <service name="Trading.Desk">
            <endpoint address="http://127.0.0.1:0/desk" binding="basicHttpBinding" contract="Trading.IDesk" />
            <endpoint address="http://127.0.0.1:0/clock" binding="basicHttpBinding" contract="Trading.IClock" />
          </service>
        </services>
        <behaviors><serviceBehaviors><behavior><serviceThrottling maxConcurrentCalls="16" /></behavior></serviceBehaviors></behaviors>
        """
      And `clock` is `defineContract('IClock', { hour: { output: types.int32() } })`
      When I run this:
        """js
        const { endpoints, ...options } = model.service(contract);
        const host = await serve(
          [implement(contract, implementation, { endpoints }), implement(clock, { hour: () => 9 }, { endpoints: model.service(clock).endpoints })],
          options,
        );
        return [await connect(contract, host.endpoints[0]).ping(), await connect(clock, host.endpoints[1]).hour()];
        """
      Then the result is ['pong', 9]
      When I await `model.service(clock, { baseAddress: '/Desk.svc' })`
      Then it fails with "invalid-options", saying `service has no option "baseAddress".`

    Example: A host listens on every interface only where the address has * or +
      WCF listens on all of them even for "localhost".

      Given App.config has in its serviceModel:
        """xml
        <services>
          <service name="Desk">
            <endpoint address="http://localhost:8000/desk" binding="basicHttpBinding" contract="IDesk" />
            <endpoint address="http://*:8001/desk" binding="basicHttpBinding" contract="IDesk" />
          </service>
        </services>
        """
      Then `model.service(contract).endpoints.map(({ address }) => address)` gives `['http://localhost:8000/desk', 'http://0.0.0.0:8001/desk']`

  Rule: A client endpoint is chosen by name, or with * when it is the contract's only one

    Background:
      Given App.config has in its serviceModel:
        """xml
        <client>
          <endpoint name="live" address="http://live.example/desk" binding="basicHttpBinding" contract="Proxy.IDesk" />
          <endpoint name="test" address="https://test.example/desk" binding="basicHttpsBinding" contract="Proxy.IDesk" />
          <endpoint address="net.pipe://localhost/clock" binding="netNamedPipeBinding" contract="Proxy.IClock" />
        </client>
        """

    Example: By name
      Then `model.client(contract, 'test').address` gives `'https://test.example/desk'`

    Example: The only one
      Then `model.client('IClock')` gives `{ address: 'net.pipe://localhost/clock', binding: netNamedPipe() }`

    Scenario Outline: <mistake>
      When I await `<code>`
      Then it fails with "invalid-config", saying `<message>`

      Examples:
        | mistake          | code                          | message                                                                       |
        | * matches two    | model.client(contract, '*')   | several client endpoints for IDesk. Choose one of "live", "test".             |
        | An unknown name  | model.client(contract, 'uat') | no client endpoint named "uat" for IDesk. Choose one of "live", "test".       |
        | Another contract | model.client('IBank')         | no client endpoint for IBank. The contracts there are: Proxy.IDesk, Proxy.ICl |

  Rule: Parts of the section can be in other files

    Example: configSource
      Given the file "wcf/client.config":
        """xml
        <client>
          <endpoint address="http://live.example/desk" binding="basicHttpBinding" contract="IDesk" />
          <endpoint address="http://live.example/bank" binding="udpBinding" contract="IBank" />
        </client>
        """
      And App.config has in its serviceModel:
        """xml
        <client configSource="wcf\client.config" />
        """
      Then `model.client(contract).address` gives `'http://live.example/desk'`
      When I await `model.client('IBank')`
      Then it fails with "invalid-config", saying `wcf/client.config:3…has the binding "udpBinding". Keelson has basicHttpBinding`

  Rule: Each binding configuration becomes the binding that speaks the same way

    Scenario Outline: <kind> with <what>
      Given App.config has in its serviceModel:
        """xml
        <client><endpoint address="<scheme>://desk.example/a" binding="<kind>" bindingConfiguration="b" contract="IDesk" /></client>
        <bindings><<kind>><binding name="b" <attributes>><content></binding></<kind>></bindings>
        """
      Then `model.client(contract).binding` gives `<result>`

      Examples:
        | kind             | what           | scheme  | attributes                                                  | content                                                                                                | result                                                                                     |
        | basicHttpBinding | Basic over TLS | https   |                                                             | <security mode="Transport"><transport clientCredentialType="Basic" /></security>                       | basicHttp({ security: 'tls', clientCredentials: 'basic' })                                 |
        | basicHttpBinding | Basic alone    | http    |                                                             | <security mode="TransportCredentialOnly"><transport clientCredentialType="Basic" /></security>         | basicHttp({ security: 'none', clientCredentials: 'basic' })                                |
        | basicHttpBinding | a user name    | https   |                                                             | <security mode="TransportWithMessageCredential" />                                                     | basicHttp({ security: 'tls', clientCredentials: 'userName' })                              |
        | wsHttpBinding    | a user name    | https   |                                                             | <security mode="TransportWithMessageCredential"><message clientCredentialType="UserName" /></security> | wsHttp({ security: 'tls', clientCredentials: 'userName', establishSecurityContext: true }) |
        | netTcpBinding    | a certificate  | net.tcp |                                                             | <security mode="Transport"><transport clientCredentialType="Certificate" /></security>                 | netTcp({ security: 'tls', clientCredentials: 'certificate' })                              |
        | netTcpBinding    | streams        | net.tcp | transferMode="Streamed" maxReceivedMessageSize="5000000000" | <security mode="None" />                                                                               | netTcp({ security: 'none', transferMode: 'streamed', maxStreamSize: 5e9 })                 |
        | basicHttpBinding | a quota of 0   | http    |                                                             | <readerQuotas maxDepth="0" />                                                                          | basicHttp({ security: 'none' })                                                            |
        | customBinding    | binary HTTP    | http    |                                                             | <binaryMessageEncoding /><httpTransport maxReceivedMessageSize="1000" />                               | wsHttp({ security: 'none', encoding: 'binary', maxMessageSize: 1000 })                     |
        | customBinding    | plain SOAP 1.2 | https   |                                                             | <textMessageEncoding messageVersion="Soap12" /><httpsTransport authenticationScheme="Basic" />         | wsHttp({ security: 'tls', clientCredentials: 'basic', addressing: false })                 |
        | customBinding    | TLS over TCP   | net.tcp |                                                             | <sslStreamSecurity /><tcpTransport />                                                                  | netTcp({ security: 'tls' })                                                                |

  Rule: Security is never lowered, and where the file is silent WCF's defaults hold

    Scenario Outline: <kind> with <what>
      Given App.config has in its serviceModel:
        """xml
        <client><endpoint address="<scheme>://desk.example/a" binding="<kind>" bindingConfiguration="b" contract="IDesk" /></client>
        <bindings><<kind>><binding name="b" <attributes>><content></binding></<kind>></bindings>
        """
      When I await `model.client(contract)`
      Then it fails with "<code>", saying `App.config:…<message>`

      Examples: Security that Keelson lacks
        | kind             | what                | scheme  | attributes | content                                                                                                   | code                 | message                                                                    |
        | netTcpBinding    | nothing said        | net.tcp |            |                                                                                                           | unsupported-security | asks for Windows authentication by WCF's default…clientCredentialType None |
        | wsHttpBinding    | nothing said        | http    |            |                                                                                                           | unsupported-security | asks for message security by WCF's default                                 |
        | basicHttpBinding | NTLM                | http    |            | <security mode="TransportCredentialOnly"><transport clientCredentialType="Ntlm" /></security>             | unsupported-security | asks for Windows authentication                                            |
        | wsHttpBinding    | an issued token     | https   |            | <security mode="TransportWithMessageCredential"><message clientCredentialType="IssuedToken" /></security> | unsupported-security | asks for "IssuedToken" credentials in the message                          |
        | customBinding    | Windows over TCP    | net.tcp |            | <windowsStreamSecurity /><tcpTransport />                                                                 | unsupported-security | is not something that Keelson has                                          |
        | basicHttpBinding | TLS at an http URL  | http    |            | <security mode="Transport" />                                                                             | invalid-config       | cannot be used…https                                                       |
        | basicHttpBinding | a misspelt mode     | http    |            | <security mode="Transprot" />                                                                             | invalid-config       | mode="Transprot", which must be one of None, Transport                     |
        | basicHttpBinding | a misspelt security | http    |            | <securty mode="Transport" />                                                                              | invalid-config       | has <securty>, which .NET does not know either                             |
        | basicHttpBinding | a misspelt type     | https   |            | <security mode="Transport"><transport clientCredentialTyp="Basic" /></security>                           | invalid-config       | has clientCredentialTyp, which .NET does not know either                   |

      Examples: Other protocols that Keelson lacks, and mistakes
        | kind             | what              | scheme  | attributes             | content                                                    | code           | message                                   |
        | basicHttpBinding | MTOM              | http    | messageEncoding="Mtom" |                                                            | invalid-config | Use messageEncoding="Text" on both sides. |
        | netTcpBinding    | reliable sessions | net.tcp |                        | <reliableSession enabled="true" /><security mode="None" /> | invalid-config | asks for WS-ReliableMessaging             |
        | basicHttpBinding | a bad time        | http    | sendTimeout="soon"     |                                                            | invalid-config | must be a time such as 00:01:00           |

    Example: A behaviour that may be a check must be waived by name
      Given App.config has in its serviceModel:
        """xml
        <services>
          <service name="Desk"><endpoint address="http://localhost/desk" binding="basicHttpBinding" contract="IDesk" /></service>
        </services>
        <behaviors>
          <serviceBehaviors>
            <behavior><serviceAuthorization serviceAuthorizationManagerType="Desk.Managers, Desk" /></behavior>
          </serviceBehaviors>
        </behaviors>
        """
      When I await `model.service(contract)`
      Then it fails with "unsupported-security", saying `App.config:6…Do the same in code, and then give readServiceModel waive: ['serviceAuthorization'].`
      And `readServiceModel('App.config', { waive: ['serviceAuthorization'], onWarning() {} }).service(contract).endpoints.length` gives `1`

  Rule: Any other option that Keelson lacks is reported

    Example: Each warning has its place
      Given App.config has in its serviceModel:
        """xml
        <client><endpoint address="http://desk.example/a" binding="basicHttpBinding" contract="IDesk" /></client>
        <bindings>
          <basicHttpBinding>
            <binding allowCookies="true" transferMode="Streamed">
              <readerQuotas maxArrayLength="16384" />
            </binding>
          </basicHttpBinding>
        </bindings>
        """
      When I await `model.client(contract)`
      Then the warnings are:
        """
        App.config:4…Keelson does not stream over HTTP, so it holds each message in memory.
        App.config:4…Keelson does not use allowCookies in <binding>.
        App.config:5…Keelson does not use maxArrayLength in <readerQuotas>.
        """

  Rule: An endpoint can be a setting

    Background:
      Given the file "config.json":
        """json
        { "desk": { "address": "net.tcp://127.0.0.1:0/desk", "binding": { "name": "netTcp", "security": "none" } } }
        """
      And `definition` is:
        """js
        defineSettings('Endpoints', {
          desk: { scope: 'user', type: types.endpoint(), default: { address: 'net.pipe://localhost/desk', binding: netNamedPipe() } },
        })
        """
      And `open` is `() => openSettings(definition, { providers: [confProvider({ cwd: '.', configName: 'config' })] })`

    Example: The file moves a service from a pipe to TCP
      Given `settings` is `await open()`
      And `host` is `await serve(contract, implementation, { endpoints: [settings.values.desk] })`
      Then `[host.endpoints[0].binding.name, await connect(contract, host.endpoints[0]).ping()]` gives `['netTcp', 'pong']`

    Example: A limit that is switched off survives a save
      Given `settings` is `await open()`
      When I await `settings.update('desk', ({ address }) => ({ address, binding: netTcp({ idleTimeout: Infinity }) }))`
      Then `(await open()).values.desk.binding.idleTimeout` gives `Infinity`

    Example: An unusable endpoint is a problem like any other setting's
      Given the file "config.json":
        """json
        { "desk": { "address": "net.tcp://127.0.0.1:0/desk", "binding": { "name": "netTcp", "securty": "none" } } }
        """
      Then `(await open()).problems[0].message.includes('netTcp has no option "securty"')` gives `true`
