@interop @dotnet
Feature: Sharing user.config with real .NET
  The other side here is a C# program on ApplicationSettingsBase, in `interop/settings-peer`. Its values are
  written as JSON.

  Background:
    Given the .NET application is installed in "desk"

  Rule: Each side reads what the other saves

    Scenario Outline: A <name> goes there and back
      Given a user setting "<name>" of type nullable(<type>) that defaults to null
      And the app shares its user.config files
      When .NET saves "<name>" as <theirs>
      And the app starts
      Then "<name>" is <theirs>
      When "<name>" is saved as <ours>
      Then .NET reads "<name>" as <ours>

      Examples:
        | name             | type                                                              | theirs                                    | ours                                       |
        | String           | types.string()                                                    | "<a> & \"b\" ü 😀"                        | "]]\u003e & 'c' 😀"                             |
        | String           | types.string()                                                    | "a\r\\nb\rc\u0001"                     | "d\r\\ne\rf\u0000"                      |
        | String           | types.string()                                                    | ""                                        | "  "                                       |
        | Boolean          | types.boolean()                                                   | false                                     | true                                       |
        | Int32            | types.int32()                                                     | -2147483648                               | 2147483647                                 |
        | Double           | types.double()                                                    | 0.30000000000000004                       | 1e-7                                       |
        | Double           | types.double()                                                    | 1e21                                      | 5e-324                                     |
        | Single           | types.double()                                                    | 9.75                                      | 0.1                                        |
        | Decimal          | types.decimal()                                                   | "1.50"                                    | "-7.9228162514264337593543950335"          |
        | DateTime         | types.dateTime()                                                  | "2020-03-04T05:06:07"                     | "9999-12-31T23:59:59.9999999"              |
        | DateTime         | types.dateTime()                                                  | "2020-03-04T00:00:00"                     | "2021-12-01T05:06:07Z"                     |
        | DateTimeOffset   | types.dateTime()                                                  | "2020-03-04T05:06:07+02:00"               | "2021-12-01T00:00:00-05:30"                |
        | TimeSpan         | types.duration()                                                  | "P10675199DT2H48M5.4775807S"              | "-P24DT0.5S"                               |
        | Guid             | types.guid()                                                      | "0f8fad5b-d9cb-469f-a165-70867728950e"    | "7c9e6679-7425-40de-944b-e07fc1f90ae7"     |
        | Uri              | types.url({ allowRelative: true })                                | "https://example.com/a?b=1&c=2"           | "../help"                                  |
        | Enum             | types.enumeration(["Light", "Dark"], { allowNumbers: true })      | "Dark"                                    | 99                                         |
        | Flags            | types.enumeration(["Read", "Write", "Delete"], { flags: true })   | ["Read", "Write"]                         | ["Write", "Delete"]                        |
        | NullableInt32    | types.int32()                                                     | 5                                         | null                                       |
        | Color            | dotnetTypes.color()                                               | "Control"                                 | "#01020380"                                |
        | Color            | dotnetTypes.color()                                               | "#010203"                                 | "RebeccaPurple"                            |
        | Point            | dotnetTypes.point()                                               | {"x": 1, "y": -2}                         | {"x": -3, "y": 4}                          |
        | Size             | dotnetTypes.size()                                                | {"width": 3, "height": 4}                 | {"width": 5, "height": 6}                  |
        | Rectangle        | dotnetTypes.rectangle()                                           | {"x": 1, "y": 2, "width": 3, "height": 4} | {"x": 5, "y": 6, "width": 7, "height": 8}  |
        | StringCollection | types.array(types.nullable(types.string()))                       | ["a", "", null]                           | ["<b>", " ", "", null]                     |
        | StringArray      | types.array(types.string())                                       | ["a\\nb"]                              | []                                         |
        | Int32Array       | types.array(types.int32())                                        | [1, -2]                                   | [3]                                        |
        | DoubleArray      | types.array(types.double())                                       | [0.5, 1e21]                               | [1e-7]                                     |

    Scenario Outline: <name>, which JSON writes differently from JavaScript
      Given a user setting "<name>" of type nullable(<type>) that defaults to null
      And the app shares its user.config files
      When .NET saves "<name>" as <theirs>
      And the app starts
      Then "<name>" is <read>
      When "<name>" is saved as <ours>
      Then .NET reads "<name>" as <they read>

      Examples:
        | name   | type           | theirs                 | read                      | ours                 | they read             |
        | Int64  | types.int64()  | "-9223372036854775808" | -9223372036854775808n     | 9223372036854775807n | "9223372036854775807" |
        | Double | types.double() | "NaN"                  | NaN                       | -Infinity            | "-Infinity"           |
        | Bytes  | types.bytes()  | "AQID"                 | new Uint8Array([1, 2, 3]) | new Uint8Array([4])  | "BA=="                |
        | String | types.string() | null                   | ""                        | null                 | ""                    |

  Rule: .NET accepts the files that the app makes

    Background:
      Given the settings "Peer.Settings":
        | name    | type     | default | options       |
        | Int32   | int32()  | 0       |               |
        | String  | string() | ""      |               |
        | Roaming | string() | ""      | roaming: true |

    Example: New local and roaming files, which .NET then saves to in its turn
      Given the app shares its user.config files
      And the migrations:
        | stored.Int32 *= 100 |
      When the app starts
      And "Int32" is set to 5
      And "String" is set to "here"
      And "Roaming" is saved as "everywhere"
      Then .NET reads "Int32" as 5
      And .NET reads "Roaming" as "everywhere"
      When .NET saves "String" as "there"
      Then after a restart "String" is "there"
      And "Int32" is 5

    Example: App.config declares the section in its own way, and spells the name
      Given the file "desk/SettingsPeer.dll.config":
        """xml
        <configuration>
          <configSections>
            <sectionGroup name="userSettings" type="System.Configuration.UserSettingsGroup, System">
              <section name="Peer.Settings" type="System.Configuration.ClientSettingsSection, System" allowExeDefinition="MachineToLocalUser" />
            </sectionGroup>
          </configSections>
          <userSettings>
            <Peer.Settings>
              <setting name="Int32" serializeAs="String"><value>1</value> </setting>
            </Peer.Settings>
          </userSettings>
        </configuration>
        """
      And the settings "Peer.Settings":
        | name  | type    | default |
        | int32 | int32() | 0       |
      And the app shares its user.config files and its App.config
      When the app starts
      And "int32" is saved as 5
      Then .NET reads "Int32" as 5
      When the app resets everything
      Then .NET reads "Int32" as 1

    Example: An instance is added to a file that .NET made
      Given the app shares its user.config files
      And .NET saves "Int32" as 1
      And the app opens them with { instance: "left pane+1" }
      And an earlier run saved "Int32" as 2
      Then .NET reads "Int32" as 1
      Given its SettingsKey is "left pane+1"
      Then .NET reads "Int32" as 2

  Rule: The app finds what .NET saved

    Background:
      Given a user setting "Int32" of type int32() that defaults to 0
      And .NET saves "Int32" as 7

    Example: By company and program
      Given the providers:
        | dotnetConfigProvider({ userConfig: findUserConfig({ company: "Example Company", app: "SettingsPeer" }) }) |
      When the app starts
      Then "Int32" is 7

    Example: After the program has moved, and .NET itself has lost its settings
      Given the .NET application is installed in "elsewhere"
      Then .NET reads "Int32" as null
      Given the app shares its user.config files
      When the app starts
      And the app upgrades
      Then .NET reads "Int32" as 7
