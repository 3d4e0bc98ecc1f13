Feature: Files as people save them
  A file that a person or an editor has saved reads like the clean file, and keeps its looks through a save.

  Background:
    Given the settings:
      | name   | type                         | default      |
      | city   | string()                     | ""           |
      | port   | int32()                      | 8080         |
      | secure | boolean()                    | false        |
      | rate   | decimal()                    | "0"          |
      | id     | int64()                      | 0n           |
      | due    | dateTime()                   | "2000-01-01" |
      | origin | record({ x: types.int32() }) | { x: 0 }     |
    And they are kept in "settings.json"

  Rule: Every unambiguous spelling is read

    Scenario Outline: Comments, commas, letter case and quotes
      Given the file "settings.json" holds `<json>`
      When the app starts
      Then "<name>" is <value>
      And there are no problems

      Examples:
        | json                          | name   | value             |
        | { "port": "7" }               | port   | 7                 |
        | { "PORT": 7 }                 | port   | 7                 |
        | { "port": 7, }                | port   | 7                 |
        | /* mine */ { "port": 7 } // x | port   | 7                 |
        | { "secure": True }            | secure | true              |
        | { "secure": "true" }          | secure | true              |
        | { "rate": 1.50 }              | rate   | "1.50"            |
        | { "id": 9007199254740993 }    | id     | 9007199254740993n |
        | { "origin": { "X": "7" } }    | origin | { x: 7 }          |

  Rule: What is ambiguous is named, never guessed

    Scenario Outline: Repeated keys, commas in numbers and regional dates
      Given the file "settings.json" holds `<json>`
      When the app starts
      Then the only problem is "<code>", saying `<cause>`
      And "port" is 8080

      Examples:
        | json                             | code           | cause                                          |
        | { "port": 1, "Port": 2 }         | ambiguous-key  | holds "port" twice, as "port" and "Port"       |
        | { "port": 1, "port": 2 }         | invalid-value  | must have each key once                        |
        | { "origin": { "x": 1, "X": 2 } } | invalid-value  | "origin.x" must be given once                  |
        | { "port": "1,000" }              | invalid-value  | a comma could mark thousands or decimals       |
        | { "port": 1,000 }                | malformed-file | 1:12: a number has a comma                     |
        | { "due": "03/04/2020" }          | invalid-value  | the day and the month could be in either order |
        | { "city": "C:\Users" }           | malformed-file | 1:14: a backslash starts no known escape       |

    Example: Saving a setting that is there twice leaves it there once
      Given the file "settings.json" holds `{ "Port": 1, "port": 2, "port": 3 }`
      When the app starts
      And "port" is saved as 4
      Then the JSON in "settings.json" is { Port: 4 }

    Example: JSON in a code page
      Given the file "settings.json", saved as windows-1252:
        """json
        { "city": "Zürich" }
        """
      When the app starts
      Then the only problem is "malformed-file", saying `settings.json:1:13: the bytes here are not UTF-8. Save the file as UTF-8.`

  Rule: A save changes only the values that changed

    Example: Comments, order, indents and unknown keys
      Given the file "settings.json":
        """json
        // Edited by hand
        {
            "plugin": { "a": [1,2] },
            "Port": 1, // the office proxy
            "secure": true,
            "origin": { "x": 1 /* pixels */ },
            "rate": 2.0 // last
        }
        """
      When the app starts
      And the app resets "secure"
      And "port" is set to 2
      And "origin" is set to { x: 5 }
      And "city" is saved as "Oslo"
      Then the file "settings.json" reads:
        """json
        // Edited by hand
        {
            "plugin": { "a": [1,2] },
            "Port": 2, // the office proxy
            "origin": { "x": 5 /* pixels */ },
            "rate": 2.0, // last
            "city": "Oslo"
        }
        """

    Scenario Outline: JSON in <encoding>, with Windows line ends
      Given the file "settings.json", saved as <encoding>:
        """json
        {
          "city": "Zürich"
        }
        """
      When the app starts
      Then "city" is "Zürich"
      When "port" is saved as 1
      Then the file "settings.json", still saved as <encoding>, reads:
        """json
        {
          "city": "Zürich",
          "port": 1
        }
        """

      Examples:
        | encoding            |
        | UTF-8 with a BOM    |
        | UTF-16LE with a BOM |
        | UTF-16BE with a BOM |
        | UTF-16LE            |

    Scenario Outline: A user.config in <encoding>
      Given they are kept in "user.config"
      And the file "user.config", saved as <encoding>:
        """xml
        <?xml version="1.0" encoding="<declared>"?>
        <configuration><userSettings><MyApplication.ProxySettings>
          <!-- <before> -->
          <setting name="City" serializeAs="String"><value><before></value> </setting>
        </MyApplication.ProxySettings></userSettings></configuration>
        """
      When the app starts
      Then "city" is "<before>"
      When "city" is saved as "<before> 😀"
      Then the file "user.config", still saved as <encoding>, reads:
        """xml
        <?xml version="1.0" encoding="<declared>"?>
        <configuration><userSettings><MyApplication.ProxySettings>
          <!-- <before> -->
          <setting name="City" serializeAs="String"><value><before> <emoji></value> </setting>
        </MyApplication.ProxySettings></userSettings></configuration>
        """

      Examples:
        | encoding            | declared     | before   | emoji     |
        | UTF-8 with a BOM    | utf-8        | Zürich   | 😀        |
        | UTF-16LE with a BOM | utf-16       | Zürich   | 😀        |
        | windows-1252        | Windows-1252 | Zürich € | &#x1F600; |
        | Shift_JIS           | shift_jis    | 東京     | &#x1F600; |

    Scenario Outline: The permissions of <file>, and a link to it
      Given they are kept in "dotfiles/<file>"
      And an earlier run saved "port" as 1
      And the file "dotfiles/<file>" has the permissions 660
      And "<file>" is a symbolic link to "dotfiles/<file>"
      And they are kept in "<file>"
      When the app starts
      And "port" is saved as 4242
      Then "<file>" is still a symbolic link
      And the file "dotfiles/<file>" contains `4242`
      And the permissions of "dotfiles/<file>" are 660

      Examples:
        | file          |
        | settings.json |
        | user.config   |
