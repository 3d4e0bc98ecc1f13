Feature: Reading a config file
  `readConfig` gives what an App.config, Web.config or user.config holds, with no types involved.

  Rule: Settings come by section and name, exactly as .NET reads them

    Example: Other sections are passed over
      Given the file "App.config":
        """xml
        <configuration>
          <system.serviceModel><anything at="all" /></system.serviceModel>
          <applicationSettings>
            <Desk.Settings>
              <setting name="Url" serializeAs="String"><value>first</value></setting>
              <setting name="Url" serializeAs="String"><value>last wins</value></setting>
              <setting name="List" serializeAs="Xml"><value><a>&lt;</a></value></setting>
            </Desk.Settings>
          </applicationSettings>
        </configuration>
        """
      When the config file "App.config" is read
      Then its applicationSettings are { "Desk.Settings": { Url: { serializeAs: "String", text: "last wins" }, List: { serializeAs: "Xml", text: "<a>&lt;</a>" } } }

    Scenario Outline: The text of <markup>
      Given the file "user.config" is made by '<configuration><userSettings><S><setting name="N" serializeAs="String"><value><markup></value></setting></S></userSettings></configuration>'
      When the config file "user.config" is read
      Then its userSettings are { S: { N: { serializeAs: "String", text: <text> } } }

      Examples:
        | markup                  | text           |
        | <![CDATA[<b> & ]]>&amp; | "<b> & &"      |
        | a<!-- gone --><i>b</i>  | "ab"           |
        | \x20\x20                | "  "           |
        | a\r\\nb\rc               | "a\r\\nb\rc"    |
        | &#x0;&#1;&#x1F600;      | "\x00\x01😀"   |

  Rule: add, remove and clear apply in order, and keys ignore letter case

    Example: appSettings
      Given the file "Web.config":
        """xml
        <configuration>
          <location path="admin"><appSettings><add key="elsewhere" value="1" /></appSettings></location>
          <location path=".">
            <appSettings>
              <add key="cleared" value="1" />
              <clear />
              <add key="mode" value="first" />
              <add key="removed" value="1" />
              <add key="bare" />
              <remove key="REMOVED" />
              <remove key="never there" />
              <add key="Mode" value=" last " />
            </appSettings>
          </location>
        </configuration>
        """
      When the config file "Web.config" is read
      Then its appSettings are { bare: "", Mode: " last " }

    Example: connectionStrings
      Given the file "Web.config":
        """xml
        <configuration>
          <connectionStrings>
            <add name="Main" connectionString="Server=old" />
            <remove name="main" />
            <add name="Main" connectionString="Server=new" providerName="Npgsql" />
            <add name="Main" connectionString="Server=new" providerName="Npgsql" />
          </connectionStrings>
        </configuration>
        """
      When the config file "Web.config" is read
      Then its connectionStrings are { Main: "Server=new" }

  Rule: A section can draw on another file

    Example: file= wins over the entries beside it, in any letter case and with either slash
      Given the file "App.config" holds `<configuration><appSettings file="Config\Local.config"><add key="a" value="1" /><add key="b" value="1" /></appSettings></configuration>`
      And the file "config/local.config" holds `<appSettings><add key="b" value="2" /></appSettings>`
      When the config file "App.config" is read
      Then its appSettings are { a: "1", b: "2" }

    Example: A missing file= is ignored
      Given the file "App.config" holds `<configuration><appSettings file="Local.config"><add key="a" value="1" /></appSettings></configuration>`
      When the config file "App.config" is read
      Then its appSettings are { a: "1" }

    Example: configSource= replaces the section
      Given the file "App.config" holds `<configuration><connectionStrings configSource="db\live.config" /></configuration>`
      And the file "db/live.config" holds `<connectionStrings><add name="Main" connectionString="Server=live" /></connectionStrings>`
      When the config file "App.config" is read
      Then its connectionStrings are { Main: "Server=live" }

    Scenario Outline: An included file cannot include another by <attribute>
      Given the file "App.config" holds `<configuration><appSettings <attribute>="loop.config" /></configuration>`
      And the file "loop.config" holds `<appSettings <attribute>="loop.config" />`
      When the config file "App.config" is read
      Then it fails with "malformed-file", saying `loop.config:1:1`

      Examples:
        | attribute    |
        | file         |
        | configSource |

  Rule: What .NET refuses is an error with its place

    Scenario Outline: A section that breaks a rule
      Given the file "App.config" holds `<configuration><content></configuration>`
      When the config file "App.config" is read
      Then it fails with "<code>", saying `App.config:1:…<message>`

      Examples:
        | content                                                                                                              | code           | message                          |
        | <appSettings><add key="a" vaule="1" /></appSettings>                                                                 | malformed-file | the unknown attribute vaule      |
        | <appSettings><add value="1" /></appSettings>                                                                         | malformed-file | has no key                       |
        | <appSettings><add key="a" value="b&c" /></appSettings>                                                               | malformed-file | Write it as &amp;                |
        | <appSettings /><appSettings />                                                                                       | malformed-file | appears twice                    |
        | <appSettings configSource="gone.config" />                                                                           | missing-file   | gone.config, which does not      |
        | <appSettings configSource="..\up.config" />                                                                          | malformed-file | not a path in or below           |
        | <appSettings configSource="a.config"><clear /></appSettings>                                                         | malformed-file | replaces the whole section       |
        | <connectionStrings configProtectionProvider="Rsa" />                                                                 | malformed-file | is encrypted                     |
        | <connectionStrings><add name="a" connectionString="1" /><add name="A" connectionString="2" /></connectionStrings>    | malformed-file | "A" is added twice               |
        | <userSettings><S><clear /></S></userSettings>                                                                        | malformed-file | can hold only                    |
        | <userSettings><S><setting name="N" serializeAs="string"><value /></setting></S></userSettings>                       | malformed-file | a serializeAs of String, Xml     |
        | <!-- never closed                                                                                                    | malformed-file | a comment is not closed          |

    Example: A missing file
      When the config file "App.config" is read
      Then it fails with "missing-file", saying `App.config: there is no such file`

    Scenario Outline: Bytes in <actual> that say they are <declared>
      Given the file "App.config", saved as <actual>:
        """xml
        <?xml version="1.0" encoding="<declared>"?>
        <configuration><!-- Zürich --></configuration>
        """
      When the config file "App.config" is read
      Then it fails with "malformed-file", saying `App.config:<message>`

      Examples:
        | actual       | declared | message                               |
        | windows-1252 | utf-8    | 2:22: the bytes here are not UTF-8    |
        | UTF-8        | us-ascii | 2:22: the bytes here are not us-ascii |
        | UTF-8        | utf-16   | 1:1: …but its bytes are not in it     |
        | UTF-8        | klingon  | 1:1: …an unknown encoding, klingon    |
