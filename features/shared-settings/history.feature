Feature: History
  A shared provider records who changed what and when. `settings.history()` lists the changes, newest first, and
  `settings.rollBack(change)` stores the value from before one.

  Background:
    Given the settings "proxy":
      | name    | scope       | type                          | default | options      |
      | port    | user        | int32({ min: 1, max: 65535 }) | 8080    |              |
      | host    | user        | string()                      | ''      |              |
      | context | application | string()                      | 'live'  |              |
      | token   | user        | string()                      | ''      | secret: true |

  Scenario Outline: A change is rolled back, as a new change, through <storage>
    Given they are shared through <storage>
    And Ada's laptop saves "port" as 9090
    And Ada's laptop saves "port" as 9090
    And Ada's desktop saves "port" as 1
    And Ada's laptop saves "host" as 'a'
    When Ada's laptop rolls back the latest change to "port"
    And Ada's laptop rolls back the latest change to "host"
    Then Ada's laptop reads "port" as 9090
    And Ada's laptop sees the history:
      | by  | name | before | after |
      | Ada | host | "a"    |       |
      | Ada | port | 1      | 9090  |
      | Ada | host |        | "a"   |
      | Ada | port | 9090   | 1     |
      | Ada | port |        | 9090  |
    And `(await settings.history({ before: (await settings.history())[1].id, limit: 2 })).map(({ newValue }) => newValue)` gives `['a', 1]`
    And Bob's laptop sees the history:
      | by | name | before | after |

    Examples:
      | storage   |
      | a service |

    @interop @postgres
    Examples:
      | storage    |
      | PostgreSQL |

  Scenario Outline: The application values have a history of their own, through <storage>
    Given they are shared through <storage>
    And Grace's console saves "context" as 'test'
    And Grace's console saves "context" as 'tset'
    When Grace's console rolls back the latest change to "context"
    Then Ada's laptop reads "context" as 'test'
    And Grace's console sees the history:
      | by    | name    | before | after  |
      | Grace | context | "tset" | "test" |
      | Grace | context | "test" | "tset" |
      | Grace | context |        | "test" |

    Examples:
      | storage   |
      | a service |

    @interop @postgres
    Examples:
      | storage    |
      | PostgreSQL |

  Example: A value that no longer fits is not brought back
    Given they are shared through a service
    And Ada's laptop saves "port" as 80
    And Ada's laptop saves "port" as 9090
    And the settings "proxy":
      | name | type                 | default |
      | port | int32({ min: 1024 }) | 8080    |
    When Ada's desktop rolls back the latest change to "port"
    Then it fails with "invalid-value", saying `but before that change it was 80`

  Scenario Outline: The first save under a new name is one change, through <storage>
    Given they are shared through <storage>
    And Ada's laptop saves "host" as 'old.example'
    And Ada's laptop saves "port" as 9090
    And the settings "proxy":
      | name   | type     | default | options               |
      | server | string() | ''      | formerNames: ['host'] |
      | socket | int32()  | 8080    | formerNames: ['port'] |
    And any service is updated
    And Ada's desktop opens the settings
    And "socket" is set to 3128
    When Ada's desktop saves "server" as 'new.example'
    Then Ada's desktop sees the history:
      | by  | name   | before        | after         |
      | Ada | socket | 9090          | 3128          |
      | Ada | server | "old.example" | "new.example" |
      | Ada | socket |               | 9090          |
      | Ada | server |               | "old.example" |
    Given `latest` is `await settings.history({ limit: 1 }).then(([entry]) => entry)`
    Then `latest.oldValue` gives `9090`
    And `(await settings.history({ before: latest.id, limit: 1 }))[0].oldValue` gives `'old.example'`
    When Ada's desktop rolls back the latest change to "server"
    Then Ada's desktop reads "server" as 'old.example'

    Examples:
      | storage   |
      | a service |

    @interop @postgres
    Examples:
      | storage    |
      | PostgreSQL |

  Scenario Outline: <given> is no change to roll back
    Given they are shared through a service
    And Ada's laptop saves "port" as 9090
    When the app calls `settings.rollBack(<given>)`
    Then it fails with "invalid-options", saying `Give it a whole entry from history()`
    And Ada's desktop reads "port" as 9090

    Examples:
      | given                   |
      | undefined               |
      | 1                       |
      | { id: 1, name: 'port' } |

  Example: A file keeps no history
    Given the app starts
    When the app calls `settings.history()`
    Then it fails with "unsupported", saying `No provider of "proxy" keeps a history.`

  Rule: A secret never reaches the history

    Scenario Outline: It says only that the secret changed, through <storage>
      Given they are shared through <storage>
      And Ada's laptop saves "token" as 'hunter2'
      And Ada's laptop saves "token" as 'hunter3'
      Then Ada's laptop sees the history:
        | by  | name  | before | after |
        | Ada | token |        |       |
        | Ada | token |        |       |
      And the storage holds "hunter" 1 time
      When Ada's laptop rolls back the latest change to "token"
      Then it fails with "unsupported", saying `the history holds no secret's value. Set it again instead.`

      Examples:
        | storage   |
        | a service |

      @interop @postgres
      Examples:
        | storage    |
        | PostgreSQL |

    Scenario Outline: A setting that becomes secret is wiped from it at its next save, through <storage>
      Given they are shared through <storage>
      And Ada's laptop saves "host" as 'hunter2'
      And the settings "proxy":
        | name | type     | default | options      |
        | host | string() | ''      | secret: true |
      When Ada's desktop saves "host" as 'hunter3'
      Then the storage holds "hunter2" 0 times

      Examples:
        | storage   |
        | a service |

      @interop @postgres
      Examples:
        | storage    |
        | PostgreSQL |

    Scenario Outline: So is what it held before it was renamed <name>, through <storage>
      Given they are shared through <storage>
      And Ada's laptop saves "host" as 'hunter1'
      And the settings "proxy":
        | name   | type     | default | options               |
        | <name> | string() | ''      | formerNames: <former> |
      And any service is updated
      And Ada's desktop saves "<name>" as 'hunter2'
      And the settings "proxy":
        | name   | type     | default | options                             |
        | <name> | string() | ''      | formerNames: <former>, secret: true |
      And Ada's desktop opens the settings
      When Ada's desktop saves "<name>" as 'hunter3'
      Then the storage holds "hunter" 1 time

      Examples:
        | storage   | name   | former   |
        | a service | server | ['host'] |
        | a service | Host   | []       |

      @interop @postgres
      Examples:
        | storage    | name   | former   |
        | PostgreSQL | server | ['host'] |
        | PostgreSQL | Host   | []       |

    Scenario Outline: With a secretKey, the storage never sees it at all, through <storage>
      Given they are shared through <storage>
      And Ada's laptop saves "token" as 'hunter2'
      And the app opens them with { secretKey: new Uint8Array(32) }
      When Ada's desktop saves "port" as 9090
      Then the storage holds "hunter2" 0 times
      When Ada's laptop opens the settings
      Then Ada's laptop reads "token" as 'hunter2'

      Examples:
        | storage   |
        | a service |

      @interop @postgres
      Examples:
        | storage    |
        | PostgreSQL |
