@interop
Feature: Other peers
  A Keelson client calls a WCF host that runs on Mono, whose services are in `interop/mono-host`. Python's zeep and npm's
  soap package call a Keelson host with the same contract, knowing only its WSDL.

  Background:
    Given `shop` is `{ namespace: clrNamespace('Shop') }`
    And `Refusal` is `dataContract('Refusal', { Limit: types.decimal() }, shop)`
    And `Pet` is `dataContract('Pet', { Name: types.string() }, shop)`
    And `Dog` is `dataContract('Dog', { Age: types.int32() }, { extends: Pet, namespace: 'urn:kennel' })`
    And `Order` is:
      """js
      dataContract('Order', {
        Number: types.int64(),
        Price: types.decimal(),
        Weight: types.double(),
        Note: types.string(),
        Placed: types.dateTime(),
        Due: types.dateTimeOffset(),
        Wait: types.duration(),
        Key: types.guid(),
        Label: types.bytes(),
        Days: types.enumeration({ None: 0, Mon: 1, Tue: 2, Wed: 4 }, { name: 'Days', flags: true, ...shop }),
        Discount: types.nullable(types.int32()),
        Sizes: types.array(types.int32()),
        Stock: types.dictionary(types.int32()),
        Buyer: { type: types.polymorphic(Pet, [Dog]), order: 0 },
      }, shop)
      """
    And `order` is:
      """js
      {
        Number: 9007199254740993n, Price: '1.50', Weight: 0.1, Note: 'Zürich <東京> & 😀',
        Placed: '2020-02-29T03:04:05.1234561Z', Due: '2020-12-31T23:00:00-03:30', Wait: 'P1DT2H3M4.5S',
        Key: '00112233-4455-6677-8899-aabbccddeeff', Label: Uint8Array.of(0, 1, 254, 255), Days: ['Mon', 'Wed'],
        Discount: null, Sizes: [0, 1, -2147483648], Stock: { bolts: 7 }, Buyer: { $type: 'Dog', Name: 'Rex', Age: 3 },
      }
      """
    And the contract:
      """js
      defineContract('IShop', {
        Sample: { output: Order },
        Describe: { input: { order: Order }, output: types.array(types.string()) },
        Divide: { input: { number: types.int32(), by: types.int32() }, output: types.int32(), out: { rest: types.int32() } },
        Note: { input: { text: types.string() }, oneWay: true },
        Notes: { output: types.array(types.string()) },
        Book: { input: { amount: types.decimal() }, faults: [Refusal] },
      })
      """

  @mono
  Rule: A Keelson client calls WCF on Mono

    Scenario Outline: Values, calls and faults over <theirs>
      Given Mono serves `IShop` over <theirs>, which is `<ours>` here
      And a client connects
      Then `client.Sample()` gives `order`
      When the client calls `Describe({ order })`
      Then the lines that come back are:
        """
        9007199254740993 at 1.50, 0.1 kg, Zürich <東京> & 😀
        2020-02-29T03:04:05.1234561Z to 2020-12-31T23:00:00.0000000-03:30, or 1.02:03:04.5000000
        00112233-4455-6677-8899-aabbccddeeff 00-01-FE-FF on Mon, Wed, nothing off
        0 1 -2147483648 [bolts, 7] for Rex, aged 3
        """
      And `client.Divide({ number: 17, by: 5 })` gives `{ result: 3, rest: 2 }`
      And `client.Book({ amount: '999' })` gives `undefined`
      When the client calls `Note({ text: 'later' })`
      Then `client.Notes()` soon gives `['later']`
      When the client calls `Book({ amount: '2000' })`
      Then the error has `{ code: 'fault', type: Refusal, reason: 'Over the limit.', detail: { Limit: '1000.00' } }`
      When the client calls `Divide({ number: 1, by: 0 })`
      Then the error has `{ code: 'fault', blame: 'receiver', type: undefined }`
      And `client.close()` gives `undefined`

      Examples:
        | theirs           | ours                           |
        | BasicHttpBinding | basicHttp()                    |
        | WSHttpBinding    | wsHttp()                       |
        | binary over HTTP | wsHttp({ encoding: 'binary' }) |
        | NetTcpBinding    | netTcp({ security: 'none' })   |

    Example: Mono calls back over NetTcpBinding
      Given `IWatcher` is:
        """js
        defineContract('IWatcher', {
          Progress: { input: { percent: types.int32() }, oneWay: true },
          Approve: { input: { cost: types.decimal() }, output: types.boolean() },
        })
        """
      And `contract` is `defineContract('IJob', { Run: { input: { steps: types.int32() }, output: types.string() } }, { callback: IWatcher })`
      And Mono serves `IJob` over NetTcpBinding, which is `netTcp({ security: 'none' })` here
      And a client connects with `{ callbacks: { Progress: ({ percent }) => log.push(percent), Approve: ({ cost }) => cost === '4.50' } }`
      Then `client.Run({ steps: 4 })` gives `'Approved'`
      And `log` gives `[25, 50, 75, 100]`
      And `client.Run({ steps: 5 })` gives `'Declined'`
      And `client.close()` gives `undefined`

  Rule: Other stacks call a Keelson host from its WSDL

    Background:
      Given the implementation:
        """js
        {
          Sample: () => order,
          Describe: ({ order }) => (log.push(order), ['One order', 'for ' + order.Buyer.Name]),
          Divide: ({ number, by }) => ({ result: Math.trunc(number / by), rest: number % by }),
          Note: ({ text }) => log.push(text),
          Notes: () => [],
          Book() {
            throw new Fault('Over the limit.', { type: Refusal, detail: { Limit: '1000.00' } });
          },
        }
        """

    @zeep
    Scenario Outline: zeep over <binding>
      Python's times stop at microseconds.

      Given a host serves it over `<binding>` with `{ metadata: true }`
      When zeep reads the WSDL as `client`, and runs:
        """python
        order = client.service.Sample()
        print(repr(order.Number), repr(order.Price), order.Weight, order.Note)
        print(order.Placed, order.Due.DateTime, order.Due.OffsetMinutes, order.Wait)
        print(order.Key, order.Label.hex(), order.Days, order.Discount, order.Sizes.int)
        print([(each.Key, each.Value) for each in order.Stock.KeyValueOfstringint], type(order.Buyer).__name__, order.Buyer.Age)
        print(client.service.Describe(order))
        quotient = client.service.Divide(number=17, by=5)
        print(quotient.DivideResult, quotient.rest, client.service.Note('later'))
        try:
            client.service.Book(Decimal(2000))
        except zeep.exceptions.Fault as fault:
            print(fault.message, client.get_element(fault.detail[0].tag).parse(fault.detail[0], client.wsdl.types).Limit)
        """
      Then Python prints:
        """
        9007199254740993 Decimal('1.50') 0.1 Zürich <東京> & 😀
        2020-02-29 03:04:05.123456+00:00 2021-01-01 02:30:00+00:00 -210 1 day, 2:03:04.500000
        00112233-4455-6677-8899-aabbccddeeff 0001feff ['Mon', 'Wed'] None [0, 1, -2147483648]
        [('bolts', 7)] Dog 3
        ['One order', 'for Rex']
        3 2 None
        Over the limit. 1000.00
        """
      And `log` soon gives `[{ ...order, Placed: '2020-02-29T03:04:05.123456Z' }, 'later']`

      Examples:
        | binding                       |
        | basicHttp()                   |
        | wsHttp()                      |
        | wsHttp({ addressing: false }) |

    Scenario Outline: The soap package over <binding>
      It is given exact numbers, dates and bytes as their text.

      Given a host serves it over `<binding>` with `{ metadata: true }`
      And the soap package reads the WSDL as `client`, with `<options>`
      And `written` is:
        """js
        {
          Days: 'Mon Wed', Due: { DateTime: '2021-01-01T02:30:00Z', OffsetMinutes: -210 }, Key: order.Key, Label: 'AAH+/w==',
          Note: order.Note, Number: '9007199254740993', Placed: order.Placed, Price: '1.50', Sizes: { int: order.Sizes },
          Stock: { KeyValueOfstringint: [{ Key: 'bolts', Value: 7 }] }, Wait: order.Wait, Weight: 0.1,
          Buyer: { Name: 'Tom' },
        }
        """
      Then `(await client.DescribeAsync({ order: written }))[0]` gives `{ DescribeResult: { string: ['One order', 'for Tom'] } }`
      And `(await client.DivideAsync({ number: 17, by: 5 }))[0]` gives `{ DivideResult: 3, rest: 2 }`
      When the client calls `SampleAsync({}).then(([{ SampleResult: { Note, Sizes, Buyer } }]) => [Note, Sizes.int, Buyer.Name])`
      Then the result is ['Zürich <東京> & 😀', [0, 1, -2147483648], 'Rex']
      When the client calls `NoteAsync({ text: 'later' })`
      Then `log` soon gives `[{ ...order, Buyer: { $type: 'Pet', Name: 'Tom' } }, 'later']`
      When the client calls `BookAsync({ amount: 2000 }).catch((error) => error.root.Envelope.Body.Fault.<detail>.Refusal)`
      Then the result is { Limit: '1000.00' }

      Examples:
        | binding                       | options                      | detail |
        | basicHttp()                   | {}                           | detail |
        | wsHttp({ addressing: false }) | { forceSoap12Headers: true } | Detail |

  Rule: wsDualHttp does not reach WCF
    WCF keeps the sessions of a WSDualHttpBinding with WS-ReliableMessaging, which Keelson lacks. For callbacks to or from
    WCF, use netTcp.

    @mono
    Example: Mono has no working WSDualHttpBinding to try it against
      When Mono serves `IJob` over WSDualHttpBinding, which is `wsDualHttp()` here
      Then it fails, saying `NotImplementedException`

    @mono
    Example: A Keelson client that meets a WCF host over HTTP
      Given Mono serves `IShop` over WSHttpBinding, which is `wsDualHttp()` here
      When the client calls `Notes()`
      Then it fails with "binding-mismatch", saying `To reach WCF with callbacks, use netTcp.`

    @dotnet
    Example: Microsoft's packages have no WSDualHttpBinding either
      When .NET runs `new WSDualHttpBinding()`
      Then it fails, saying `The type or namespace name 'WSDualHttpBinding' could not be found`

    @dotnet
    Example: A WCF client that opens a reliable session is refused
      Given `contract` is `defineContract('ICounter', { Next: { output: types.int32() } })`
      And `implementation` is `{ Next: () => log.push('ran') }`
      And a host serves it over `wsDualHttp()`
      And .NET connects to `ICounter` over `new WSHttpBinding(SecurityMode.None, reliableSessionEnabled: true)`
      When .NET calls `Next()`
      Then .NET catches `ProtocolException`, saying `bindings may be mismatched`
      And `log` gives `[]`
