Feature: The environment
  The setting `proxyPort` of `my-app` is read from `MY_APP_PROXY_PORT`.

  Rule: Text converts strictly

    Scenario Outline: Text that fits the type
      Given a user setting "proxyPort" of type <type> that defaults to <default>
      And the environment variable MY_APP_PROXY_PORT is '<text>'
      When the app starts
      Then "proxyPort" is <value>
      And there are no problems

      Examples:
        | type                                   | default | text    | value      |
        | int32()                                | 1       | 12      | 12         |
        | boolean()                              | false   | TRUE    | true       |
        | boolean()                              | true    | 0       | false      |
        | string()                               | "a"     |         | ""         |
        | array(types.int32())                   | []      | [1, 2]  | [1, 2]     |
        | array(types.decimal()) | [] | [1.50] | ["1.50"] |
        | nullable(types.int32())                | 1       | null    | null       |
        | enumeration(["a", "b"], {flags: true}) | []      | b, A    | ["a", "b"] |
        | z.number()                             | 1       | 2.5     | 2.5        |
        | z.array(z.string())                    | []      | ["a"]   | ["a"]      |

    Scenario Outline: Text that does not fit is reported
      Given a user setting "x" of type <type> that defaults to <default>
      And the environment variable MY_APP_X is "<text>"
      When the app starts
      Then "x" is <default>
      And the only problem is "invalid-value", saying `"x" must be <rule>…but MY_APP_X holds "<text>"`

      Examples:
        | type                 | default | text  | rule           |
        | boolean()            | false   |       | true or false  |
        | boolean()            | false   | yes   | true or false  |
        | int32()              | 1       | 12abc | a whole number |
        | int32()              | 1       |       | a whole number |
        | int32()              | 1       | 0x10  | a whole number |
        | double()             | 1       |       | a number       |
        | array(types.int32()) | []      | 1,2   | JSON           |

  Rule: The group's name is no part of the variable

    Background:
      Given the environment variable MY_APP_PORT is "1"
      And the environment variable MY_APP_MAIL_PORT is "25"

    Scenario Outline: Two groups with a port both read the one variable
      Given the settings "<group>":
        | name | type    | default |
        | port | int32() | 0       |
      When the app starts
      Then "port" is 1

      Examples:
        | group |
        | proxy |
        | mail  |

    Example: A prefix of its own keeps a group apart
      Given the settings "mail":
        | name | type    | default |
        | port | int32() | 0       |
      And the providers:
        | environmentProvider({ prefix: "MY_APP_MAIL_" }) |
      When the app starts
      Then "port" is 25

    Example: Within one group, a variable that could mean two settings is not used
      Given the settings:
        | name      | type    | default |
        | mailPort  | int32() | 0       |
        | mail_port | int32() | 0       |
      When the app starts
      Then "mailPort" is 0
      And the only problem is "ambiguous-key", saying `MY_APP_MAIL_PORT could mean "mailPort" or "mail_port"`
