Feature: Reload, reset and update

  Background:
    Given the settings:
      | name    | scope       | type     | default |
      | host    | user        | string() | ""      |
      | port    | user        | int32()  | 8080    |
      | context | application | string() | "live"  |
    And they are kept in "settings.json"
    And the file "settings.json" holds `{ "host": "a.example.com", "port": 3128, "note": "mine" }`
    And the app starts

  Rule: Reload reads the providers again and drops assignments

    Example: Another process has saved meanwhile
      Given "host" is set to "b.example.com"
      And "context" is set to "test"
      And another process saves "port" as 9090
      Then "port" is 3128
      When the app reloads
      Then "port" is 9090
      And "host" is "a.example.com"
      And "context" is "live"

  Rule: Reset removes stored values at once

    Example: One setting
      Given "host" is set to "b.example.com"
      When the app resets "port"
      Then "port" is 8080
      And the JSON in "settings.json" is { host: "a.example.com", note: "mine" }
      And the unsaved settings are ["host"]

    Example: Every setting, and nothing else in the file
      Given "context" is set to "test"
      When the app resets everything
      Then "host" is ""
      And "context" is "live"
      And the JSON in "settings.json" is { note: "mine" }

  Rule: Update starts from what is stored now

    Example: The value in memory is out of date
      Given another process saves "port" as 9090
      When the app calls `settings.update("port", (port) => port + 1)`
      Then the result is 9091
      And after a restart "port" is 9091

    Example: An unsaved assignment is the starting point
      Given "port" is set to 100
      When the app calls `settings.updateSync("port", (port) => port + 1)`
      Then the result is 101
      And the unsaved settings are []

    Scenario Outline: An update that goes wrong stores nothing
      When the app calls `settings.update(<call>)`
      Then it fails, saying `<message>`
      And the file "settings.json" is unchanged

      Examples:
        | call                                          | message                                |
        | "port", (port) => port / 3                    | "port" must be a whole number          |
        | "port", () => { throw new Error("not now") }  | not now                                |
        | "port", async (port) => port + 1              | make it synchronous                    |
        | "context", () => "test"                       | never stored. Assign to it instead     |
        | "port", () => settings.resetSync("host")      | from within another save of this file  |

  Rule: Operations take effect in the order of their calls, awaited or not

    Scenario Outline: Calls that are not awaited
      When the app runs this in a process of its own:
        """js
        const { values } = settings;
        <code>
        """
      Then after a restart "port" is 5

      Examples:
        | order                              | code                                                                            |
        | Two resets, an assignment, a save  | settings.reset("host"); settings.reset("port"); values.port = 5; settings.save(); |
        | A reset, then a synchronous save   | settings.save(); settings.reset("port"); values.port = 5; settings.saveSync();  |
        | A save, then a synchronous reload  | settings.save(); values.port = 5; settings.save(); settings.reloadSync();       |
