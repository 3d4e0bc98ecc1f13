Feature: keelson settings import
  Turns the Settings.settings of a Visual Studio project into a typed definition.

  Background:
    Given the file "Properties/Settings.settings":
      """xml
      <SettingsFile xmlns="http://schemas.microsoft.com/VisualStudio/2004/01/settings" GeneratedClassNamespace="Desk" GeneratedClassName="Settings">
        <Settings>
          <Setting Name="Port" Type="System.Int32" Scope="User" Roaming="true"><Value Profile="(Default)">8080</Value></Setting>
          <Setting Name="Size" Type="System.Drawing.Size" Scope="User"><Value Profile="(Default)" /></Setting>
          <Setting Name="Db" Type="(Connection string)" Scope="Application"><Value Profile="(Default)">Server=.</Value></Setting>
          <Setting Name="Note" Type="System.String" Scope="User" Description="*/ `${1}`"><Value Profile="(Default)">"); //</Value></Setting>
          <Setting Name="Dock" Type="Desk.DockState" Scope="User"><Value Profile="(Default)" /></Setting>
        </Settings>
      </SettingsFile>
      """
    And the package "keelson" is installed

  Rule: The definition has each setting's name, scope, type and default

    Example: The generated code, in which the file's text stays text
      When I run `keelson settings import Properties/Settings.settings --out desk.ts && tail -n +4 desk.ts`
      Then it prints:
        """ts
        Wrote desk.ts
        import { dotnetTypes } from "keelson/dotnet-config";
        import { defineSettings, types } from "keelson/settings";

        export const definition = defineSettings("Desk.Settings", {
          Port: { scope: "user", type: types.int32(), default: 8080, roaming: true },
          Size: { scope: "user", type: dotnetTypes.size(), default: { width: 0, height: 0 } },
          Db: { scope: "application", type: types.string(), default: "Server=.", secret: true },
          Note: { scope: "user", type: types.string(), default: "\"); //", description: "*/ `${1}`" },
          // "Desk.DockState" has no counterpart, so its value is kept as .NET wrote it.
          Dock: { scope: "user", type: types.nullable(dotnetTypes.opaque()), default: null },
        });
        """

  Rule: Generating again never touches what a person wrote

    Example: Additions live in a file of their own
      Given the file "more.ts":
        """ts
        import { defineSettings, types } from 'keelson/settings';
        import { definition } from './desk.js';

        export const desk = defineSettings(definition.name, {
          ...definition.settings,
          Zoom: { scope: 'user', type: types.double(), default: 1 },
        });
        """
      When I run `keelson settings import Properties/Settings.settings --out desk.ts`
      And someone changes "8080" to "9090" in "Properties/Settings.settings"
      And I run `keelson settings import Properties/Settings.settings --out desk.ts && keelson settings list more.ts --user-config user.config`
      Then it prints `Port  user         default  9090…Zoom  user         default  1`
      And "more.ts" compiles under strict TypeScript
      And the file "more.ts" is unchanged

    Example: A generated file that was edited anyway is not replaced
      When I run `keelson settings import Properties/Settings.settings --out desk.ts`
      And someone changes "8080" to "1" in "desk.ts"
      And I run `keelson settings import Properties/Settings.settings --out desk.ts`
      Then it exits with 1, saying `desk.ts was written or changed by hand, so it is left as it is`
      And the file "desk.ts" is unchanged

  Rule: A Visual Basic project's section is named by its config file

    Background:
      Given someone changes 'Namespace="Desk"' to 'Namespace="My" UseMySettingsClassName="true"' in "Properties/Settings.settings"

    Example: The config file is nearby
      Given the settings "Desk.My.MySettings":
        | name |
      And the config file "App.config" with the userSettings:
        | Port | 1 |
      When I run `keelson settings import Properties/Settings.settings`
      Then it prints `defineSettings("Desk.My.MySettings", {`

    Example: There is none
      When I run `keelson settings import Properties/Settings.settings`
      Then it exits with 1, saying `leaves the root namespace out. Give the project's config file, or the section's name`
