Feature: Damaged files
  Each save also writes a last good copy. The app always starts, and nothing that was in a file is thrown away.

  Background:
    Given the settings:
      | name | type     | default |
      | host | string() | ""      |
      | port | int32()  | 8080    |

  Rule: After a crash, the app goes on from the last good copy

    Scenario Outline: The file is <damage>
      Given they are kept in "<file>"
      And an earlier run saved "port" as 9090
      When the file "<file>" is <damage>
      And the app starts
      Then "port" is 9090
      And the only problem is "damaged-file", saying `<file>…the file is <cause>…Its last good copy is in use`
      And the file "<file>" is unchanged
      When "host" is saved as "a.example.com"
      Then the file "<file>.damaged" has the bytes that "<file>" had
      And after a restart "port" is 9090
      And there are no problems

      Examples:
        | file          | damage                    | cause                  |
        | settings.json | emptied                   | empty                  |
        | settings.json | zeroed                    | filled with zero bytes |
        | settings.json | zeroed from the middle on | filled with zero bytes |
        | settings.json | cut off                   | cut off                |
        | user.config   | emptied                   | empty                  |
        | user.config   | zeroed                    | filled with zero bytes |
        | user.config   | cut off                   | cut off                |

    Example: With no copy the defaults apply, and earlier damage is not overwritten
      Given they are kept in "settings.json"
      And the file "settings.json.damaged" holds `from last time`
      And the file "settings.json" holds `{ "port": 90`
      When the app starts
      Then "port" is 8080
      And the only problem is "damaged-file", saying `It has no last good copy`
      When "port" is saved as 1
      Then the file "settings.json.damaged-2" has the bytes that "settings.json" had
      And the file "settings.json.damaged" is unchanged

    Scenario Outline: Deleting <file> still means back to the defaults
      Given they are kept in "<file>"
      And an earlier run saved "port" as 9090
      When the file "<file>" is deleted
      Then after a restart "port" is 8080
      And there are no problems

      Examples:
        | file          |
        | settings.json |
        | user.config   |

    Example: A reset also removes the copy that a deleted file has left
      Given they are kept in "settings.json"
      And an earlier run saved "port" as 9090
      When the file "settings.json" is deleted
      And the app starts
      And the app resets everything
      Then the only files are []

  Rule: A typing mistake is reported, and never saved over

    Example: A forgotten brace is not taken for a file that was cut off
      Given they are kept in "settings.json"
      And the file "settings.json":
        """json
        {
          "plugin": { "a": 1,
          "port": 1
        }
        """
      When the app starts
      Then the only problem is "malformed-file", saying `settings.json:4:1: a comma or } is missing`

    Scenario Outline: A slip in <file>
      Given they are kept in "<file>"
      And an earlier run saved "port" as 9090
      When someone changes '<right>' to '<wrong>' in "<file>"
      And the app starts
      Then "port" is 9090
      And the only problem is "malformed-file", saying `<file>:<place>: <cause>`
      When "host" is saved as "a.example.com"
      Then it fails with "malformed-file", saying `<file>:<place>…nothing was saved over it`
      When the app resets everything
      Then it fails with "malformed-file", saying `<file>:<place>`
      And the file "<file>" is unchanged
      When someone changes '<wrong>' to '<right>' in "<file>"
      And the app saves
      Then after a restart "host" is "a.example.com"

      Examples:
        | file          | right    | wrong   | place | cause                              |
        | settings.json | "port":  | "port"= | 2:8   | a colon is missing                 |
        | user.config   | </value> | </valu> | 11:28 | <value> from line 11 is not closed |

  Rule: One unusable value costs only that value

    Example: It is reported, and stays until its own setting is saved
      Given they are kept in "settings.json"
      And the file "settings.json":
        """json
        {
          "host": "a.example.com",
          "port": "three"
        }
        """
      When the app starts
      Then "host" is "a.example.com"
      And "port" is 8080
      And the only problem is "invalid-value", saying `"port" must be a whole number…but settings.json:3 holds "three". Change it there, or remove it.`
      When "host" is saved as "b.example.com"
      Then the JSON in "settings.json" is { host: "b.example.com", port: "three" }
      When "port" is saved as 3
      Then there are no problems
