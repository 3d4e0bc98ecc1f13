Feature: Migrations
  A migration changes a file's stored values when a release changes their meaning. Each file records how
  many migrations it has had.

  Background:
    Given the settings "app":
      | name    | type       | default |
      | timeout | duration() | "PT5S"  |
      | retries | int32()    | 1       |
    And the migrations:
      | stored.timeout = `PT${stored.seconds}S`; delete stored.seconds |
      | stored.retries *= 2                                            |

  Rule: Migrations run once, in order, before validation

    Example: An old JSON file is brought up to date, with a backup
      Given they are kept in "app.json"
      And the file "app.json" holds `{ "seconds": 90, "Retries": 3 }`
      When the app starts
      Then "timeout" is "PT1M30S"
      And the JSON in "app.json" is { Retries: 6, timeout: "PT90S", __internal__: { keelsonMigrations: { app: 2 } } }
      And the file "app.json.before-migration-2" has the bytes that "app.json" had
      And after a restart "retries" is 6

    Example: An old user.config, opened by several processes at once
      Given they are kept in "user.config"
      And the config file "user.config" with the userSettings:
        | seconds | 90 |
        | Retries | 3  |
      When 4 processes start at once
      Then after a restart "retries" is 6
      And the file "user.config" contains `<value>00:01:30</value>`
      And the file "user.config.before-migration-2" has the bytes that "user.config" had
      And the only files are ["user.config", "user.config.last-good", "user.config.before-migration-2"]

    Example: Only the migrations that a file has not had
      Given they are kept in "app.json"
      And the file "app.json" holds `{ "retries": 3, "__internal__": { "keelsonMigrations": { "app": 1 } } }`
      When the app starts
      Then "retries" is 6
      And "timeout" is "PT5S"

    Scenario Outline: Not on a fresh install, nor on what it then saves in <file>
      Given they are kept in "<file>"
      When the app starts
      Then nothing has been written
      When "retries" is saved as 3
      Then after a restart "retries" is 3

      Examples:
        | file        |
        | app.json    |
        | user.config |

    Example: A previous version is migrated on its way in, and left as it was
      Given they are kept in "app.json"
      And the file "1.0/app.json" holds `{ "seconds": 2, "retries": 3 }`
      And the app opens them with { version: "2.0" }
      When the app starts
      And the app upgrades
      Then after a restart "retries" is 6
      And the file "1.0/app.json" is unchanged

    Example: Long numbers reach a migration as text, and a Date is stored as text
      Given the settings "app":
        | name  | type       | default      |
        | price | decimal()  | "0"          |
        | since | dateTime() | "2000-01-01" |
      And the migrations:
        | stored.price = stored.cost; stored.since = new Date(stored.since.ms) |
      And they are kept in "app.json"
      And the file "app.json" holds `{ "cost": 1234567890.123456789012, "since": { "ms": 0 } }`
      When the app starts
      Then "price" is "1234567890.123456789012"
      And "since" is "1970-01-01T00:00:00Z"

  Rule: All of them or none

    Scenario Outline: The second migration <fault>
      Given they are kept in "app.json"
      And the file "app.json" holds `{ "retries": 3 }`
      And the migrations:
        | stored.retries = 4 |
        | <code>             |
      When the app starts
      Then it fails with "migration-failed", saying `Migration 2 of "app" failed: <cause>…Nothing stored was changed`
      And nothing has been written

      Examples:
        | fault           | code                     | cause                 |
        | throws          | throw new Error("Oops")  | Oops                  |
        | is asynchronous | return Promise.resolve() | it returned a promise |

  Rule: A renamed setting needs only its former name

    Scenario Outline: "server" becomes "host" in <file>
      Given the settings:
        | name   | type     | default |
        | server | string() | ""      |
      And they are kept in "<file>"
      And an earlier run saved "server" as "a.example.com"
      And the settings:
        | name | type     | default | options                 |
        | host | string() | ""      | formerNames: ["server"] |
      When the app starts
      Then "host" is "a.example.com"
      When "host" is saved as "b.example.com"
      Then the file "<file>" does not contain `server`
      And after a restart "host" is "b.example.com"

      Examples:
        | file        |
        | app.json    |
        | user.config |

  Rule: An older app loses nothing of a newer file

    Example: Newer keys, newer fields and the count of migrations all stay
      Given the settings "app":
        | name   | type                         | default  |
        | origin | record({ x: types.int32() }) | { x: 0 } |
      And they are kept in "app.json"
      And the file "app.json" holds `{ "origin": { "x": 1, "z": 9 }, "zoom": 2, "__internal__": { "keelsonMigrations": { "app": 5 } } }`
      When the app starts
      Then "origin" is { x: 1 }
      When "origin" is saved as { x: 2 }
      Then the JSON in "app.json" is { origin: { x: 2, z: 9 }, zoom: 2, __internal__: { keelsonMigrations: { app: 5 } } }

    Scenario Outline: A newer app adds fields to a <type> while the older one is open
      Given a user setting "origin" of type <type> that defaults to { x: 0 }
      And they are kept in "app.json"
      And the app starts
      And the file "app.json" holds `{ "origin": { "x": 1, "id": 9007199254740993, "zoom": 1.0 } }`
      When "origin" is saved as { x: 2 }
      Then the file "app.json" contains `{ "x": 2, "id": 9007199254740993, "zoom": 1.0 }`

      Examples:
        | type                         |
        | record({ x: types.int64() }) |
        | z.object({ x: z.number() })  |
