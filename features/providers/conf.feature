Feature: Files from conf and electron-store
  electron-store is conf with Electron's folder, so these examples use conf itself.

  Background:
    Given the settings:
      | name         | type     | default |
      | theme        | string() | "light" |
      | window.width | int32()  | 800     |

  Rule: Their files open as they are, and they can still read them after a save

    Scenario Outline: A file written with <options>
      Given conf, given <options>, has set "window.width" to 1024
      And conf, given <options>, has set "other" to [1]
      And the providers:
        | confProvider({ cwd: ".", configName: "config", ...<options> }) |
      When the app starts
      Then "window.width" is 1024
      And nothing has been written
      When "theme" is set to "dark"
      And "window.width" is saved as 640
      Then conf reads "window.width" as 640
      And conf reads "theme" as "dark"
      And conf reads "other" as [1]

      Examples:
        | options                                                    |
        | {}                                                         |
        | { accessPropertiesByDotNotation: false }                   |
        | { configName: "prefs", fileExtension: "cfg" }              |
        | { encryptionKey: "k" }                                     |
        | { encryptionKey: "k", encryptionAlgorithm: "aes-256-gcm" } |
        | { encryptionKey: "k", encryptionAlgorithm: "aes-256-ctr" } |

    Example: A dotted name is stored nested, as conf does it
      Given they are kept in "config.json"
      When the app starts
      And "window.width" is saved as 640
      Then the JSON in "config.json" is { window: { width: 640 } }

  Rule: An encrypted file is never mistaken for a damaged one

    Scenario Outline: Opening it with <options>
      Given conf, given { encryptionKey: "right" }, has set "theme" to "dark"
      And the providers:
        | confProvider({ cwd: ".", configName: "config", ...<options> }) |
      When the app starts
      Then it fails with "wrong-key", saying `config.json: the file <message>`
      And nothing has been written

      Examples:
        | options                    | message             |
        | { encryptionKey: "wrong" } | cannot be decrypted |
        | {}                         | is encrypted        |

    Example: A cut-off one is recovered, from a copy that is encrypted too
      Given the providers:
        | confProvider({ cwd: ".", configName: "config", encryptionKey: "k" }) |
      And an earlier run saved "theme" as "midnight"
      When the file "config.json" is cut off
      Then after a restart "theme" is "midnight"
      And no file contains "midnight"

    Example: One whose random first bytes happen to look like JSON
      Given the providers:
        | confProvider({ cwd: ".", configName: "config", encryptionKey: "k" }) |
      When the app runs this in a process of its own:
        """js
        const { default: crypto } = await import('node:crypto');
        crypto.randomBytes = (size) => Buffer.alloc(size, 0x99).fill('{"', 0, 2);
        settings.values.theme = 'dark';
        await settings.save();
        """
      Then after a restart "theme" is "dark"
