Feature: Application and user settings
  A **user** setting is a person's own choice, and `save` stores it. An **application** setting comes
  from the configuration that was deployed with the app. A **transient** one lives in memory only.

  Background:
    Given the settings "MyApplication.ProxySettings":
      | name               | scope       | type                          | default |
      | Host               | user        | string()                      | ""      |
      | Port               | user        | int32({ min: 1, max: 65535 }) | 8080    |
      | ApplicationContext | application | string()                      | "live"  |
      | Attempts           | transient   | int32()                       | 0       |
    And they are kept in "config/proxy.json"

  Rule: Nothing is stored until save

    Example: A first run has the defaults and writes nothing
      When the app starts
      And "Host" is set to "proxy.example.com"
      Then "Port" is 8080
      And "Host" is "proxy.example.com"
      And nothing has been written
      And after a restart "Host" is ""

    Example: A save makes the folder and stores only what was assigned
      When the app starts
      And "Host" is set to "proxy.example.com"
      Then the unsaved settings are ["Host"]
      When the app saves
      Then the JSON in "config/proxy.json" is { Host: "proxy.example.com" }
      And the unsaved settings are []
      And after a restart "Host" is "proxy.example.com"

    Example: A save with nothing to store makes no file
      When the app starts
      And the app saves
      Then nothing has been written

    Example: Choosing the default is still a choice, and outlasts a later default
      When the app starts
      And "Port" is saved as 8080
      Then the JSON in "config/proxy.json" is { Port: 8080 }

  Rule: An application setting is deployed, never stored

    Example: It comes from deployed configuration
      Given the file "app.json" holds `{ "ApplicationContext": "test", "Port": 3128 }`
      And the providers:
        | confProvider({ cwd: "config", applicationFile: "app.json" }) |
      When the app starts
      Then "ApplicationContext" is "test"
      And "Port" is 3128

    Example: It falls back to its default when deployed configuration lacks it
      Given the file "app.json" holds `{}`
      And the providers:
        | confProvider({ cwd: "config", applicationFile: "app.json" }) |
      When the app starts
      Then "ApplicationContext" is "live"

    Example: It can be assigned while the app runs
      When the app starts
      And "ApplicationContext" is saved as "staging"
      Then "ApplicationContext" is "staging"
      And nothing has been written
      And after a restart "ApplicationContext" is "live"

    Example: A user's own file cannot set it
      Given the file "config/proxy.json" holds `{ "ApplicationContext": "test" }`
      When the app starts
      Then "ApplicationContext" is "live"
      And the only problem is "invalid-value", saying `"ApplicationContext" is an application setting, which a user's file cannot set`

  Rule: A transient setting is neither read nor stored

    Example: It lasts through a reload, but not a restart
      Given the environment variable MY_APP_ATTEMPTS is "9"
      When the app starts
      And "Attempts" is saved as 2
      And the app reloads
      Then "Attempts" is 2
      And nothing has been written
      And after a restart "Attempts" is 0

  Rule: An open store never keeps the process alive

    Example: A program that watches and auto-saves still ends by itself
      Given the app opens them with { watch: true, autoSave: true }
      When the app runs this in a process of its own:
        """js
        console.log(settings.values.Port);
        """
      Then it prints `8080`

  Rule: A closed store can be read, but not changed

    Example: An assignment after close
      When the app starts
      And the app closes
      And "Port" is set to 9090
      Then it fails with "closed", saying `"MyApplication.ProxySettings" are closed`
      And "Port" is 8080
