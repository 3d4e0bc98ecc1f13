Feature: .NET's text forms
  .NET stores each value as text in the invariant culture. The forms here are its own, oddities included.

  Background:
    Given they are kept in "user.config"

  Rule: What .NET reads, Keelson reads, and writes back in .NET's usual form

    Scenario Outline: Each type has its own forms
      Given a user setting "x" of type nullable(<type>) that defaults to null
      And the config file "user.config" stores "x" as `<text>`
      When the app starts
      Then "x" is <value>
      When "x" is saved as <value>
      Then the config file "user.config" now has the text `<written>`

      Examples:
        | type                                            | text                                          | value                                                              | written                              |
        | types.boolean()                                 | tRUE                                          | true                                                               | True                                 |
        | types.int32()                                   | +5                                            | 5                                                                  | 5                                    |
        | types.int32()                                   | &amp;h1F                                      | 31                                                                 | 31                                   |
        | types.int32()                                   | 0xFFFFFFFF                                    | -1                                                                 | -1                                   |
        | types.int64()                                   | #FFFFFFFF                                     | 4294967295n                                                        | 4294967295                           |
        | types.double()                                  | .5                                            | 0.5                                                                | 0.5                                  |
        | types.double()                                  | 1e21                                          | 1e21                                                               | 1E+21                                |
        | types.double()                                  | -infinity                                     | -Infinity                                                          | -Infinity                            |
        | types.decimal()                                 | 1.50E1                                        | "15.0"                                                             | 15.0                                 |
        | types.dateTime()                                | 3/4/2020                                      | "2020-03-04T00:00:00"                                              | 2020-03-04                           |
        | types.dateTime()                                | 03/04/2020 5:06:07 PM                         | "2020-03-04T17:06:07"                                              | 03/04/2020 17:06:07                  |
        | types.dateTime()                                | 2020-03-04 +02:00                             | "2020-03-04T00:00:00+02:00"                                        | 2020-03-04 +02:00                    |
        | types.dateTime()                                | 2020-03-04T05:06:07.5Z                        | "2020-03-04T05:06:07.5Z"                                           | 2020-03-04T05:06:07.5Z               |
        | types.duration()                                | 5                                             | "P5D"                                                              | 5.00:00:00                           |
        | types.duration()                                | 1:2                                           | "PT1H2M"                                                           | 01:02:00                             |
        | types.duration()                                | 24:00:00                                      | "P24D"                                                             | 24.00:00:00                          |
        | types.duration()                                | -1:02:03:04.5                                 | "-P1DT2H3M4.5S"                                                    | -1.02:03:04.5000000                  |
        | types.guid()                                    | 0F8FAD5BD9CB469FA16570867728950E              | "0f8fad5b-d9cb-469f-a165-70867728950e"                             | 0f8fad5b-d9cb-469f-a165-70867728950e |
        | types.url({ allowRelative: true })              | ../help                                       | "../help"                                                          | ../help                              |
        | types.enumeration(["A", "B"])                   | b                                             | "B"                                                                | B                                    |
        | types.enumeration(["A", "B"])                   | 1                                             | "B"                                                                | B                                    |
        | types.enumeration(["A"], {allowNumbers: true})  | 99                                            | 99                                                                 | 99                                   |
        | types.enumeration(["A", "B"], { flags: true })  | b,a                                           | ["A", "B"]                                                         | A, B                                 |
        | dotnetTypes.color()                             | red                                           | "Red"                                                              | Red                                  |
        | dotnetTypes.color()                             | #010203                                       | "#010203"                                                          | 1, 2, 3                              |
        | dotnetTypes.color()                             | 128,1,2,3                                     | "#01020380"                                                        | 128, 1, 2, 3                         |
        | dotnetTypes.color()                             | #F00                                          | "#000F0000"                                                        | 0, 0, 15, 0                          |
        | dotnetTypes.point()                             | 1,-2                                          | { x: 1, y: -2 }                                                    | 1, -2                                |
        | dotnetTypes.size()                              | 3, 4                                          | { width: 3, height: 4 }                                            | 3, 4                                 |
        | dotnetTypes.rectangle()                         | 1, 2, 3, 4                                    | { x: 1, y: 2, width: 3, height: 4 }                                | 1, 2, 3, 4                           |
        | dotnetTypes.font()                              | Arial                                         | { name: "Arial", size: 8.25, unit: "pt", style: [] }               | Arial, 8.25pt                        |
        | dotnetTypes.font()                              | Arial, 12px, style=Bold, Italic               | { name: "Arial", size: 12, unit: "px", style: ["Bold", "Italic"] } | Arial, 12px, style=Bold, Italic      |
        | z.string() | "C:/a b" | '"C:/a b"' | "C:/a b" |
        | types.bytes()                                   | <base64Binary>AQID</base64Binary>             | new Uint8Array([1, 2, 3])                                          | AQID                                 |
        | types.array(types.int32())                      | <ArrayOfInt><int>7</int></ArrayOfInt>         | [7]                                                                | 7                                    |

    Example: A list of strings, with an empty item and a null one
      Given a user setting "x" of type array(types.nullable(types.string())) that defaults to []
      And the config file "user.config" stores "x" as `<ArrayOfString xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><string>a</string><string /><string xsi:nil="true" /></ArrayOfString>`
      When the app starts
      Then "x" is ["a", "", null]

    Example: Empty text is null where the type allows it, as for Color.Empty
      Given a user setting "x" of type nullable(dotnetTypes.color()) that defaults to "Red"
      And the config file "user.config" stores "x" as ``
      When the app starts
      Then "x" is null

  Rule: What .NET drops in silence, Keelson reports

    Scenario Outline: Text that does not convert
      Given a user setting "x" of type <type> that defaults to <default>
      And the config file "user.config" stores "x" as `<text>`
      When the app starts
      Then the only problem is "invalid-value", saying `"x" must be…user.config:4 holds`

      Examples:
        | type                  | default        | text       |
        | boolean()             | false          | 1          |
        | int32()               | 0              |            |
        | int32()               | 0              | 1,000      |
        | int32()               | 0              | 1.0        |
        | int32()               | 0              | 1e3        |
        | int32()               | 0              | 2147483648 |
        | double()              | 0              | 1,5        |
        | duration()            | "PT0S"         | 23:60:00   |
        | dateTime()            | "2000-01-01"   | 13/04/2020 |
        | enumeration(["A"])    | "A"            | C          |
        | dotnetTypes.color()   | "Red"          | 256, 0, 0  |
        | dotnetTypes.point()   | { x: 0, y: 0 } | 1          |
        | array(types.string()) | []             | a, b       |
