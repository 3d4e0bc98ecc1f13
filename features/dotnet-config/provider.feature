Feature: Settings from .NET's files
  `dotnetConfigProvider` reads App.config and saves to user.config. The group's name is the section's, and
  setting names match in any letter case.

  Background:
    Given the settings "Desk.Settings":
      | name    | scope       | type     | default | options       |
      | host    | user        | string() | ""      | roaming: true |
      | port    | user        | int32()  | 8080    |               |
      | context | application | string() | "live"  |               |
    And the providers:
      | dotnetConfigProvider({ appConfig: "App.config", userConfig: "user.config", roamingConfig: "roaming.config" }) |

  Rule: The local file is over the roaming file, which is over App.config

    Background:
      Given the config file "App.config" with the userSettings:
        | Port    | 1           |
        | Context | wrong group |
      And the config file "roaming.config" with the userSettings:
        | Port | 2 |

    Example: All three hold the setting
      Given the config file "user.config" with the userSettings:
        | Port | 3 |
      When the app starts
      Then "port" is explained as:
        | value | provider      | location       |
        | 3     | dotnet-config | user.config    |
        | 2     | dotnet-config | roaming.config |
        | 1     | dotnet-config | App.config     |
        | 8080  | default       |                |

    Example: An unusable value is reported and the next layer applies, where .NET would skip to the default
      Given the config file "user.config" with the userSettings:
        | Port | three |
      When the app starts
      Then "port" is 2
      And the only problem is "invalid-value", saying `"port" must be a whole number…but user.config:4 holds "three"`

    Example: An entry under the other scope's group is ignored
      When the app starts
      Then "context" is "live"
      And there are no problems

  Rule: Application settings come from App.config

    Example: From applicationSettings
      Given the config file "App.config" with the applicationSettings:
        | Context | test |
      When the app starts
      Then "context" is "test"

    Example: From a connection string named after the section and the setting
      Given the file "App.config" holds `<configuration><connectionStrings><add name="Desk.Settings.Context" connectionString="Server=db" /></connectionStrings></configuration>`
      When the app starts
      Then "context" is "Server=db"

    Example: From appSettings, on request
      Given the file "Web.config" holds `<configuration><appSettings><add key="Context" value="test" /></appSettings></configuration>`
      And the providers:
        | dotnetConfigProvider({ appConfig: "Web.config", appSettings: true }) |
      When the app starts
      Then "context" is "test"

    Example: Connection strings that cannot be read do not stop a group that has no secrets
      Given the file "App.config" holds `<configuration><connectionStrings configProtectionProvider="Rsa" /></configuration>`
      When the app starts
      Then "context" is "live"
      And the only problem is "malformed-file", saying `<connectionStrings> is encrypted`

    Example: App.config must exist
      When the app starts
      Then it fails with "missing-file", saying `App.config: there is no such file`

  Rule: A save writes what .NET would, and leaves the rest alone

    Example: A new file declares its section, and takes App.config's spelling of a name
      Given the config file "App.config" with the userSettings:
        | Port | 1 |
      When the app starts
      And "port" is saved as 9090
      Then the file "user.config" reads:
        """xml
        <?xml version="1.0" encoding="utf-8"?>
        <configuration>
            <configSections>
                <sectionGroup name="userSettings" type="System.Configuration.UserSettingsGroup, System, Version=4.0.0.0, Culture=neutral, PublicKeyToken=b77a5c561934e089">
                    <section name="Desk.Settings" type="System.Configuration.ClientSettingsSection, System, Version=4.0.0.0, Culture=neutral, PublicKeyToken=b77a5c561934e089" allowExeDefinition="MachineToLocalUser" requirePermission="false" />
                </sectionGroup>
            </configSections>
            <userSettings>
                <Desk.Settings>
                    <setting name="Port" serializeAs="String">
                        <value>9090</value>
                    </setting>
                </Desk.Settings>
            </userSettings>
        </configuration>
        """
      And there is no file "roaming.config"
      And the file "App.config" is unchanged

    Example: Other sections, other entries, comments and Binary values stay
      Given they are kept in "user.config"
      And the file "user.config":
        """xml
        <configuration>
          <userSettings>
            <Other.Settings />
            <Desk.Settings>
              <!-- mine -->
              <setting name='Layout' serializeAs='Binary'>
                <value>AAEAAAD/////</value>
              </setting>
              <setting name="PORT" serializeAs="String">
                <value>1</value>
              </setting>
            </Desk.Settings>
          </userSettings>
        </configuration>
        """
      When the app starts
      And "port" is set to 2
      And "host" is saved as "<a & b>"
      Then the file "user.config" reads:
        """xml
        <configuration>
          <userSettings>
            <Other.Settings />
            <Desk.Settings>
              <!-- mine -->
              <setting name='Layout' serializeAs='Binary'>
                <value>AAEAAAD/////</value>
              </setting>
              <setting name="PORT" serializeAs="String">
                <value>2</value>
              </setting>
              <setting name="host" serializeAs="String">
                <value>&lt;a &amp; b&gt;</value>
              </setting>
            </Desk.Settings>
          </userSettings>
        </configuration>
        """

    Example: An instance is .NET's SettingsKey
      Given they are kept in "user.config"
      And the app opens them with { instance: "left pane" }
      And an earlier run saved "port" as 1
      Then the file "user.config" contains `<Desk.Settings.left_x0020_pane>`

    Example: A name that the file's code page cannot hold is refused
      Given they are kept in "user.config"
      And the file "user.config" holds `<?xml version="1.0" encoding="windows-1252"?><configuration />`
      And the app opens them with { instance: "Łódź" }
      When the app starts
      And "port" is saved as 1
      Then it fails with "write-failed", saying `windows-1252 cannot hold the section's name`
      And the file "user.config" is unchanged

    Example: Text that XML cannot hold is refused
      Given they are kept in "user.config"
      When the app starts
      And "host" is saved as "\uD800"
      Then it fails with "write-failed", saying `"host" holds half of a surrogate pair`
      And there is no file "user.config"

  Rule: Binary values are never deserialized

    Background:
      Given they are kept in "user.config"
      And the file "user.config" holds `<configuration><userSettings><Desk.Settings><setting name="Layout" serializeAs="Binary"><value>AAEAAAD/////</value> </setting></Desk.Settings></userSettings></configuration>`

    Example: An opaque setting holds one as it is
      Given a user setting "layout" of type nullable(dotnetTypes.opaque()) that defaults to null
      When the app starts
      Then "layout" is { serializeAs: "Binary", text: "AAEAAAD/////" }
      When "layout" is saved as { serializeAs: "Xml", text: "<Dock side='left' />" }
      Then after a restart "layout" is { serializeAs: "Xml", text: "<Dock side='left' />" }
      When "layout" is set to { serializeAs: "Xml", text: "</value><value>" }
      Then it fails with "invalid-value", saying `where Xml text is well formed`

    Example: Any other type reports it
      Given a user setting "layout" of type bytes() that defaults to new Uint8Array()
      When the app starts
      Then the only problem is "invalid-value", saying `"layout" must not be Binary`
