Feature: Separate settings for each version
  Most apps keep one file across releases and use migrations. An app whose versions are installed side
  by side can give `version`, and carry values over with `upgrade`.

  Background:
    Given the settings "app":
      | name      | type      | default | options        |
      | host      | string()  | ""      |                |
      | port      | int32()   | 8080    |                |
      | seenNotes | boolean() | false   | upgrade: false |
    And they are kept in "app.json"
    And the app opens them with { version: "2.0.0" }

  Rule: The previous version is the highest one below this

    Background:
      Given the file "1.9.0/app.json" holds `{ "port": 19 }`
      And the file "1.10.0/app.json" holds `{ "port": 110, "seenNotes": true }`
      And the file "3.0.0/app.json" holds `{ "port": 30 }`
      And the app starts

    Example: Its values can be read without taking them
      When the app calls `settings.previous("port")`
      Then the result is 110
      When the app calls `settings.previousSync("host")`
      Then the result is undefined
      And "port" is 8080
      And nothing has been written

    Example: Upgrade stores them, except those that opt out
      When the app upgrades
      Then the result is ["port"]
      And "port" is 110
      And the JSON in "2.0.0/app.json" is { port: 110 }
      And the file "1.10.0/app.json" is unchanged

    Example: A damaged version is passed over
      When the file "1.10.0/app.json" is zeroed
      And the app upgrades
      Then "port" is 19

  Rule: The file from before there were versions counts as the oldest

    Example: An app that starts to keep versions
      Given the file "app.json" holds `{ "port": 1 }`
      When the app starts
      And the app calls `settings.upgradeSync()`
      Then "port" is 1

    Example: A fresh install has nothing to upgrade
      When the app starts
      And the app upgrades
      Then the result is []
      And nothing has been written
