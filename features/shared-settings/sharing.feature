Feature: Sharing settings between machines

  Background:
    Given the settings "proxy":
      | name    | scope       | type                          | default | options      |
      | port    | user        | int32({ min: 1, max: 65535 }) | 8080    |              |
      | host    | user        | string()                      | ''      |              |
      | context | application | string()                      | 'live'  |              |
      | token   | user        | string()                      | ''      | secret: true |

  Rule: A user's settings follow them, and are theirs alone

    Scenario Outline: Two machines and two people, through <storage>
      Given they are shared through <storage>
      And Ada's desktop opens the settings
      When Ada's laptop saves "port" as 9090
      And Ada's desktop saves "host" as 'proxy.example'
      Then Ada's desktop reads "port" as 9090
      And Bob's laptop reads "port" as 8080

      Examples:
        | storage   |
        | a service |

      @interop @postgres
      Examples:
        | storage    |
        | PostgreSQL |

    Scenario Outline: No update is lost, through <storage>
      Given they are shared through <storage>
      When Ada's laptop and Ada's desktop each add 1 to "port" 20 times at once
      And Ada's laptop opens the settings
      Then Ada's laptop reads "port" as 8120

      Examples:
        | storage   |
        | a service |

      @interop @postgres
      Examples:
        | storage                    |
        | PostgreSQL                 |
        | two services on PostgreSQL |

    Scenario Outline: Any text is kept as it is, through <storage>
      Given they are shared through <storage>
      When Ada's laptop saves "host" as "'); DROP TABLE settings; -- <a>& \u0000 \ud800 \uffff \\ \r\n"
      Then Ada's desktop reads "host" as "'); DROP TABLE settings; -- <a>& \u0000 \ud800 \uffff \\ \r\n"

      Examples:
        | storage   |
        | a service |

      @interop @postgres
      Examples:
        | storage    |
        | PostgreSQL |

  Rule: An administrator sets the application values, and an app never does

    Scenario Outline: A fleet changes together, through <storage>
      Given they are shared through <storage>
      And Ada's laptop opens the settings with { watch: true }
      And Bob's laptop opens the settings with { watch: true }
      When Grace's console saves "context" as 'test'
      Then Ada's laptop soon reads "context" as 'test'
      And Bob's laptop soon reads "context" as 'test'

      Examples:
        | storage   |
        | a service |

      @interop @postgres
      Examples:
        | storage                    |
        | PostgreSQL                 |
        | two services on PostgreSQL |

    Scenario Outline: An app's save leaves an application setting out, through <storage>
      Given they are shared through <storage>
      When Grace's laptop saves "context" as 'mine'
      And Grace's laptop saves "port" as 9090
      Then Grace's desktop reads "context" as 'live'
      And the storage holds "mine" 0 times

      Examples:
        | storage   |
        | a service |

      @interop @postgres
      Examples:
        | storage    |
        | PostgreSQL |

    Scenario Outline: A user starts from the administrator's value, through <storage>
      Given they are shared through <storage>
      And Grace's console saves "port" as 3128
      When Ada's laptop saves "port" as 9090
      Then `settings.explain('port').overridden.map(({ value }) => value)` gives `[3128, 8080]`
      And `settings.explain('port').overridden[0].location.endsWith('(application)')` gives `true`
      When Ada's laptop resets "port"
      Then Ada's laptop reads "port" as 3128

      Examples:
        | storage   |
        | a service |

      @interop @postgres
      Examples:
        | storage    |
        | PostgreSQL |

    Example: A file has no application values to open
      When the app calls `openApplicationSettings(defineSettings('proxy', {}), { providers: [confProvider()] })`
      Then it fails with "unsupported", saying `Give the PostgreSQL or the service provider, or edit the deployed file.`

  Rule: Versions, former names and migrations work as they do in a file

    Scenario Outline: Each version has its own values, through <storage>
      Given they are shared through <storage>
      And Grace's console saves "context" as 'for all'
      And Grace's console opens the settings with { version: '1.10' }
      And Grace's console saves "context" as 'for 1.10'
      And Ada's laptop opens the settings with { version: '1.9' }
      And Ada's laptop saves "port" as 19
      And Ada's laptop opens the settings with { version: '1.10' }
      And Ada's laptop saves "port" as 110
      Then Ada's laptop reads "context" as 'for 1.10'
      When Ada's laptop opens the settings with { version: '2.0' }
      Then Ada's laptop reads "port" as 8080
      And Ada's laptop reads "context" as 'for all'
      When the app upgrades
      Then Ada's laptop reads "port" as 110

      Examples:
        | storage   |
        | a service |

      @interop @postgres
      Examples:
        | storage    |
        | PostgreSQL |

    Scenario Outline: A migration runs once for each user, through <storage>
      Given they are shared through <storage>
      And Ada's laptop saves "port" as 80
      And Ada's laptop saves "host" as 'proxy.example'
      When the settings "proxy":
        | name   | type     | default | options               |
        | port   | int32()  | 8080    |                       |
        | server | string() | ''      | formerNames: ['host'] |
      And the migrations:
        | stored.port += 1000 |
      And any service is updated
      Then Ada's desktop reads "port" as 1080
      And Ada's desktop reads "server" as 'proxy.example'
      When Ada's desktop saves "server" as 'new.example'
      And Bob's laptop saves "port" as 25
      And Ada's laptop opens the settings
      Then Ada's laptop reads "port" as 1080
      And Ada's laptop reads "server" as 'new.example'
      And Bob's desktop reads "port" as 25
      And `(await settings.history()).map(({ name }) => name)` gives `['port']`

      Examples:
        | storage   |
        | a service |

      @interop @postgres
      Examples:
        | storage    |
        | PostgreSQL |

  Rule: A shared provider cannot answer at once

    Example: The Sync forms are refused, and the change stays pending
      Given they are shared through a service
      And Ada's laptop opens the settings
      And "port" is set to 9090
      When the app calls `settings.saveSync()`
      Then it fails with "unsupported", saying `Use the awaited form`
      And the unsaved settings are ['port']
