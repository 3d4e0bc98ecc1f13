Feature: Types of value
  A setting's type checks each assignment and says how the value is stored. Decimals, dates and durations
  are held as text, because JavaScript's numbers and Dates would round them.

  Background:
    Given they are kept in "settings.json"

  Rule: Every value comes back exactly

    Scenario Outline: Saved, stored and read again
      Given a user setting "x" of type <type> that defaults to <default>
      When the app starts
      And "x" is saved as <value>
      Then the JSON in "settings.json" is { x: <stored> }
      And after a restart "x" is <value>

      Examples:
        | type                                              | default       | value                                | stored                               |
        | string()                                          | "a"           | ""                                   | ""                                   |
        | boolean()                                         | true          | false                                | false                                |
        | int32()                                           | 3             | 0                                    | 0                                    |
        | int64()                                           | 0n            | 42n                                  | 42                                   |
        | int64()                                           | 0n            | 9223372036854775807n                 | "9223372036854775807"                |
        | double()                                          | 0             | -Infinity                            | "-Infinity"                          |
        | decimal()                                         | "0"           | "1.50"                               | "1.50"                               |
        | decimal()                                         | "0"           | "79228162514264337593543950335"      | "79228162514264337593543950335"      |
        | dateTime()                                        | "2000-01-01"  | "9999-12-31T23:59:59.9999999"        | "9999-12-31T23:59:59.9999999"        |
        | dateTime()                                        | "2000-01-01"  | "0001-01-01T05:06:07+02:00"          | "0001-01-01T05:06:07+02:00"          |
        | duration()                                        | "PT1S"        | "-P10675199DT2H48M5.4775808S"        | "-P10675199DT2H48M5.4775808S"        |
        | url()                                             | "https://a.b" | "https://example.com/a b"            | "https://example.com/a b"            |
        | bytes()                                           | Buffer.of(0)  | new Uint8Array([1, 2, 3])            | "AQID"                               |
        | enumeration(["light", "dark"])                    | "light"       | "dark"                               | "dark"                               |
        | enumeration(["read", "write"], { flags: true })   | []            | ["read", "write"]                    | ["read", "write"]                    |
        | array(types.int64())                              | []            | [1n, 2n]                             | [1, 2]                               |
        | dictionary(types.boolean())                       | {}            | { spelling: true }                   | { spelling: true }                   |
        | record({ x: types.int32() })                      | { x: 0 }      | { x: -5 }                            | { x: -5 }                            |
        | nullable(types.int32())                           | 1             | null                                 | null                                 |

  Rule: Each value has one spelling, so equal values compare equal

    Scenario Outline: Other spellings are accepted
      Given a user setting "x" of type <type> that defaults to <given>
      When the app starts
      Then "x" is <held>

      Examples:
        | type       | given                                    | held                                   |
        | duration() | "PT90M"                                  | "PT1H30M"                              |
        | duration() | "1.00:00:30"                             | "P1DT30S"                              |
        | dateTime() | new Date(Date.UTC(2020, 2, 4))           | "2020-03-04T00:00:00Z"                 |
        | decimal()  | "1.5e3"                                  | "1500"                                 |
        | guid()     | "{0F8FAD5B-D9CB-469F-A165-70867728950E}" | "0f8fad5b-d9cb-469f-a165-70867728950e" |

    Example: A duration in milliseconds, for a timer
      When the app calls `toMilliseconds("PT1M30S")`
      Then the result is 90000

  Rule: Any Standard Schema is a type

    Scenario Outline: Schemas from zod, valibot and arktype
      Given a user setting "x" of type <type> that defaults to <default>
      When the app starts
      And "x" is set to <wrong>
      Then it fails with "invalid-value", saying `must satisfy its schema`
      When "x" is saved as <value>
      Then after a restart "x" is <value>

      Examples:
        | type                         | default             | wrong     | value                  |
        | z.email()                    | "a@example.com"     | "nobody"  | "b@example.com"        |
        | z.object({ at: z.date() })   | { at: new Date(0) } | { at: 1 } | { at: new Date(1000) } |
        | z.set(z.bigint())            | new Set()           | [1]       | new Set([5n])          |
        | z.string().optional()        | "a"                 | 5         | undefined              |
        | v.picklist(["s", "m"])       | "s"                 | "xl"      | "m"                    |
        | type({ size: "number > 0" }) | { size: 1 }         | {}        | { size: 2 }            |

    Example: A value that would not survive a save is refused when it is assigned
      Given a user setting "x" of type z.any() that defaults to null
      When the app starts
      And "x" is set to { run() {} }
      Then it fails with "invalid-value", saying `"x" must be a value that JSON can carry unchanged`

    Example: A schema that would transform a value twice can be read, but not assigned
      Given a user setting "ms" of type z.number().transform((seconds) => seconds * 1000) that defaults to 0
      And the file "settings.json" holds `{ "ms": 2 }`
      When the app starts
      And the app calls `settings.update("ms", (ms) => ms)`
      Then it fails with "invalid-value", saying `"ms" cannot be assigned, as its schema would transform the value a second time`
      And "ms" is 2000

    Example: A schema that throws on a stored value costs only that value
      Given a user setting "x" of type v.pipe(v.string(), v.check((text) => !!new URL(text))) that defaults to "a:b"
      And the file "settings.json" holds `{ "x": "nowhere" }`
      When the app starts
      Then the only problem is "invalid-value", saying `it threw TypeError`

    Example: An optional field may be undefined
      Given a user setting "x" of type z.object({ a: z.number().optional() }) that defaults to { a: 1 }
      When the app starts
      And "x" is saved as { a: undefined }
      Then after a restart "x" is {}

  Rule: No change can slip past validation

    Example: Lists and objects are read-only, all the way down
      Given a user setting "layout" of type record({ tabs: types.array(types.string()) }) that defaults to { tabs: ["home"] }
      When the app starts
      And the app calls `settings.values.layout.tabs.push("help")`
      Then it fails, saying `not extensible`
      And "layout" is { tabs: ["home"] }

    Example: Bytes cannot be frozen, so each read is a copy
      Given a user setting "icon" of type bytes() that defaults to new Uint8Array([1])
      When the app starts
      And the app calls `settings.values.icon.fill(9)`
      Then "icon" is new Uint8Array([1])
