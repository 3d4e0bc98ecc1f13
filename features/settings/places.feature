Feature: Files and instances

  Background:
    Given the settings "window":
      | name  | type     | default | options       |
      | theme | string() | "light" | roaming: true |
      | width | int32()  | 800     |               |

  Rule: With no providers given, settings are where conf would put them

    Scenario Outline: The folder on <platform>
      Then on <platform>, conf and the app agree on the folder "<folder>"

      Examples:
        | platform | folder                                    |
        | linux    | home/.config/my-app-nodejs                |
        | darwin   | home/Library/Preferences/my-app-nodejs    |
        | win32    | home/AppData/Roaming/my-app-nodejs/Config |

  Rule: Roaming settings can have a file of their own

    Background:
      Given the file "app.json" holds `{}`
      And the providers:
        | confProvider({ cwd: "local", roamingCwd: "synced", applicationFile: "app.json" }) |

    Example: The paths are known before anything is saved
      When the app starts
      Then the paths are:
        | application | app.json           |
        | roaming     | synced/window.json |
        | local       | local/window.json  |

    Example: Each setting goes to its own file
      When the app starts
      And "theme" is set to "dark"
      And "width" is saved as 1024
      Then the JSON in "synced/window.json" is { theme: "dark" }
      And the JSON in "local/window.json" is { width: 1024 }

    Example: A local entry wins, until the setting is next saved
      Given the file "local/window.json" holds `{ "theme": "blue" }`
      And the file "synced/window.json" holds `{ "theme": "green" }`
      When the app starts
      Then "theme" is "blue"
      When "theme" is saved as "dark"
      Then the JSON in "local/window.json" is {}
      And after a restart "theme" is "dark"

  Rule: Instances of one group are independent

    Example: Two windows, each with its own file and its own variables
      Given they are kept in "window.json"
      And the environment variable MY_APP_RIGHT_PANE_THEME is "dark"
      And the app opens them with { instance: "left" }
      And an earlier run saved "width" as 300
      And the app opens them with { instance: "right/pane" }
      When the app starts
      Then "width" is 800
      And "theme" is "dark"
      When "width" is saved as 500
      Then the JSON in "window.left.json" is { width: 300 }
      And the JSON in "window.right%2Fpane.json" is { width: 500 }
