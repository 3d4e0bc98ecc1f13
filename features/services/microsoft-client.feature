@interop @dotnet
Feature: Microsoft's WCF client calls a Keelson host
  The C# in these scenarios is compiled and run on .NET 10, with Microsoft's System.ServiceModel packages. Its contracts
  are in `interop/wcf-client`, and are written as they would be for a WCF service.

  Background:
    Given `shop` is `{ namespace: clrNamespace('Shop') }`
    And `text` is `types.nullable(types.string())`
    And `Refusal` is `dataContract('Refusal', { Limit: types.decimal() }, shop)`

  Rule: Values lose nothing, in either direction
    Nothing is echoed. .NET sends the C# value, which must arrive as the JavaScript one. The host sends the JavaScript
    value, which must arrive as the C# one, down to its type, scale and kind.

    Background:
      Given `Side` is `types.enumeration(['Buy', 'Sell'], { name: 'Side', ...shop })`
      And `Days` is `types.enumeration({ None: 0, Mon: 1, Tue: 2, Wed: 4 }, { name: 'Days', flags: true, ...shop })`
      And `Pet` is `dataContract('Pet', { Name: text }, shop)`
      And `Dog` is `dataContract('Dog', { Age: types.int32() }, { extends: Pet, namespace: 'urn:kennel' })`
      And `AnyPet` is `types.polymorphic(Pet, [Dog])`
      And `Box` is `dataContract('Box', { Item: types.nullable(types.object([Pet, Dog, Side, types.array(types.int32())])) }, shop)`
      And `Node` is `dataContract('Node', () => ({ Name: text, Next: types.nullable(Node) }), { isReference: true, ...shop })`
      And `ring` is `(a, b) => { const first = { Name: a }; first.Next = { Name: b, Next: first }; return first; }`
      And `Line` is:
        """js
        dataContract('Line', {
          Amount: { type: types.int32(), order: 0 },
          b: text,
          _u: text,
          C: { type: text, required: true },
          Extra: { type: types.int32(), emitDefault: false },
        }, shop)
        """

    Scenario Outline: Scalars over <ours>
      Then each side gets the other's value, between `<ours>` and `<theirs>`:
        | C#                                               | type            | JavaScript                             |
        | true                                             | types.boolean() | true                                   |
        | false                                            | types.boolean() | false                                  |
        | sbyte.MinValue                                   | types.int8()    | -128                                   |
        | sbyte.MaxValue                                   | types.int8()    | 127                                    |
        | byte.MaxValue                                    | types.uint8()   | 255                                    |
        | short.MinValue                                   | types.int16()   | -32768                                 |
        | short.MaxValue                                   | types.int16()   | 32767                                  |
        | ushort.MaxValue                                  | types.uint16()  | 65535                                  |
        | 0                                                | types.int32()   | 0                                      |
        | 1                                                | types.int32()   | 1                                      |
        | int.MinValue                                     | types.int32()   | -2147483648                            |
        | int.MaxValue                                     | types.int32()   | 2147483647                             |
        | uint.MaxValue                                    | types.uint32()  | 4294967295                             |
        | long.MinValue                                    | types.int64()   | -9223372036854775808n                  |
        | long.MaxValue                                    | types.int64()   | 9223372036854775807n                   |
        | ulong.MaxValue                                   | types.uint64()  | 18446744073709551615n                  |
        | 0.1f                                             | types.float()   | 0.1                                    |
        | float.MaxValue                                   | types.float()   | 3.4028235e38                           |
        | float.Epsilon                                    | types.float()   | 1e-45                                  |
        | float.NegativeInfinity                           | types.float()   | -Infinity                              |
        | 0.1                                              | types.double()  | 0.1                                    |
        | 2.0                                              | types.double()  | 2                                      |
        | (double)0.1f                                     | types.double()  | 0.10000000149011612                    |
        | 4611686018427387904.0                            | types.double()  | 2 ** 62                                |
        | double.MinValue                                  | types.double()  | -1.7976931348623157e308                |
        | double.Epsilon                                   | types.double()  | 5e-324                                 |
        | double.PositiveInfinity                          | types.double()  | Infinity                               |
        | double.NaN                                       | types.double()  | NaN                                    |
        | 1.50m                                            | types.decimal() | '1.50'                                 |
        | 0.00m                                            | types.decimal() | '0.00'                                 |
        | 1m                                               | types.decimal() | '1'                                    |
        | decimal.MinValue                                 | types.decimal() | '-79228162514264337593543950335'       |
        | decimal.MaxValue                                 | types.decimal() | '79228162514264337593543950335'        |
        | 1e-28m                                           | types.decimal() | '0.0000000000000000000000000001'       |
        | 'A'                                              | types.char()    | 'A'                                    |
        | char.MinValue                                    | types.char()    | '\0'                                   |
        | char.MaxValue                                    | types.char()    | '\uffff'                               |
        | ""                                               | types.string()  | ''                                     |
        | " "                                              | types.string()  | ' '                                    |
        | "true"                                           | types.string()  | 'true'                                 |
        | " <a>&amp; ]]> \r\\n\t"                          | types.string()  | ' <a>&amp; ]]> \r\\n\t'                |
        | "Zürich 東京 😀"                                    | types.string()  | 'Zürich 東京 😀'                          |
        | "\u0000\u0001\uffff"                             | types.string()  | '\0\x01\uffff'                         |
        | new string('東', 9000)                            | types.string()  | '東'.repeat(9000)                       |
        | (string)null                                     | text            | null                                   |
        | new Uri("http://example.org/a?b=c")              | types.url()     | 'http://example.org/a?b=c'             |
        | new Guid("00112233-4455-6677-8899-aabbccddeeff") | types.guid()    | '00112233-4455-6677-8899-aabbccddeeff' |
        | new byte[0]                                      | types.bytes()   | new Uint8Array()                       |
        | new byte[] { 0, 1, 254, 255 }                    | types.bytes()   | Uint8Array.of(0, 1, 254, 255)          |
        | Enumerable.Repeat((byte)7, 40000).ToArray()      | types.bytes()   | new Uint8Array(40000).fill(7)          |

      Examples:
        | ours                           | theirs                               |
        | basicHttp()                    | new BasicHttpBinding()               |
        | wsHttp()                       | new WSHttpBinding(SecurityMode.None) |
        | wsHttp({ encoding: 'binary' }) | new NetHttpBinding()                 |
        | netTcp({ security: 'none' })   | new NetTcpBinding(SecurityMode.None) |

    Scenario Outline: Dates and times over <ours>
      Then each side gets the other's value, between `<ours>` and `<theirs>`:
        | C#                                                         | type                   | JavaScript                          |
        | DateTime.MinValue                                          | types.dateTime()       | '0001-01-01T00:00:00'               |
        | DateTime.MaxValue                                          | types.dateTime()       | '9999-12-31T23:59:59.9999999'       |
        | new DateTime(2020, 2, 29, 3, 4, 5, 60)                     | types.dateTime()       | '2020-02-29T03:04:05.06'            |
        | DateTime.UnixEpoch.AddTicks(-1)                            | types.dateTime()       | '1969-12-31T23:59:59.9999999Z'      |
        | DateTimeOffset.MinValue                                    | types.dateTimeOffset() | '0001-01-01T00:00:00+00:00'         |
        | DateTimeOffset.MaxValue                                    | types.dateTimeOffset() | '9999-12-31T23:59:59.9999999+00:00' |
        | DateTimeOffset.Parse("2020-01-01 00:00:00.0000001 +14:00") | types.dateTimeOffset() | '2020-01-01T00:00:00.0000001+14:00' |
        | DateTimeOffset.Parse("2020-12-31 23:00 -03:30")            | types.dateTimeOffset() | '2020-12-31T23:00:00-03:30'         |
        | TimeSpan.Zero                                              | types.duration()       | 'PT0S'                              |
        | TimeSpan.FromTicks(1)                                      | types.duration()       | 'PT0.0000001S'                      |
        | new TimeSpan(1, 2, 3, 4, 500)                              | types.duration()       | 'P1DT2H3M4.5S'                      |
        | TimeSpan.MinValue                                          | types.duration()       | '-P10675199DT2H48M5.4775808S'       |
        | TimeSpan.MaxValue                                          | types.duration()       | 'P10675199DT2H48M5.4775807S'        |

      Examples:
        | ours                           | theirs                               |
        | basicHttp()                    | new BasicHttpBinding()               |
        | wsHttp()                       | new WSHttpBinding(SecurityMode.None) |
        | wsHttp({ encoding: 'binary' }) | new NetHttpBinding()                 |
        | netTcp({ security: 'none' })   | new NetTcpBinding(SecurityMode.None) |

    Scenario Outline: Enums, lists and dictionaries over <ours>
      Then each side gets the other's value, between `<ours>` and `<theirs>`:
        | C#                                                 | type                                                                                                                 | JavaScript                               |
        | Side.Sell                                          | Side                                                                                                                 | 'Sell'                                   |
        | Days.Mon \| Days.Wed                               | Days                                                                                                                 | ['Mon', 'Wed']                           |
        | Days.None                                          | Days                                                                                                                 | []                                       |
        | (int?)null                                         | types.nullable(types.int32())                                                                                        | null                                     |
        | new int[0]                                         | types.array(types.int32())                                                                                           | []                                       |
        | new[] { 0, 1, int.MinValue }                       | types.array(types.int32())                                                                                           | [0, 1, -2147483648]                      |
        | new[] { true, false }                              | types.array(types.boolean())                                                                                         | [true, false]                            |
        | new short[] { -1, 300 }                            | types.array(types.int16())                                                                                           | [-1, 300]                                |
        | new[] { 1, long.MaxValue }                         | types.array(types.int64())                                                                                           | [1n, 9223372036854775807n]               |
        | new[] { 0.1f, float.NaN }                          | types.array(types.float())                                                                                           | [0.1, NaN]                               |
        | new[] { 0.1, -0.0 }                                | types.array(types.double())                                                                                          | [0.1, -0]                                |
        | new[] { 1.50m, -2m }                               | types.array(types.decimal())                                                                                         | ['1.50', '-2']                           |
        | new[] { DateTime.UnixEpoch }                       | types.array(types.dateTime())                                                                                        | ['1970-01-01T00:00:00Z']                 |
        | new[] { TimeSpan.FromDays(1) }                     | types.array(types.duration())                                                                                        | ['P1D']                                  |
        | new[] { Guid.Empty }                               | types.array(types.guid())                                                                                            | ['00000000-0000-0000-0000-000000000000'] |
        | new[] { 'a' }                                      | types.array(types.char())                                                                                            | ['a']                                    |
        | new List<string> { "a", null, "" }                 | types.array(text)                                                                                                    | ['a', null, '']                          |
        | new List<int?> { 1, null }                         | types.array(types.nullable(types.int32()))                                                                           | [1, null]                                |
        | new Side?[] { Side.Buy, null }                     | types.array(types.nullable(Side))                                                                                    | ['Buy', null]                            |
        | new int[][] { [1, 2], [] }                         | types.array(types.array(types.int32()))                                                                              | [[1, 2], []]                             |
        | new Tags { "new" }                                 | types.array(text, { name: 'Tags', itemName: 'Tag', ...shop })                                                        | ['new']                                  |
        | new Dictionary<string, int> { ["a"] = 1 }          | types.dictionary(types.int32())                                                                                      | { a: 1 }                                 |
        | new Dictionary<long, string> { [7] = null }        | types.map(types.int64(), text)                                                                                       | new Map([[7n, null]])                    |
        | new Dictionary<string, int?> { ["a"] = null }      | types.dictionary(types.nullable(types.int32()))                                                                      | { a: null }                              |
        | new Dictionary<string, int[]> { ["a"] = [1] }      | types.dictionary(types.array(types.int32()))                                                                         | { a: [1] }                               |
        | new Dictionary<string, Side?> { ["a"] = Side.Buy } | types.dictionary(types.nullable(Side))                                                                               | { a: 'Buy' }                             |
        | new Dictionary<Side, Pet> { [Side.Buy] = new() }   | types.map(Side, Pet)                                                                                                 | new Map([['Buy', { Name: null }]])       |
        | new Rates { ["CHF"] = 0.90m }                      | types.dictionary(types.decimal(), { name: 'Rates', itemName: 'Rate', keyName: 'Code', valueName: 'Price', ...shop }) | { CHF: '0.90' }                          |

      Examples:
        | ours                           | theirs                               |
        | basicHttp()                    | new BasicHttpBinding()               |
        | wsHttp()                       | new WSHttpBinding(SecurityMode.None) |
        | wsHttp({ encoding: 'binary' }) | new NetHttpBinding()                 |
        | netTcp({ security: 'none' })   | new NetTcpBinding(SecurityMode.None) |

    Scenario Outline: Classes, known types, object and cycles over <ours>
      Then each side gets the other's value, between `<ours>` and `<theirs>`:
        | C#                                                  | type                                | JavaScript                                                                |
        | new Line { Amount = 5, b = "b", _u = "u", C = "c" } | Line                                | { Amount: 5, b: 'b', _u: 'u', C: 'c', Extra: 0 }                          |
        | new Line { Extra = 2 }                              | Line                                | { Amount: 0, b: null, _u: null, C: null, Extra: 2 }                       |
        | (Pet)null                                           | types.nullable(Pet)                 | null                                                                      |
        | new Pet { Name = "Tom" }                            | AnyPet                              | { $type: 'Pet', Name: 'Tom' }                                             |
        | (Pet)new Dog { Name = "Rex", Age = 3 }              | AnyPet                              | { $type: 'Dog', Name: 'Rex', Age: 3 }                                     |
        | new Pet[] { new Dog(), null }                       | types.array(types.nullable(AnyPet)) | [{ $type: 'Dog', Name: null, Age: 0 }, null]                              |
        | (object)5L                                          | types.object()                      | { $type: 'long', value: 5n }                                              |
        | (object)"5"                                         | types.object()                      | { $type: 'string', value: '5' }                                           |
        | new object[] { 'A', 1.50m }                         | types.array(types.object())         | [{ $type: 'char', value: 'A' }, { $type: 'decimal', value: '1.50' }]      |
        | new Box()                                           | Box                                 | { Item: null }                                                            |
        | new Box { Item = Side.Sell }                        | Box                                 | { Item: { $type: 'Side', value: 'Sell' } }                                |
        | new Box { Item = new[] { 1, 2 } }                   | Box                                 | { Item: { $type: 'ArrayOfint', value: [1, 2] } }                          |
        | new Box { Item = new Dog { Age = 3 } }              | Box                                 | { Item: { $type: 'Dog', value: { Name: null, Age: 3 } } }                 |
        | new Box { Item = DateTimeOffset.UnixEpoch }         | Box                                 | { Item: { $type: 'DateTimeOffset', value: '1970-01-01T00:00:00+00:00' } } |
        | Node.Ring("a", "b")                                 | Node                                | ring('a', 'b')                                                            |
        | Enumerable.Repeat(new Node(), 2).ToArray()          | types.array(Node)                   | Array(2).fill({ Name: null, Next: null })                                 |

      Examples:
        | ours                           | theirs                               |
        | basicHttp()                    | new BasicHttpBinding()               |
        | wsHttp()                       | new WSHttpBinding(SecurityMode.None) |
        | wsHttp({ encoding: 'binary' }) | new NetHttpBinding()                 |
        | netTcp({ security: 'none' })   | new NetTcpBinding(SecurityMode.None) |

    Example: Negative zero keeps its sign in text
      .NET's binary writer sends a lone -0.0 as 0.

      Then each side gets the other's value, between `basicHttp()` and `new BasicHttpBinding()`:
        | C#   | type           | JavaScript |
        | -0.0 | types.double() | -0         |

    Scenario Outline: A local time keeps its instant over <ours>
      .NET runs in India here. Binary XML carries a local time as UTC, so its offset does not arrive.

      Then each side gets the other's value, between `<ours>` and `<theirs>`:
        | C#                                                    | type             | JavaScript |
        | new DateTime(2020, 1, 2, 9, 0, 0, DateTimeKind.Local) | types.dateTime() | <value>    |

      Examples:
        | ours                         | theirs                               | value                       |
        | basicHttp()                  | new BasicHttpBinding()               | '2020-01-02T09:00:00+05:30' |
        | netTcp({ security: 'none' }) | new NetTcpBinding(SecurityMode.None) | '2020-01-02T03:30:00+00:00' |

    Scenario Outline: Members that the host does not know come back over <ours>
      Given `Customer` is `dataContract('Customer', { Name: text }, shop)`
      And `contract` is `defineContract('IValue', { Put: { input: { value: Customer } }, Get: { output: Customer } })`
      And `implementation` is `{ Put: ({ value }) => log.push(value), Get: () => ({ ...log[0], Name: 'Ada King' }) }`
      And a host serves it over `<ours>`
      And .NET connects to `IValue<Customer>` over `<theirs>`
      When .NET runs:
        """csharp
        Customer Named(string name) => new() {
          Name = name, Agent = Node.Ring("a", "b"), Credit = 1.50m, Pet = new Dog { Age = 3 }, Photo = [1, 2, 3, 4],
          Scores = [7, 8], Since = DateTime.UnixEpoch, Tag = TimeSpan.MinValue,
        };
        client.Put(Named("Ada Byron"));
        """
      Then `JSON.stringify(log)` gives `'[{"Name":"Ada Byron"}]'`
      And in .NET `client.Get()` is `Named("Ada King")`

      Examples:
        | ours                           | theirs                               |
        | basicHttp()                    | new BasicHttpBinding()               |
        | wsHttp()                       | new WSHttpBinding(SecurityMode.None) |
        | wsHttp({ encoding: 'binary' }) | new NetHttpBinding()                 |
        | netTcp({ security: 'none' })   | new NetTcpBinding(SecurityMode.None) |

  Rule: Every style of call works

    Scenario Outline: Calls over <ours>
      Given `INamed` is `defineContract('INamed', { Name: { output: text } }, { namespace: 'urn:base' })`
      And `trace` is `{ name: 'Trace', namespace: 'urn:trace', type: types.int32() }`
      And `noted` is `latch()`
      And the contract:
        """js
        defineContract('IDesk', {
          Add: { input: { a: types.int32(), b: types.int32() }, output: types.int32() },
          AddText: { input: { a: text, b: text }, output: text },
          Clear: {},
          Note: { input: { text }, oneWay: true },
          Divide: {
            input: { number: types.int32(), by: types.int32() },
            output: types.boolean(),
            out: { number: types.int32(), rest: types.int32() },
          },
          Size: { action: 'urn:größe', replyAction: 'urn:size', output: types.int32() },
          Send: {
            wrapper: { name: 'Box', namespace: 'urn:post' },
            input: { To: { type: text, as: 'header', namespace: 'urn:post' }, Grams: types.int32() },
            replyWrapper: { name: 'Receipt' },
            out: { Number: { type: types.int64(), as: 'header' }, Price: types.decimal() },
          },
          Shout: { wrapper: false, input: { Text: text }, replyWrapper: false, out: { Text: text } },
        }, { namespace: 'http://example.org/desk', extends: [INamed] })
        """
      And the implementation:
        """js
        {
          Name: () => 'Front desk',
          Add: ({ a, b }, call) => (call.setHeader(trace, (call.getHeader(trace) ?? 0) + 1), a + b),
          AddText: ({ a, b }) => `${a} and ${b}`,
          Clear: () => sleep(20).then(() => log.push('cleared')),
          Note: ({ text }) => noted.then(() => log.push(text)),
          Divide: ({ number, by }) => ({ result: true, number: Math.trunc(number / by), rest: number % by }),
          Size: () => 42,
          Send: ({ To, Grams }) => (log.push(`${Grams} g to ${To}`), { Number: 9007199254740993n, Price: '4.20' }),
          Shout: ({ Text }) => ({ Text: Text.toUpperCase() }),
        }
        """
      And a host serves it over `<ours>`
      And .NET connects to `IDesk` over `<theirs>`
      Then in .NET `(client.Add(2, 3), client.Add("salt", "pepper"))` is `(5, "salt and pepper")`
      And in .NET `(client.Name(), await client.SizeAsync())` is `("Front desk", 42)`
      And in .NET `client.Shout(new Bare { Text = "hey" }).Text` is `"HEY"`
      And in .NET `client.Send(new Parcel { To = "Bern", Grams = 250 })` is `new Receipt { Number = 9007199254740993, Price = 4.20m }`
      When .NET runs `var number = 17; (client.Divide(ref number, 5, out var rest), number, rest)`
      Then .NET gets `(true, 3, 2)`
      When .NET runs:
        """csharp
        int Traced(bool mustUnderstand) {
          using var scope = new OperationContextScope(Channel(client));
          OperationContext.Current.OutgoingMessageHeaders.Add(MessageHeader.CreateHeader("Trace", "urn:trace", 7, mustUnderstand));
          client.Add(1, 1);
          return OperationContext.Current.IncomingMessageHeaders.GetHeader<int>("Trace", "urn:trace");
        }
        Traced(mustUnderstand: false)
        """
      Then .NET gets `8`
      When .NET runs `client.Clear(); client.Note("later");`
      Then `log` gives `['250 g to Bern', 'cleared']`
      When I await `noted.open()`
      Then `log.at(-1)` soon gives `'later'`
      When .NET runs `Traced(mustUnderstand: true)`
      Then .NET catches `ProtocolException`, saying `The header "{urn:trace}Trace" must be understood`
      And the host's log is empty

      Examples:
        | ours                           | theirs                                                                                                                                                                                        |
        | basicHttp()                    | new BasicHttpBinding()                                                                                                                                                                        |
        | wsHttp({ addressing: false })  | new CustomBinding(new TextMessageEncodingBindingElement { MessageVersion = MessageVersion.CreateVersion(EnvelopeVersion.Soap12, AddressingVersion.None) }, new HttpTransportBindingElement()) |
        | wsHttp()                       | new WSHttpBinding(SecurityMode.None)                                                                                                                                                          |
        | wsHttp({ encoding: 'binary' }) | new NetHttpBinding()                                                                                                                                                                          |
        | netTcp({ security: 'none' })   | new NetTcpBinding(SecurityMode.None)                                                                                                                                                          |

  Rule: Faults arrive as the exceptions that a WCF service would cause

    Background:
      Given the contract:
        """js
        defineContract('IBooking', {
          Book: { input: { amount: types.decimal() }, faults: [Refusal, types.string()] },
          Deny: {},
          Crash: {},
          Count: { input: { number: types.int32() } },
        })
        """
      And the implementation:
        """js
        {
          Book({ amount }) {
            if (amount === '0') throw new Fault('Nothing to book.', { type: types.string(), detail: 'zero' });
            throw new Fault('Over the limit.', { type: Refusal, detail: { Limit: '1000.00' } });
          },
          Deny() {
            throw new Fault('Not today.', { subcode: { name: 'Closed', namespace: 'urn:desk' } });
          },
          Crash() {
            throw new RangeError('The disk is on fire.', { cause: new Error('It is too hot.') });
          },
          Count: ({ number }) => log.push(number),
        }
        """

    Scenario Outline: Faults that are meant for the caller, over <ours>
      Given a host serves it over `<ours>`
      And .NET connects to `IBooking` over `<theirs>`
      When .NET calls `Book(2000)`
      Then .NET catches `FaultException<Refusal>`, saying `Over the limit.`
      And in .NET `(error.Detail.Limit, error.Code.IsSenderFault)` is `(1000.00m, true)`
      When .NET calls `Book(0)`
      Then .NET catches `FaultException<String>`, saying `Nothing to book.`
      And in .NET `error.Detail` is `"zero"`
      When .NET calls `Deny()`
      Then .NET catches `FaultException`, saying `Not today.`
      And in .NET `(error.Code.SubCode ?? error.Code).Name` is `"Closed"`
      When .NET calls `Missing()`
      Then .NET catches `ActionNotSupportedException`, saying `http://tempuri.org/IBooking/Missing`
      When .NET calls `Count("7")`
      Then `log` gives `[7]`
      When .NET calls `Count("seven")`
      Then .NET catches `<for bad data>`, saying `does not fit the contract: number must be`

      Examples:
        | ours                           | theirs                               | for bad data      |
        | basicHttp()                    | new BasicHttpBinding()               | ProtocolException |
        | wsHttp()                       | new WSHttpBinding(SecurityMode.None) | FaultException    |
        | wsHttp({ encoding: 'binary' }) | new NetHttpBinding()                 | FaultException    |
        | netTcp({ security: 'none' })   | new NetTcpBinding(SecurityMode.None) | FaultException    |

    Scenario Outline: Exceptions are hidden unless the host shows them, over <ours>
      Given a host serves it over `<ours>`
      And .NET connects to `IBooking` over `<theirs>`
      When .NET calls `Crash()`
      Then .NET catches `FaultException`, saying `internal error`
      And in .NET `(error.Code.SubCode ?? error.Code).Name` is `"InternalServiceFault"`
      And the error does not mention "fire"
      And the host's log says `The disk is on fire.`
      Given a host serves it over `<ours>` with `{ includeExceptionDetailInFaults: true }`
      And .NET connects to `IBooking` over `<theirs>`
      When .NET calls `Crash()`
      Then .NET catches `FaultException<ExceptionDetail>`, saying `The disk is on fire.`
      And in .NET `(error.Detail.Type, error.Detail.InnerException.Message)` is `("RangeError", "It is too hot.")`

      Examples:
        | ours                           | theirs                               |
        | basicHttp()                    | new BasicHttpBinding()               |
        | wsHttp()                       | new WSHttpBinding(SecurityMode.None) |
        | wsHttp({ encoding: 'binary' }) | new NetHttpBinding()                 |
        | netTcp({ security: 'none' })   | new NetTcpBinding(SecurityMode.None) |

    Scenario Outline: <mistake>
      Given a host serves it over `<ours>`
      And .NET connects to `IBooking` over `<theirs>`
      When .NET runs `Connect<IBooking>(<theirs>, address + "<path>").Count(new string('0', 5000))`
      Then .NET catches `<exception>`, saying `<message>`
      And `log` gives `[]`

      Examples:
        | mistake                | ours                                                   | theirs                               | path | exception                 | message                          |
        | A wrong path over HTTP | basicHttp()                                            | new BasicHttpBinding()               | /x   | EndpointNotFoundException | no endpoint listening            |
        | A wrong path over TCP  | netTcp({ security: 'none' })                           | new NetTcpBinding(SecurityMode.None) | /x   | EndpointNotFoundException | no endpoint listening            |
        | Another SOAP version   | wsHttp()                                               | new BasicHttpBinding()               |      | ProtocolException         | bindings may be mismatched       |
        | Another transfer mode  | netTcp({ security: 'none', transferMode: 'streamed' }) | new NetTcpBinding(SecurityMode.None) |      | ProtocolException         | mode being used is not supported |
        | Too much over HTTP     | basicHttp({ maxMessageSize: 4096 })                    | new BasicHttpBinding()               |      | ProtocolException         | 413                              |
        | Too much over TCP      | netTcp({ security: 'none', maxMessageSize: 4096 })     | new NetTcpBinding(SecurityMode.None) |      | CommunicationException    | maximum message size quota       |

  Rule: The host learns who is calling, and keeps others out

    Background:
      Given an authority `ca` has issued `hostCertificate` and `clientCertificate`
      And `tls` is `{ ...hostCertificate, ca }`
      And `authenticate` is `({ userName, password }) => userName === 'zoë' && password === 'p<ä>ss:1'`
      And `who` is `(call) => call.userName ?? call.certificate?.subject ?? 'anyone'`
      And `contract` is `defineContract('IWho', { Who: { output: text }, Wave: { oneWay: true }, Deny: {} })`
      And the implementation:
        """js
        {
          Who: (_, call) => (log.push('asked'), who(call)),
          Wave: (_, call) => log.push(who(call)),
          Deny() {
            throw new Fault('Not today.');
          },
        }
        """

    Scenario Outline: TLS alone, over <ours>
      Given a host serves it over `<ours>` with `{ tls }`
      And .NET connects to `IWho` over `<theirs>`
      Then in .NET `client.Who()` is `"anyone"`

      Examples:
        | ours        | theirs                                                                                                   |
        | basicHttp() | new BasicHttpsBinding()                                                                                  |
        | netTcp()    | new NetTcpBinding { Security = { Transport = { ClientCredentialType = TcpClientCredentialType.None } } } |

    Scenario Outline: A password, over <ours>
      Given a host serves it over `<ours>` with `{ tls, authenticate }`
      And .NET connects to `IWho` over `<theirs>` with `credentials.UserName.UserName = "zoë"; credentials.UserName.Password = "p<ä>ss:1"`
      Then in .NET `client.Who()` is `"zoë"`
      When .NET calls `Deny()`
      Then .NET catches `FaultException`, saying `Not today.`
      When .NET runs `client.Wave(); Channel(client).Close();`
      Then `log` soon gives `['asked', 'zoë']`
      Given .NET connects to `IWho` over `<theirs>` with `credentials.UserName.UserName = "zoë"; credentials.UserName.Password = "guess"`
      When .NET calls `Who()`
      Then .NET catches `MessageSecurityException`, saying `<refusal>`
      And `log` gives `['asked', 'zoë']`
      And the host's log is empty

      Examples:
        | ours                                                                       | theirs                                                                                                                                                                                      | refusal           |
        | basicHttp({ clientCredentials: 'basic' })                                  | new BasicHttpsBinding { Security = { Transport = { ClientCredentialType = HttpClientCredentialType.Basic } } }                                                                              | unauthorized      |
        | basicHttp({ clientCredentials: 'userName' })                               | new BasicHttpsBinding(BasicHttpsSecurityMode.TransportWithMessageCredential)                                                                                                                | password is wrong |
        | wsHttp({ clientCredentials: 'userName' })                                  | new WSHttpBinding(SecurityMode.TransportWithMessageCredential) { Security = { Message = { ClientCredentialType = MessageCredentialType.UserName, EstablishSecurityContext = false } } }     | password is wrong |
        | wsHttp({ clientCredentials: 'userName', establishSecurityContext: true })  | new WSHttpBinding(SecurityMode.TransportWithMessageCredential) { Security = { Message = { ClientCredentialType = MessageCredentialType.UserName } } }                                       | password is wrong |
        | netTcp({ clientCredentials: 'userName' })                                  | new NetTcpBinding(SecurityMode.TransportWithMessageCredential) { Security = { Message = { ClientCredentialType = MessageCredentialType.UserName } } }                                       | password is wrong |
        | netTcp({ clientCredentials: 'userName', establishSecurityContext: false }) | new CustomBinding(SecurityBindingElement.CreateUserNameOverTransportBindingElement(), new SslStreamSecurityBindingElement(), new TcpTransportBindingElement())                              | password is wrong |
        | netTcp({ clientCredentials: 'userName', transferMode: 'streamed' })        | new NetTcpBinding(SecurityMode.TransportWithMessageCredential) { TransferMode = TransferMode.Streamed, Security = { Message = { ClientCredentialType = MessageCredentialType.UserName } } } | password is wrong |

    Example: A bearer token, in an HTTP header
      Given `issuer` is an issuer of tokens
      And a host serves it over `basicHttp({ clientCredentials: 'token' })` with `{ tls, trust }`
      And .NET connects to `IWho` over `new BasicHttpsBinding()`
      When .NET calls `Who()`
      Then .NET catches `MessageSecurityException`, saying `Bearer`
      Given .NET has `issuer.token({ sub: 'ada' })` as `token`
      When .NET runs:
        """csharp
        string Ask()
        {
            using var scope = new OperationContextScope((IContextChannel)Channel(client));
            OperationContext.Current.OutgoingMessageProperties[HttpRequestMessageProperty.Name] =
                new HttpRequestMessageProperty { Headers = { ["Authorization"] = $"Bearer {token}" } };
            return client.Who();
        }
        Ask()
        """
      Then .NET gets `"ada"`

    Scenario Outline: .NET renews its security context over <ours>
      Given `authenticate` is `({ password }) => (log.push('checked'), password === 'secret')`
      And a host serves it over `<ours>` with `{ tls, authenticate }`
      When .NET runs:
        """csharp
        var binding = new CustomBinding(new <theirs>(SecurityMode.TransportWithMessageCredential) {
          Security = { Message = { ClientCredentialType = MessageCredentialType.UserName } },
        });
        var settings = binding.Elements.Find<SecurityBindingElement>().LocalClientSettings;
        settings.SessionKeyRolloverInterval = settings.SessionKeyRenewalInterval = TimeSpan.FromSeconds(1);
        """
      And .NET connects to `IWho` over `binding` with `credentials.UserName.UserName = "ada"; credentials.UserName.Password = "secret"`
      And .NET runs `var first = client.Who(); await Task.Delay(1100); (first, client.Who())`
      Then .NET gets `("ada", "ada")`
      And `log` gives `['checked', 'asked', 'asked']`

      Examples:
        | ours                                                                      | theirs        |
        | wsHttp({ clientCredentials: 'userName', establishSecurityContext: true }) | WSHttpBinding |
        | netTcp({ clientCredentials: 'userName' })                                 | NetTcpBinding |

    Scenario Outline: A client certificate, over <ours>
      Given a host serves it over `<ours>` with `{ tls }`
      And .NET connects to `IWho` over `<theirs>` with `credentials.ClientCertificate.Certificate = clientCertificate`
      Then in .NET `client.Who()` is `"CN=desk-7"`
      Given .NET connects to `IWho` over `<theirs>` with `credentials.ClientCertificate.Certificate = strangerCertificate`
      When .NET calls `Who()`
      Then .NET catches `<exception>`, saying `<refusal>`
      And `log` gives `['asked']`

      Examples:
        | ours                                            | theirs                                                                                                                                   | exception                | refusal      |
        | basicHttp({ clientCredentials: 'certificate' }) | new BasicHttpsBinding { Security = { Transport = { ClientCredentialType = HttpClientCredentialType.Certificate } } }                     | MessageSecurityException | forbidden    |
        | wsHttp({ clientCredentials: 'certificate' })    | new WSHttpBinding(SecurityMode.Transport) { Security = { Transport = { ClientCredentialType = HttpClientCredentialType.Certificate } } } | MessageSecurityException | forbidden    |
        | netTcp({ clientCredentials: 'certificate' })    | new NetTcpBinding { Security = { Transport = { ClientCredentialType = TcpClientCredentialType.Certificate } } }                          | ProtocolException        | Unauthorized |

    Example: A NetTcpBinding that is left as it comes asks for Windows authentication
      Given a host serves it over `netTcp()` with `{ tls }`
      And .NET connects to `IWho` over `new NetTcpBinding()`
      When .NET calls `Who()`
      Then .NET catches `ProtocolException`, saying `requested upgrade is not supported`
      And the host's log says `asked for Windows authentication…<security mode="None"/>`

  Rule: Over net.tcp there are sessions and callbacks

    Background:
      Given `IWatcher` is:
        """js
        defineContract('IWatcher', {
          Progress: { input: { percent: types.int32() }, oneWay: true },
          Approve: { input: { cost: types.decimal() }, output: types.boolean(), faults: [Refusal] },
        })
        """
      And `contract` is `defineContract('IJob', { Run: { input: { steps: types.int32() }, output: text } }, { callback: IWatcher })`
      And the implementation:
        """js
        {
          async Run({ steps }, { callback, session }) {
            session.closed.then((error) => log.push(error?.code ?? 'closed'));
            for (let step = 1; step <= steps; step++) await callback.Progress({ percent: (100 * step) / steps });
            return callback.Approve({ cost: `${steps}.50` }).then(
              (isApproved) => `Approved: ${isApproved}`,
              (fault) => `${fault.reason} The limit is ${fault.detail.Limit}.`,
            );
          },
        }
        """

    Example: The service calls .NET back, one-way and two-way
      Given a host serves it over `netTcp({ security: 'none' })` with `{ concurrency: 'reentrant' }`
      And .NET connects to `IJob` over `new NetTcpBinding(SecurityMode.None)` and the callbacks `new Watcher(4.50m)`
      Then in .NET `client.Run(4)` is `"Approved: true"`
      And in .NET `callbacks.Heard.ToArray()` is `new[] { 25, 50, 75, 100 }`
      And in .NET `client.Run(5)` is `"Too dear. The limit is 4.50."`
      When .NET runs `Channel(client).Close()`
      Then `log` soon gives `['closed', 'closed']`

    Example: Callbacks work inside a secure conversation
      Given an authority `ca` has issued `hostCertificate` and `clientCertificate`
      And a host serves it over `netTcp({ clientCredentials: 'userName' })` with:
        """js
        { concurrency: 'reentrant', tls: hostCertificate, authenticate: ({ password }) => password === 'secret' }
        """
      And .NET connects to `IJob` over `new NetTcpBinding(SecurityMode.TransportWithMessageCredential) { Security = { Message = { ClientCredentialType = MessageCredentialType.UserName } } }` with `credentials.UserName.UserName = "ada"; credentials.UserName.Password = "secret"`, and the callbacks `new Watcher(4.50m)`
      Then in .NET `client.Run(2)` is `"Approved: true"`
      And in .NET `callbacks.Heard.ToArray()` is `new[] { 50, 100 }`
      And in .NET `client.Run(5)` is `"Too dear. The limit is 4.50."`
      When .NET runs `Channel(client).Close()`
      Then `log` soon gives `['closed', 'closed']`
      And the host's log is empty

    Example: The service learns that .NET has dropped the connection
      Given a host serves it over `netTcp({ security: 'none' })` with `{ concurrency: 'reentrant' }`
      And .NET connects to `IJob` over `new NetTcpBinding(SecurityMode.None)` and the callbacks `new Watcher(9)`
      When .NET runs `client.Run(1); Channel(client).Abort();`
      Then `log` soon gives `['connection-lost']`

    Example: .NET learns that the host has closed
      Given a host serves it over `netTcp({ security: 'none' })` with `{ concurrency: 'reentrant' }`
      And .NET connects to `IJob` over `new NetTcpBinding(SecurityMode.None)` and the callbacks `new Watcher(9)`
      And .NET calls `Run(1)`
      When I await `host.close()`
      And .NET calls `Run(1)`
      Then .NET catches `ProtocolException`, saying `server-initiated shutdown`

    Example: Each session has its own instance, though .NET keeps the connection for the next
      Given `contract` is `defineContract('ICounter', { Next: { output: types.int32() } }, { session: 'required' })`
      And `implementation` is `(count = 0) => ({ Next: () => ++count })`
      And a host serves it over `netTcp({ security: 'none' })`
      And .NET connects to `ICounter` over `new NetTcpBinding(SecurityMode.None)`
      When .NET runs:
        """csharp
        var factory = new ChannelFactory<ICounter>(new NetTcpBinding(SecurityMode.None), new EndpointAddress(address));
        var counts = new List<int> { client.Next() };
        for (var session = 0; session < 3; session++) {
          var other = factory.CreateChannel();
          counts.AddRange([other.Next(), other.Next()]);
          Channel(other).Close();
        }
        factory.Close();
        counts.Append(client.Next()).ToArray()
        """
      Then .NET gets `new[] { 1, 1, 2, 1, 2, 1, 2, 2 }`

    Example: More names than the session's dictionary has room for
      Each side may add 2,048 bytes of names to a session. These 300 headers have over 6,000.

      Given `header` is `(n) => ({ name: `AHeaderWithALongName${n}`, namespace: 'urn:many', type: types.int32() })`
      And `contract` is `defineContract('ICounter', { Next: { output: types.int32() } }, { session: 'required' })`
      And the implementation:
        """js
        {
          Next(_, call) {
            for (let n = 0; n < 300; n++) call.setHeader(header(n), call.getHeader(header(n)) + 1);
            return 0;
          },
        }
        """
      And a host serves it over `netTcp({ security: 'none' })`
      And .NET connects to `ICounter` over `new NetTcpBinding(SecurityMode.None)`
      When .NET runs:
        """csharp
        int Sum() {
          using var scope = new OperationContextScope(Channel(client));
          var (context, all) = (OperationContext.Current, Enumerable.Range(0, 300));
          foreach (var n in all) context.OutgoingMessageHeaders.Add(new ListedHeader($"AHeaderWithALongName{n}", n));
          client.Next();
          return all.Sum(n => context.IncomingMessageHeaders.GetHeader<int>($"AHeaderWithALongName{n}", "urn:many"));
        }
        (Sum(), Sum())
        """
      Then .NET gets `(45150, 45150)`

    Example: Both sides have the same static dictionary
      Then the host and .NET read the same 487 strings from the static dictionary, and no more

  Rule: Streams go both ways
    .NET gives a net.tcp socket a buffer of 8 KB, which on Linux's loopback lets in about 80 KB a second. `Roomy` raises its
    `ConnectionBufferSize`, and `MaxReceivedMessageSize` too.

    Scenario Outline: Streams over <ours>
      Given an authority `ca` has issued `hostCertificate` and `clientCertificate`
      And `file` is `{ Name: { type: text, as: 'header' }, Data: types.stream() }`
      And `total` is `async (data) => { const bytes = await buffer(data); return `${bytes.length} bytes add up to ${bytes.reduce((a, b) => a + b, 0)}`; }`
      And the contract:
        """js
        defineContract('IFiles', {
          Upload: { input: { data: types.stream() }, output: text },
          Download: { input: { size: types.int32() }, output: types.stream() },
          Copy: { wrapper: { name: 'NamedFile' }, input: file, replyWrapper: { name: 'NamedFile' }, out: file },
          Drop: { input: { data: types.stream() }, oneWay: true },
        })
        """
      And the implementation:
        """js
        {
          Upload: ({ data }) => total(data),
          Download({ size }) {
            if (size < 0) throw new Fault('No such size.');
            return new Uint8Array(size).fill(3);
          },
          Copy: ({ Name, Data }) => ({ Name: `Copy of ${Name}`, Data }),
          Drop: async ({ data }) => log.push(await total(data)),
        }
        """
      And a host serves it over `<ours>` with `{ tls: hostCertificate }`
      And .NET connects to `IFiles` over `Roomy(<theirs>)`
      When .NET runs:
        """csharp
        Stream Sevens(int count) => new MemoryStream(Enumerable.Repeat((byte)7, count).ToArray());
        byte[] Read(Stream data) { using (data) { var all = new MemoryStream(); data.CopyTo(all); return all.ToArray(); } }
        """
      Then in .NET `client.Upload(Sevens(1_000_001))` is `"1000001 bytes add up to 7000007"`
      And in .NET `client.Upload(Sevens(0))` is `"0 bytes add up to 0"`
      And in .NET `Read(client.Download(1_000_001)).Sum(each => each)` is `3_000_003`
      And in .NET `Read(client.Download(0))` is `new byte[0]`
      When .NET runs `var copy = client.Copy(new NamedFile { Name = "a.txt", Data = Sevens(4) }); (copy.Name, Read(copy.Data))`
      Then .NET gets `("Copy of a.txt", new byte[] { 7, 7, 7, 7 })`
      When .NET calls `Download(-1)`
      Then .NET catches `FaultException`, saying `No such size.`
      When .NET runs `client.Drop(Sevens(100_000)); Channel(client).Close();`
      Then `log` soon gives `['100000 bytes add up to 700000']`
      And the host's log is empty

      Examples:
        | ours                                                   | theirs                                                                                                                                         |
        | netTcp({ security: 'none', transferMode: 'streamed' }) | new NetTcpBinding(SecurityMode.None) { TransferMode = TransferMode.Streamed }                                                                  |
        | netTcp({ transferMode: 'streamed' })                   | new NetTcpBinding { TransferMode = TransferMode.Streamed, Security = { Transport = { ClientCredentialType = TcpClientCredentialType.None } } } |
        | netTcp({ security: 'none' })                           | new NetTcpBinding(SecurityMode.None)                                                                                                           |
        | basicHttp()                                            | new BasicHttpsBinding { TransferMode = TransferMode.Streamed }                                                                                 |
