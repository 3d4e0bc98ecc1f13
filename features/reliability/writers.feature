Feature: Many writers
  A save takes a lock across processes, reads the file again, applies only its own changes and replaces the
  file in one step.

  Rule: No writer loses another's save

    Scenario Outline: Eight processes keep 400 of 400 settings in <file>
      Given 400 user settings named key0, key1 and so on
      And they are kept in "<file>"
      When 8 processes each save 50 settings of their own, one at a time
      Then after a restart all 400 settings hold their values
      And the only files are ["<file>", "<file>.last-good"]

      Examples:
        | file          |
        | settings.json |
        | user.config   |

    Scenario Outline: Eight processes count exactly in <file>
      Given a user setting "count" of type int32() that defaults to 0
      And they are kept in "<file>"
      When 8 processes each add 1 to "count" 50 times
      Then after a restart "count" is 400

      Examples:
        | file          |
        | settings.json |
        | user.config   |

  Rule: A killed writer leaves the old state or the new, and holds nobody up

    Background:
      Given a user setting "count" of type int32() that defaults to 0

    Scenario Outline: Killed before each step of a save to <file> in turn
      Given they are kept in "<file>"
      When the app starts
      Then a writer killed before any one step of adding 1 to "count" leaves the old value or the new

      Examples:
        | file          |
        | settings.json |
        | user.config   |

    Scenario Outline: Every save to <file> that returned is there
      Given they are kept in "<file>"
      When a process that saves "count" as 1, 2, 3 and so on is killed
      Then after a restart "count" is the last value whose save returned, or the next

      Examples:
        | file          |
        | settings.json |
        | user.config   |

    Scenario Outline: Killed while it holds the lock on <file>
      Given they are kept in "<file>"
      And the app starts
      And another process is in the middle of adding 1 to "count"
      When that process is killed
      Then the app saves "count" as 7 within 2 seconds
      And after a restart "count" is 7

      Examples:
        | file          |
        | settings.json |
        | user.config   |

    Example: The writer was a worker thread, and its process lives on
      Given they are kept in "settings.json"
      And the app starts
      And a worker thread was terminated in the middle of adding 1 to "count"
      Then the app saves "count" as 7 within 2 seconds

  Rule: A writer that is only slow keeps its lock

    Background:
      Given a user setting "count" of type int32() that defaults to 0
      And they are kept in "settings.json"

    Example: The app waits for a frozen process, and both updates count
      Given the app starts
      And another process is in the middle of adding 1 to "count"
      When that process is frozen for 3 seconds, while the app adds 1 to "count"
      Then after a restart "count" is 2

    Example: A wait that is too long names the holder
      Given the providers:
        | confProvider({ cwd: ".", configName: "settings", lockTimeout: 100 }) |
      And the app starts
      And another process is in the middle of adding 1 to "count"
      When "count" is saved as 7
      Then it fails with "lock-timeout", saying `settings.json: process…has held the lock for over 100 ms`
      And the unsaved settings are ["count"]

  Rule: A value assigned during a save is not lost

    Background:
      Given a user setting "count" of type int32() that defaults to 0
      And they are kept in "settings.json"
      And the app starts
      And another process is in the middle of adding 1 to "count"
      And "count" is set to 10
      And the app starts to save, and has to wait
      And "count" is set to 20

    Example: It is kept for the next save
      When that process finishes
      And the waiting save returns
      Then the JSON in "settings.json" is { count: 10 }
      And "count" is 20
      When the app saves
      Then the JSON in "settings.json" is { count: 20 }

    Example: A waiting save does not write over a later one
      When that process finishes, and the app saves synchronously before its waiting save wakes
      And the waiting save returns
      Then "count" is 20
      And the JSON in "settings.json" is { count: 20 }
