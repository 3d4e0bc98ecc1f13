Feature: Queues from configuration
  An App.config's `netMsmqBinding`, `msmqIntegrationBinding` and `netPeerTcpBinding` become `queued`, `integration` and
  `broadcast`, once `@keelson/services-amqp` has been imported. The address must be changed to the broker's. Settings can hold
  these endpoints too.

  Background:
    Given `contract` is `defineContract('IOrders', { submit: { input: { id: types.int32() }, oneWay: true } })`
    And `implementation` is `{ submit: ({ id }) => log.push(id) }`

  Rule: WCF's options become the nearest of Keelson's

    Scenario Outline: <kind> with <attributes>
      Given App.config has in its serviceModel:
        """xml
        <client><endpoint address="amqp://localhost/orders" binding="<kind>" contract="IOrders" /></client>
        <bindings><<kind>><binding <attributes>><security mode="None" /></binding></<kind>></bindings>
        """
      Then `[model.client(contract).binding, warnings]` gives `[{ security: 'none', ...<binding> }, []]`

      Examples:
        | kind                   | attributes                                             | binding                                           |
        | netMsmqBinding         | timeToLive="1.00:00:00" sendTimeout="00:00:05"         | queued({ timeToLive: 86_400_000, timeout: 5000 }) |
        | netMsmqBinding         | receiveRetryCount="2" maxRetryCycles="1"               | queued({ retries: 5 })                            |
        | netMsmqBinding         | receiveRetryCount="0" maxRetryCycles="0"               | queued({ retries: 0 })                            |
        | netMsmqBinding         | retryCycleDelay="00:10:00" receiveErrorHandling="Move" | queued({ longestRetryDelay: 600_000 })            |
        | msmqIntegrationBinding | serializationFormat="Xml"                              | integration({ format: 'xml' })                    |
        | netPeerTcpBinding      | maxReceivedMessageSize="65536"                         | broadcast({ maxMessageSize: 65536 })              |

    Example: What RabbitMQ does differently is a warning
      Given App.config has in its serviceModel:
        """xml
        <client><endpoint address="amqp://localhost/orders" binding="netMsmqBinding" contract="IOrders" /></client>
        <bindings><netMsmqBinding>
          <binding exactlyOnce="true" receiveErrorHandling="Drop" useSourceJournal="true"><security mode="None" /></binding>
        </netMsmqBinding></bindings>
        """
      When I await `model.client(contract)`
      Then the warnings are:
        """
        App.config:3…moves a message that keeps failing to the dead letters
        App.config:3…at least once, not exactly once
        App.config:3…does not use useSourceJournal
        """

    Example: Transport security is TLS to the broker
      Given App.config has in its serviceModel:
        """xml
        <services><service name="Orders">
          <host><baseAddresses><add baseAddress="amqps://localhost/emea" /></baseAddresses></host>
          <endpoint address="orders" binding="netMsmqBinding" contract="IOrders" />
        </service></services>
        <bindings><netMsmqBinding>
          <binding><security mode="Transport"><transport msmqAuthenticationMode="None" /></security></binding>
        </netMsmqBinding></bindings>
        """
      Then `model.service(contract).endpoints` gives `[{ address: 'amqps://localhost/emea/orders', binding: queued({ security: 'tls' }) }]`

  Rule: What cannot be kept is an error with its line

    Scenario Outline: <what>
      Given App.config has in its serviceModel:
        """xml
        <client><endpoint address="<address>" binding="<kind>" contract="IOrders" /></client>
        <bindings><<kind>><binding><security mode="<mode>" /></binding></<kind>></bindings>
        """
      When I await `model.client(contract)`
      Then it fails with "<code>", saying `App.config:<message>`
      And the error does not mention "hunter2"

      Examples:
        | what                 | kind                   | address                              | mode      | code                 | message                                  |
        | An MSMQ address      | netMsmqBinding         | net.msmq://localhost/private/orders  | None      | invalid-config       | 1…It must start with amqp:// or amqps:// |
        | A format name        | msmqIntegrationBinding | msmq.formatname:DIRECT=OS:orders     | None      | invalid-config       | 1…It must start with amqp://             |
        | A peer address       | netPeerTcpBinding      | net.p2p://prices/ticks               | None      | invalid-config       | 1…It must start with amqp://             |
        | A password           | netMsmqBinding         | amqp://desk:hunter2@localhost/orders | None      | invalid-config       | 1…cannot hold a user name or a password  |
        | Windows by default   | netMsmqBinding         | amqps://localhost/orders             | Transport | unsupported-security | 2…Windows authentication                 |
        | Message security     | netMsmqBinding         | amqps://localhost/orders             | Both      | unsupported-security | 2…message security                       |
        | Security with no TLS | netPeerTcpBinding      | amqp://localhost/prices              | Transport | invalid-config       | 1…has no TLS, which its binding needs    |

    Example: The package has not been imported
      Given App.config has in its serviceModel:
        """xml
        <client><endpoint address="amqp://localhost/orders" binding="netMsmqBinding" contract="IOrders" /></client>
        """
      And the file "app.mjs":
        """js
        import { readServiceModel } from '@keelson/services/config';
        try {
          readServiceModel('App.config').client('IOrders');
        } catch (error) {
          console.log(error.message);
        }
        """
      When I run `node app.mjs`
      Then it prints `App.config:1…Import '@keelson/services-amqp' first.`

  Rule: A setting can hold the endpoint

    Background:
      Given `fallback` is `{ address: 'memory://orders', binding: inMemory() }`
      And `definition` is `defineSettings('Endpoints', { orders: { scope: 'user', type: types.endpoint(), default: fallback } })`
      And `open` is `() => openSettings(definition, { providers: [confProvider({ cwd: '.', configName: 'config' })] })`

    Example: In JSON
      Given the file "config.json":
        """json
        { "orders": { "address": "amqp://localhost/orders", "binding": { "name": "queued", "retries": "Infinity" } } }
        """
      Then `(await open()).values.orders.binding` gives `queued({ retries: Infinity })`

    Example: A password in the address is a problem that does not repeat it
      Given the file "config.json":
        """json
        { "orders": { "address": "amqp://desk:hunter2@localhost/orders", "binding": { "name": "queued" } } }
        """
      And `problem` is `await open().then(({ problems }) => problems[0])`
      Then `problem.message.includes('cannot hold a user name or a password')` gives `true`
      And `(JSON.stringify(problem) + problem.message).includes('hunter2')` gives `false`

  @interop @rabbitmq
  Rule: Hosts and clients open from the file

    Scenario Outline: <kind>
      Given `xml` is:
        """js
        `<configuration><system.serviceModel>
          <services><service name="Orders"><endpoint address="${address}" binding="<kind>" contract="IOrders" /></service></services>
          <client><endpoint address="${address}" binding="<kind>" contract="IOrders" /></client>
          <bindings><<kind>><binding><security mode="None" /></binding></<kind>></bindings>
        </system.serviceModel></configuration>`
        """
      And the file "App.config" is made from `xml`
      And `model` is `readServiceModel('App.config')`
      When I await `serve(contract, implementation, model.service(contract))`
      And I await `connect(contract, model.client(contract)).submit({ id: 1 })`
      Then `log` soon gives `[1]`

      Examples:
        | kind                   |
        | netMsmqBinding         |
        | msmqIntegrationBinding |
        | netPeerTcpBinding      |
