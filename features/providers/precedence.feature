Feature: Precedence
  Providers are listed from lowest to highest, above the defaults. A save goes to the highest that can write.

  Background:
    Given the settings "proxy":
      | name | type     | default |
      | host | string() | ""      |
      | port | int32()  | 8080    |

  Rule: The highest usable value wins, and explain shows the rest

    Example: The environment hides a saved value
      Given the environment variable MY_APP_PORT is "7000"
      When the app starts
      And "port" is set to 9090
      Then "port" is explained as:
        | value | provider    | location    |
        | 9090  | assigned    |             |
        | 7000  | environment | MY_APP_PORT |
        | 8080  | default     |             |
      When the app saves
      Then "port" is explained as:
        | value | provider    | location                              |
        | 7000  | environment | MY_APP_PORT                           |
        | 9090  | conf        | home/.config/my-app-nodejs/proxy.json |
        | 8080  | default     |                                       |

    Example: Values from the command line go on top, and saves go past them
      Given the providers:
        | confProvider({ cwd: "." })                                      |
        | memoryProvider({ port: 1 }, { name: "flags", readOnly: true }) |
      When the app starts
      And "host" is saved as "a.example.com"
      Then "port" is 1
      And the JSON in "proxy.json" is { host: "a.example.com" }

    Example: With nowhere to write, a save fails and the value stays unsaved
      Given the providers:
        | environmentProvider() |
      When the app starts
      And "port" is saved as 9090
      Then it fails with "unsupported", saying `"port" cannot be saved, as none of its providers can write`
      And the unsaved settings are ["port"]

  Rule: A setting may name its own provider

    Example: By name, or as an object
      Given the settings "proxy":
        | name  | type     | default | options                                  |
        | host  | string() | ""      |                                          |
        | port  | int32()  | 8080    | provider: "memory"                       |
        | token | string() | ""      | provider: confProvider({ cwd: "vault" }) |
      And the providers:
        | memoryProvider()           |
        | confProvider({ cwd: "." }) |
      When the app starts
      And "host" is set to "a.example.com"
      And "port" is set to 9090
      And "token" is saved as "abc"
      Then "port" is 9090
      And the JSON in "proxy.json" is { host: "a.example.com" }
      And the JSON in "vault/proxy.json" is { token: "abc" }

  Rule: A provider needs only a name and load

    Example: One that answers later
      Given the providers:
        | { name: "remote", load: async () => ({ values: { port: 1 } }) } |
      When the app starts
      Then "port" is 1
      When the app calls `settings.reloadSync()`
      Then it fails with "unsupported", saying `The remote provider's load is asynchronous`

    Scenario Outline: One that <fault>
      Given the providers:
        | { name: "remote", load: <load> } |
      When the app starts
      Then it fails with "provider-failed", saying `<message>`

      Examples:
        | fault           | load                                    | message                                                  |
        | fails           | () => Promise.reject(Error("No route")) | The remote provider's load failed for "proxy": No route. |
        | returns no list | () => ({ port: 1 })                     | It must return { values                                  |
