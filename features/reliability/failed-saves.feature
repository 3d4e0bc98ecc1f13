Feature: Saves that fail
  A failed save says why, leaves the file untouched and keeps the changes for another try.

  Background:
    Given the settings "app":
      | name  | type     | default | options       |
      | note  | string() | ""      |               |
      | theme | string() | "light" | roaming: true |

  Rule: The file is untouched and the changes are still pending

    Scenario Outline: There is no room for <file>
      Given they are kept in "<file>"
      And an earlier run saved "note" as "short"
      And the bytes of "<file>" are noted
      When a process with room for 4 kB saves "note" as "long".repeat(5000)
      Then it prints `write-failed <file>: could not be written…Free some space…unsaved: note`
      And the file "<file>" is unchanged
      And the only files are ["<file>", "<file>.last-good"]

      Examples:
        | file          |
        | settings.json |
        | user.config   |

    Scenario Outline: The folder or the file is read-only
      Given they are kept in "<file>"
      And an earlier run saved "note" as "old"
      And the bytes of "<file>" are noted
      When a process that may not write to "<locked>" saves "note" as "new"
      Then it prints `write-failed <file>: could not be written, because permission was denied…unsaved: note`
      And the file "<file>" is unchanged

      Examples:
        | file               | locked   |
        | config/app.json    | config   |
        | config/user.config | config   |
        | app.json           | app.json |

    Scenario Outline: Renaming onto <file> keeps failing with <code>
      Given they are kept in "<file>"
      And an earlier run saved "note" as "old"
      And the bytes of "<file>" are noted
      And the app starts
      And renaming onto "<file>" fails with <code> until further notice
      When "note" is saved as "new"
      Then it fails with "write-failed", saying `<file>: could not be written, because <cause>`
      And the file "<file>" is unchanged
      When renaming works again
      And the app saves
      Then after a restart "note" is "new"

      Examples:
        | file        | code   | cause                          |
        | app.json    | EPERM  | the system did not permit it   |
        | user.config | EBUSY  | another program holds the file |
        | app.json    | ENOSPC | the disk is full               |

  Rule: A file that is busy for a moment is tried again

    Scenario Outline: A virus scanner holds <file>
      Given they are kept in "<file>"
      And the app starts
      And renaming onto "<file>" fails with EPERM 3 times
      When "note" is saved as "new"
      Then after a restart "note" is "new"

      Examples:
        | file          |
        | settings.json |
        | user.config   |

  Rule: A save that spans files says which were written

    Scenario Outline: The roaming file is written and the local one is not
      Given the providers:
        | <provider> |
      And the app starts
      And renaming onto "<local>" fails with ENOSPC until further notice
      When "theme" is set to "dark"
      And "note" is saved as "new"
      Then it fails with "write-failed", saying `<local>: could not be written…but <roaming> was written`
      And the error lists ["<roaming>"] as written
      And the unsaved settings are ["note"]
      And "theme" is "dark"

      Examples:
        | provider                                                                    | local      | roaming    |
        | confProvider({ cwd: "l", roamingCwd: "r" })                                 | l/app.json | r/app.json |
        | dotnetConfigProvider({ userConfig: "l.config", roamingConfig: "r.config" }) | l.config   | r.config   |

    Example: One provider is written and the next is not
      Given the settings "app":
        | name  | type     | default | options                                  |
        | note  | string() | ""      |                                          |
        | token | string() | ""      | provider: confProvider({ cwd: "vault" }) |
      And they are kept in "main.json"
      And the app starts
      And renaming onto "vault/app.json" fails with ENOSPC until further notice
      When "note" is set to "new"
      And "token" is saved as "abc"
      Then it fails with "write-failed", saying `vault/app.json: could not be written…Already written: main.json`
      And the unsaved settings are ["token"]
