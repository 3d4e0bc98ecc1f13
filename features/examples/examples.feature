Feature: Example apps

  Example: A command-line app that remembers its settings
    Given a copy of the example "greeter"
    When I run `jiti greet.ts --name Ada && jiti greet.ts && GREETER_GREETING=Welcome jiti greet.ts`
    Then it prints:
      """
      Hello, Ada! This is run 1.
      Hello, Ada! This is run 2.
      Welcome, Ada! This is run 3.
      """

  Example: An app that takes over a .NET application's settings
    Given a copy of the example "take-over-dotnet"
    When I run `keelson settings import Properties/Settings.settings --out settings.ts`
    And I run `jiti desk.ts AppData && jiti desk.ts AppData`
    Then it prints:
      """
      Took over Host, Port, WindowSize
      test: proxy.example.com:3128, in a window of 1280 by 720
      test: proxy.example.com:3128, in a window of 1280 by 720
      """

  Example: A provider of your own, checked by the provider features
    Given a copy of the example "folder-provider"
    When I run `cucumber-js`
    Then it prints `35 scenarios (3 skipped, 32 passed)`

  Example: A project with its own site and scoped steps
    Given a copy of the example "bookshop"
    When I run `cucumber-js`
    Then it prints `5 scenarios (5 passed)`
    And the file "reports/index.html" contains `<title>Bookshop</title>`

  Example: An app that watches its settings at a service
    Given a copy of the example "shared-settings"
    When the server terminal runs `keelson settings serve settings.ts --app my-app --port 0`
    Then the server terminal shows its address, which is now $ADDRESS
    When the app terminal runs `env TOKEN=$(keelson settings token ada --app my-app) jiti watch.ts`
    Then the app terminal shows `Port 8080, in the context live`
    When I press Ctrl+C in the server terminal
    Then the app terminal shows `These settings are an offline copy`
