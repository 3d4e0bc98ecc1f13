Feature: Mistakes in code
  A mistake is reported when it is made, with its cause and its remedy, and changes nothing.

  Background:
    Given the settings "proxy":
      | name   | type                           | default      |
      | port   | int32({ min: 1, max: 65535 })  | 8080         |
      | theme  | enumeration(["light", "dark"]) | "light"      |
      | hosts  | array(types.url())             | []           |
      | due    | dateTime()                     | "2020-01-01" |
      | origin | record({ x: types.int32() })   | { x: 0 }     |
    And they are kept in "settings.json"

  Rule: A bad assignment throws at once

    Scenario Outline: The error says what the setting accepts
      When the app starts
      And "<name>" is set to <value>
      Then it fails with "invalid-value", saying `<message>`
      And the unsaved settings are []

      Examples:
        | name   | value          | message                                                             |
        | port   | 70000          | "port" must be a whole number from 1 to 65535, but was given 70000. |
        | port   | "9090"         | but was given "9090". The setting is unchanged                      |
        | theme  | "blue"         | "theme" must be one of light, dark                                  |
        | hosts  | ["nowhere"]    | "hosts[0]" must be an absolute URL                                  |
        | due    | "2021-02-29"   | "due" must be an ISO 8601 date                                      |
        | origin | { x: 1, z: 2 } | "origin" must be an object with the fields x and no others          |

    Example: A name that is not a setting
      When the app starts
      And "Port" is set to 9090
      Then it fails with "unknown-setting", saying `"proxy" has no setting "Port". Write it as "port".`

  Rule: A bad definition names the setting

    Scenario Outline: A definition with <fault>
      When the app calls `defineSettings("proxy", { <settings> })`
      Then it fails with "invalid-definition", saying `<message>`

      Examples:
        | fault             | settings                                                                                         | message                                                        |
        | a wrong default   | port: { scope: "user", type: types.int32(), default: "80" }                                      | "port" must be a whole number…but the default is "80"          |
        | no default        | port: { scope: "user", type: types.int32() }                                                     | "port" in "proxy" has no default                               |
        | no scope          | port: { type: types.int32(), default: 1 }                                                        | "port" in "proxy" has no valid scope. Use 'user'               |
        | an uncalled type  | port: { scope: "user", type: types.int32, default: 1 }                                           | "port" in "proxy": …Call the function                          |
        | a misspelt option | key: { scope: "user", type: types.string(), default: "", secert: true }                          | "key" in "proxy" has no option "secert"                        |
        | an async schema   | key: { scope: "user", type: z.string().refine(async () => true), default: "" }                   | this one is asynchronous                                       |
        | pointless roaming | key: { scope: "application", type: types.string(), default: "", roaming: true }                  | "key" in "proxy" cannot roam                                   |
        | names that clash  | a: { scope: "user", type: z.any(), default: 1 }, A: { scope: "user", type: z.any(), default: 1 } | "A" and "a" in "proxy" would both read the stored key "A"      |

    Scenario Outline: The type <type> can hold nothing
      When the app calls `types.<type>`
      Then it fails with "invalid-type", saying `<message>`

      Examples:
        | type                      | message                    |
        | int32({ min: 5, max: 1 }) | Give the lower limit first |
        | int32({ max: 2 ** 40 })   | that fits 32 bits          |
        | enumeration([])           | needs distinct names       |

  Rule: Bad options say what to give instead

    Scenario Outline: Opening with <options>
      Given the app opens them with <options>
      When the app starts
      Then it fails with "invalid-options", saying `<message>`

      Examples:
        | options                                         | message                                     |
        | { app: undefined, providers: undefined }        | Give the app's name                         |
        | { autosave: true }                              | has no option "autosave". Use one of        |
        | { providers: [confProvider] }                   | call that, as in confProvider()             |
        | { providers: [confProvider({ defaults: {} })] } | confProvider has no option "defaults"       |
        | { version: "../1" }                             | "../1" is not a version                     |
        | { secretKey: new Uint8Array(4) }                | Give a passphrase, 32 or more random bytes  |

  Rule: Deployed configuration must be there and be sound

    Background:
      Given the providers:
        | confProvider({ cwd: ".", applicationFile: "app.json" }) |

    Example: A missing application file
      When the app starts
      Then it fails with "missing-file", saying `app.json: there is no such file. Deploy it`

    Example: A malformed application file
      Given the file "app.json" holds `{ "port" 80 }`
      When the app starts
      Then it fails with "malformed-file", saying `app.json:1:10: a colon is missing after the key`
