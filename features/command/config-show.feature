Feature: keelson config show

  Background:
    Given the file "App.config":
      """xml
      <configuration>
        <userSettings>
          <Desk.Settings>
            <setting name="Port" serializeAs="String"><value>8080</value></setting>
            <setting name="Banner" serializeAs="String"><value>&#x1B;[31mtwo&#xA;lines</value></setting>
          </Desk.Settings>
        </userSettings>
        <appSettings><add key="mode" value="live" /></appSettings>
      </configuration>
      """

  Example: A table, in which a file's text cannot drive the terminal
    When I run `keelson config show App.config`
    Then it prints:
      """
      userSettings: Desk.Settings
      Name    Stored as  Value
      Port    String     8080
      Banner  String     \u001b[31mtwo\nlines

      appSettings
      Key   Value
      mode  live
      """

  Example: JSON, as readConfig gives it
    When I run `keelson config show App.config --json`
    Then it prints the JSON:
      """json
      {
        "applicationSettings": {},
        "userSettings": {
          "Desk.Settings": {
            "Port": { "serializeAs": "String", "text": "8080" },
            "Banner": { "serializeAs": "String", "text": "\u001b[31mtwo\nlines" }
          }
        },
        "appSettings": { "mode": "live" },
        "connectionStrings": {}
      }
      """
