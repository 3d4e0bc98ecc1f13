@interop @postgres
Feature: PostgreSQL
  `postgresProvider({ connectionString, user })` keeps a row for each value. Here `database` is the connection string.

  Background:
    Given the settings "proxy":
      | name    | scope       | type                          | default | options      |
      | port    | user        | int32({ min: 1, max: 65535 }) | 8080    |              |
      | host    | user        | string()                      | ''      |              |
      | context | application | string()                      | 'live'  |              |
      | token   | user        | string()                      | ''      | secret: true |
    And they are shared through PostgreSQL

  Rule: It makes its own tables, however many start at once

    Example: Eight processes, which also count without losing a step and then exit by themselves
      When 8 of Ada's machines start at once on the empty database, and each adds 1 to "port" 25 times
      Then Ada's laptop reads "port" as 8280
      And the SQL `SELECT steps FROM keelson.settings_format` finds:
        | steps |
        | 1     |

    Example: The same, where transactions are serializable
      Given someone runs the SQL `ALTER DATABASE THIS_DATABASE SET default_transaction_isolation = serializable`
      When 4 of Ada's machines start at once on the empty database, and each adds 1 to "port" 25 times
      Then Ada's laptop reads "port" as 8180

    Example: After that, a role needs only to read and write them
      Given Ada's laptop saves "port" as 9090
      And someone runs the SQL `CREATE ROLE THIS_DATABASE LOGIN PASSWORD 'correct-horse'`
      And `provider` is `postgresProvider({ connectionString: database.replace('keelson', database.split('/').pop()), user: 'Ada' })`
      When Ada's desktop opens the settings with { providers: [provider] }
      Then it fails with "unauthorized", saying `The role needs USAGE on the schema`
      When someone runs the SQL `GRANT USAGE ON SCHEMA keelson TO THIS_DATABASE`
      And someone runs the SQL `GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA keelson TO THIS_DATABASE`
      And Ada's desktop opens the settings with { providers: [provider] }
      And Ada's desktop saves "token" as 'hunter2'
      And Ada's desktop rolls back the latest change to "port"
      Then Ada's desktop reads "port" as 8080

    Example: Tables that are dropped under a running app are made again, after one failure
      Given Ada's laptop saves "port" as 9090
      And someone runs the SQL `DROP SCHEMA keelson CASCADE`
      When Ada's laptop saves "host" as 'a'
      Then it fails with "provider-failed", saying `schema "keelson" does not exist`
      When the app saves
      Then Ada's desktop reads "host" as 'a'

    Scenario Outline: Tables that a newer release has migrated
      Given Ada's laptop saves "port" as 9090
      And someone runs the SQL `UPDATE keelson.settings_format SET steps = 9, needed = <needed>`
      And `provider` is `postgresProvider({ connectionString: database + '?application_name=restarted', user: 'Ada' })`
      When Ada's desktop opens the settings with { providers: [provider] }
      Then <outcome>

      Examples:
        | needed | outcome                                                                  |
        | 1      | Ada's desktop reads "port" as 9090                                       |
        | 9      | it fails with "unsupported", saying `Update @keelson/settings-postgres.` |

  Rule: A save is one transaction, and touches only what changed

    Example: Two values share a transaction, and a third keeps its own
      Given Ada's laptop saves "token" as 'a'
      When "port" is set to 9090
      And Ada's laptop saves "host" as 'b'
      Then the SQL `SELECT string_agg(name, ' ' ORDER BY name) AS names FROM keelson.settings GROUP BY xmin::text ORDER BY 1` finds:
        | names     |
        | host port |
        | token     |

    Example: If one value is refused, none is stored
      Given Ada's laptop opens the settings
      And someone runs the SQL `ALTER TABLE keelson.settings ADD CONSTRAINT no_tokens CHECK (name <> 'token')`
      When "port" is set to 9090
      And Ada's laptop saves "token" as 'hunter2'
      Then it fails with "provider-failed", saying `violates check constraint "no_tokens"`
      And the error does not mention "hunter2"
      And the unsaved settings are ['port', 'token']
      And Ada's desktop reads "port" as 8080

  Rule: Every save that returned outlives a crash

    Example: Even where the server is set not to wait for the disk
      Given 4000 user settings named key0, key1 and so on
      And someone runs the SQL `ALTER DATABASE THIS_DATABASE SET synchronous_commit = off`
      When PostgreSQL crashes and restarts 3 times while 2 of Ada's machines save 4000 settings in turn
      Then some saves failed as "unreachable", and every save that returned is there

    Example: A save while it is down stays pending
      Given Ada's laptop opens the settings
      And PostgreSQL stops
      When Ada's laptop saves "port" as 9090
      Then it fails with "unreachable", saying `postgres://127.0.0.1:…cannot be reached…Nothing was stored.`
      And the error does not mention "correct-horse"
      When PostgreSQL starts again
      And the app saves
      Then Ada's desktop reads "port" as 9090

  Rule: A watching store hears of each change, and catches up after a lost connection

    Background:
      Given Ada's laptop saves "port" as 1
      And Ada's laptop opens the settings with { watch: true }
      And Bob's laptop opens the settings with { watch: true }
      And the SQL `SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() AND query LIKE 'LISTEN%'` finds:
        | count |
        | 1     |

    Example: A change made with plain SQL is heard and recorded
      When someone runs the SQL `UPDATE keelson.settings SET value = '3128' WHERE user_name = 'Ada' AND name = 'port'`
      Then Ada's laptop soon reads "port" as 3128
      And Ada's laptop sees the history:
        | by      | name | before | after |
        | keelson | port | 1      | 3128  |
        | Ada     | port |        | 1     |

    Example: A change whose notice was missed
      The replica role turns the notices off.

      When someone runs the SQL `SET session_replication_role = replica; UPDATE keelson.settings SET value = '3128'`
      And PostgreSQL stops
      And PostgreSQL starts again
      Then Ada's laptop soon reads "port" as 3128
      When Ada's desktop saves "port" as 9090
      Then Ada's laptop soon reads "port" as 9090

  Rule: Only the application's rows set an application setting

    Example: A user's row cannot set an application setting
      Given Ada's laptop saves "host" as 'test'
      And someone runs the SQL `UPDATE keelson.settings SET name = 'context'`
      Then Ada's desktop reads "context" as 'live'
      And the only problem is "invalid-value", saying `is an application setting, which a user cannot set`

  Rule: It takes a connection string or a pool

    Example: It can use the app's pool, and a schema of the app's choosing
      Watching takes no connection from the pool, so one is enough and the pool can still end.

      Given `pool` is `new pg.Pool({ connectionString: database, max: 1 })`
      And Ada's laptop opens the settings with { watch: true, providers: [postgresProvider({ pool, schema: 'desk', user: 'Ada' })] }
      And Ada's desktop opens the settings with { providers: [postgresProvider({ pool, schema: 'desk', user: 'Ada' })] }
      When Ada's desktop saves "port" as 9090
      Then Ada's laptop soon reads "port" as 9090
      And the SQL `SELECT app, group_name, user_name, name, value::text FROM desk.settings` finds:
        | app    | group_name | user_name | name | value |
        | my-app | proxy      | Ada       | port | 9090  |
      And I await `pool.end()`

    Scenario Outline: <mistake>
      When Ada's laptop opens the settings with { <options>providers: [postgresProvider(<provider>)] }
      Then it fails with "<code>", saying `<message>`
      And the error does not mention "horse"

      Examples:
        | mistake          | provider                                                                | options         | code            | message                                |
        | A wrong password | { connectionString: database.replace('correct', 'wrong'), user: 'Ada' } |                 | unauthorized    | Check the role and its password.       |
        | No such database | { connectionString: database + '_x', user: 'Ada' }                      |                 | provider-failed | does not exist                         |
        | A broken address | { connectionString: 'postgres://a:horse#@b:c/d', user: 'Ada' }          |                 | invalid-options | special characters percent-encoded     |
        | No address       | { connectionString: undefined, user: 'Ada' }                            |                 | invalid-options | either a connectionString…or a pg Pool |
        | No user          | { connectionString: database }                                          |                 | invalid-options | need the name of the user              |
        | No app           | { connectionString: database, user: 'Ada' }                             | app: undefined, | invalid-options | need the option app                    |
        | An odd schema    | { connectionString: database, user: 'Ada', schema: 'a"b' }              |                 | invalid-options | cannot be the schema                   |
