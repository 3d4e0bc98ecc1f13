Feature: Events
  Subscribe with `settings.changed.subscribe(handler)`. Only the store can raise its events.

  Background:
    Given the settings:
      | name | type     | default |
      | host | string() | ""      |
      | port | int32()  | 8080    |
    And they are kept in "settings.json"
    And the app starts
    And the app listens to every event

  Rule: Events follow the life of a value

    Example: Assign, save and reload
      When "port" is saved as 9090
      And "port" is set to 1
      And the app reloads
      Then the events are:
        | changing port from 8080 to 9090 |
        | changed port from 8080 to 9090  |
        | saving port                     |
        | changing port from 9090 to 1    |
        | changed port from 9090 to 1     |
        | changed port from 1 to 9090     |
        | loaded                          |

    Example: An equal value has not changed
      When "port" is set to 8080
      Then the events are:
        | changing port from 8080 to 8080 |

  Rule: A handler can cancel a change or a save

    Example: No privileged ports
      Given a "changing" handler `({ name, newValue, cancel }) => name === "port" && newValue < 1024 && cancel()`
      When "port" is set to 80
      And the app calls `settings.update("port", () => 443)`
      Then "port" is 8080
      And the unsaved settings are []
      And there is no file "settings.json"

    Example: The app's own check across two settings
      Given a "saving" handler `({ values, cancel }) => values.host === "" && cancel()`
      When "port" is saved as 9090
      Then the result is false
      And nothing has been written
      When "host" is saved as "proxy.example.com"
      Then the result is true
      And the JSON in "settings.json" is { host: "proxy.example.com", port: 9090 }

    Example: The check sees the value that an update is about to store
      Given a "saving" handler `({ values, cancel }) => values.port > 9000 && cancel()`
      When the app calls `settings.update("port", (port) => port + 1000)`
      Then the result is 8080
      And there is no file "settings.json"

  Rule: One handler cannot confuse the others

    Example: A handler assigns, and a later one still hears the changes in order
      Given a "changed" handler `({ newValue }) => newValue > 9000 && (settings.values.port = 9000)`
      And a "changed" handler `({ newValue }) => typeof newValue === "number" && (settings.values.host += ` ${newValue}`)`
      When "port" is set to 9999
      Then "host" is " 9999 9000"

    Example: A handler throws after an update has been stored
      Given a "changed" handler `() => { throw Object.assign(new Error(), { code: "my-bug" }) }`
      When the app calls `settings.update("port", (port) => port + 1)`
      Then the result is 8081
      And the events are:
        | changing port from 8080 to 8081 |
        | saving port                     |
        | changed port from 8080 to 8081  |
        | failed with my-bug              |

  Rule: A subscription can end, and an event can be awaited

    Example: An AbortSignal ends one handler, and next() waits for one change
      When the app runs this in a process of its own:
        """js
        const stop = new AbortController();
        settings.changed.subscribe(({ newValue }) => console.log('heard', newValue), { signal: stop.signal });
        settings.values.port = 1;
        stop.abort();
        const next = settings.changed.next();
        settings.values.port = 2;
        console.log('awaited', (await next).newValue);
        """
      Then it prints:
        """
        heard 1
        awaited 2
        """
