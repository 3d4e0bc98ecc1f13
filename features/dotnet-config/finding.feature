Feature: Finding and upgrading a user.config
  .NET keeps a user.config under a hash of the program's install folder, and then its version. When either
  changes, .NET starts afresh. Keelson searches.

  Background:
    Given the settings "Desk.Settings":
      | name | type     | default |
      | host | string() | ""      |
      | port | int32()  | 8080    |
    And these user.config files:
      | folder                                       | saved      | Port |
      | data/Example_Ltd/Desk.exe_Url_old1/1.9.0.0   | 2019-01-01 | 19   |
      | data/Example_Ltd/Desk.exe_Url_old1/1.10.0.0  | 2020-01-01 | 110  |
      | data/Example_Ltd/Desk_Path_new2/1.10.0.0     | 2021-01-01 | 111  |
      | data/Example_Ltd/Desktop.exe_Url_x/5.0.0.0   | 2022-01-01 | 50   |

  Rule: The highest version is found, and of equals the last saved

    Scenario Outline: Searching for <options>
      When the app calls `findUserConfig({ root: "data", <options> })`
      Then the result is <path>

      Examples:
        | options                              | path                                                      |
        | app: "Desk", company: "Example Ltd"  | "data/Example_Ltd/Desk_Path_new2/1.10.0.0/user.config"    |
        | app: "desk.exe", version: "1.9"      | "data/Example_Ltd/Desk.exe_Url_old1/1.9.0.0/user.config"  |
        | app: "Desk", company: "Someone Else" | undefined                                                 |

  Rule: Upgrade looks at earlier versions, and then at other install folders

    Example: A new version in the same folder, read on top of today's App.config as in .NET
      Given the config file "App.config" with the userSettings:
        | Host | deployed.example.com |
      And the providers:
        | dotnetConfigProvider({ appConfig: "App.config", userConfig: "data/Example_Ltd/Desk.exe_Url_old1/2.0.0.0/user.config" }) |
      When the app starts
      And the app calls `settings.previous("host")`
      Then the result is "deployed.example.com"
      When the app upgrades
      Then after a restart "port" is 110

    Example: The program has moved
      Given they are kept in "data/Example_Ltd/Desk.exe_Url_moved3/1.10.0.0/user.config"
      When the app starts
      And the app upgrades
      Then "port" is 111

    Example: A damaged version does not stop it
      Given they are kept in "data/Example_Ltd/Desk.exe_Url_old1/2.0.0.0/user.config"
      When the file "data/Example_Ltd/Desk.exe_Url_old1/1.10.0.0/user.config" is cut off
      And the app starts
      And the app upgrades
      Then "port" is 19
