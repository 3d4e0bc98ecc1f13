Feature: Watching and auto-save
  Both are off unless the app asks for them.

  Background:
    Given the settings:
      | name | type     | default |
      | host | string() | ""      |
      | port | int32()  | 8080    |
    And they are kept in "config/settings.json"

  Rule: Watching applies what others store

    Background:
      Given the app opens them with { watch: true }

    Example: Another process makes the first save, and unsaved assignments are kept
      Given the app starts
      And "host" is set to "mine.example.com"
      And the app listens to every event
      When another process saves "port" as 9090
      Then the events are:
        | changed port from 8080 to 9090 |
        | loaded                         |
      And "host" is "mine.example.com"

    Example: An editor replaces the file, more than once, and then it is deleted
      Given an earlier run saved "port" as 1
      And the app starts
      When an editor replaces "config/settings.json" with:
        """json
        { "port": 2 }
        """
      Then "port" soon becomes 2
      When an editor replaces "config/settings.json" with:
        """json
        { "port": 3 }
        """
      Then "port" soon becomes 3
      When the file "config/settings.json" is deleted
      Then "port" soon becomes 8080

    Example: A broken application file leaves the running app's values alone
      Given the file "app.json" holds `{ "port": 1 }`
      And the providers:
        | confProvider({ cwd: "config", applicationFile: "app.json" }) |
      And the app starts
      And the app listens to every event
      When an editor replaces "app.json" with:
        """json
        { "port": two }
        """
      Then the events are:
        | failed with malformed-file |
      And "port" is 1

  Rule: Auto-save stores assignments without being asked

    Background:
      Given the app opens them with { autoSave: true }

    Example: A run of assignments is one save
      Given the app starts
      And the app listens to every event
      When the app calls `Object.assign(settings.values, { host: "a", port: 1 })`
      Then the events are:
        | changing host from  to a     |
        | changed host from  to a      |
        | changing port from 8080 to 1 |
        | changed port from 8080 to 1  |
        | saving host, port            |
      And the JSON in "config/settings.json" is { host: "a", port: 1 }

    Example: The process exits straight after the assignment
      When the app runs this in a process of its own:
        """js
        settings.values.port = 9090;
        process.exit();
        """
      Then after a restart "port" is 9090

    Example: A failure that nobody listens for is a warning, not a crash
      Given the file "config/settings.json" holds `{ port }`
      When the app runs this in a process of its own:
        """js
        settings.values.port = 9090;
        """
      Then it warns `config/settings.json:1:3…so nothing was saved over it`

    Example: A reload comes after the save that is owed
      Given the app starts
      When the app calls `(settings.values.port = 9090, settings.reload())`
      Then after a restart "port" is 9090

    Example: A save that failed is tried again at exit
      Given the file "config/settings.json" holds `{ port }`
      When the app runs this in a process of its own:
        """js
        const { rmSync } = await import('node:fs');
        settings.failed.subscribe(() => rmSync('config/settings.json'));
        settings.values.port = 9090;
        """
      Then after a restart "port" is 9090

    Example: A failure at exit is printed
      Given the file "config/settings.json" holds `{ port }`
      When the app runs this in a process of its own:
        """js
        settings.values.port = 9090;
        process.exit();
        """
      Then it warns `nothing was saved over it`
