Feature: From the command line

  Background:
    Given the package "keelson" is installed
    And the file "settings.mjs":
      """js
      import { defineSettings, types } from 'keelson/settings';

      export const proxy = defineSettings('proxy', {
        port: { scope: 'user', type: types.int32(), default: 8080 },
        context: { scope: 'application', type: types.string(), default: 'live' },
      });
      """
    And the file "client.mjs":
      """js
      import { serviceProvider } from 'keelson/settings-service';
      export { proxy } from './settings.mjs';

      const { ADDRESS: address, TOKEN: token } = process.env;
      export const options = { app: 'my-app', providers: [serviceProvider({ address, token })] };
      """

  Example: A server with nothing installed, a user, an administrator, and a clean stop
    When the server terminal runs `keelson settings serve settings.mjs --app my-app --port 0`
    Then the server terminal shows its address, which is now $ADDRESS
    And the server terminal shows `{"time":"20…","level":"info","event":"listening","address":"http://127.0.0.1:`
    When I run `TOKEN=$(keelson settings token grace --app my-app --admin) keelson settings set client.mjs context test --application`
    And I run `keelson settings token ada --app my-app > ada.token`
    And I run `TOKEN=$(< ada.token) keelson settings set client.mjs port 9090`
    Then it prints `port = 9090 (http://127.0.0.1:… (user))`
    When I run `TOKEN=$(< ada.token) keelson settings history client.mjs`
    Then it prints `Id  When…Who  Name  Before     After…1   20…ada  port  [not set]  9090`
    When I run `TOKEN=$(< ada.token) keelson settings roll-back client.mjs 1`
    Then it prints `port = 8080 (default)`
    When I press Ctrl+C in the server terminal
    Then the program in the server terminal ends well
    And the server terminal shows `"event":"closing"…"event":"closed"`
    When I run `TOKEN=$(< ada.token) keelson settings get client.mjs context`
    Then it prints `test`
    And it warns `These settings are an offline copy`
    And only their owner can read the files under "settings-data"

  Example: An app that watches still exits when it is done
    Given the file "app.mjs":
      """js
      import { openSettings } from 'keelson/settings';
      import { options, proxy } from './client.mjs';

      const settings = await openSettings(proxy, { ...options, watch: true, autoSave: true });
      await new Promise((resume) => setTimeout(resume, 200));
      settings.values.port++;
      console.log(settings.values.port);
      """
    And the environment variable KEELSON_SETTINGS_KEY is "thirty-two random characters, or more"
    When the server terminal runs `keelson settings serve settings.mjs --app my-app --port 0`
    Then the server terminal shows its address, which is now $ADDRESS
    When I run `export TOKEN=$(keelson settings token ada --app my-app); node app.mjs && node app.mjs`
    Then it prints:
      """
      8081
      8082
      """

  Example: An app that exits before a slow provider has saved is told what is lost
    Given the file "app.mjs":
      """js
      import { openSettings } from 'keelson/settings';
      import { proxy } from './settings.mjs';

      const remote = { name: 'remote', load: async () => [], save: async () => {} };
      const settings = await openSettings(proxy, { providers: [remote], autoSave: true });
      settings.values.port++;
      process.exit();
      """
    When I run `node app.mjs`
    Then it warns `exiting with changes that autoSave has not stored…Await save() or close() before exiting.`

  Example: An app that watches is told only once that it cannot open
    Given the file "app.mjs":
      """js
      import { openSettings } from 'keelson/settings';
      import { options, proxy } from './client.mjs';

      process.on('warning', ({ code }) => console.log('warning', code));
      await openSettings(proxy, { ...options, watch: true }).catch(({ code }) => console.log('error', code));
      """
    When the server terminal runs `keelson settings serve settings.mjs --app my-app --port 0`
    Then the server terminal shows its address, which is now $ADDRESS
    When I run `TOKEN=wrong node app.mjs`
    Then it prints:
      """
      error unauthorized
      """

  @interop @postgres
  Example: A server on PostgreSQL
    When the server terminal runs `keelson settings serve settings.mjs --app my-app --port 0 --postgres $DATABASE`
    Then the server terminal shows its address, which is now $ADDRESS
    And the server terminal shows `"storage":"postgres://127.0.0.1:`
    When I run `TOKEN=$(keelson settings token ada --app my-app) keelson settings set client.mjs port 9090`
    Then the SQL `SELECT user_name, name, value::text FROM keelson.settings` finds:
      | user_name | name | value |
      | ada       | port | 9090  |

  Example: The editor for a local app
    When the editor terminal runs `keelson settings edit settings.mjs --app my-app`
    Then the editor terminal shows `The editor is at http://127.0.0.1:…/#token=`
    When I press Ctrl+C in the editor terminal
    Then the program in the editor terminal ends well

  Scenario Outline: A key file <form> is the same key
    Given the environment variable KEELSON_SETTINGS_KEY is "thirty-two random characters, or more"
    When the server terminal runs `keelson settings serve settings.mjs --app my-app --port 0`
    Then the server terminal shows its address, which is now $ADDRESS
    When I run `node -e "fs.writeFileSync('key', '\ufeff' + process.env.KEELSON_SETTINGS_KEY + '\r\n', '<encoding>')"`
    And I run `TOKEN=$(keelson settings token ada --app my-app --key-file key) keelson settings get client.mjs port`
    Then it prints `8080`

    Examples:
      | form            | encoding |
      | from Notepad    | utf8     |
      | from PowerShell | utf16le  |

  Scenario Outline: A key file that <flaw>
    When I run `node -e "fs.writeFileSync('key', <content>)"; keelson settings token ada --app a --key-file key`
    Then it exits with 1, saying `The key in key <flaw>. Give at least 32 random characters`

    Examples:
      | flaw                    | content               |
      | is too short to be safe | 'secret'              |
      | is not text             | Buffer.alloc(64, 200) |

  Scenario Outline: <mistake>
    When I run `keelson settings <command>`
    Then it exits with <status>, saying `<message>`

    Examples:
      | mistake                   | command                                        | status | message                                    |
      | No app                    | serve settings.mjs                             | 2      | Give the app's name with --app             |
      | Half of TLS               | serve settings.mjs --app a --tls-key key.pem   | 2      | TLS needs both                             |
      | No such port              | serve settings.mjs --app a --port 70000        | 1      | Cannot listen on 127.0.0.1, port 70000     |
      | A token before any server | token ada --app a                              | 1      | Start the server first                     |
      | A schema with no database | serve settings.mjs --app a --schema desk       | 2      | --schema is for PostgreSQL.                |
      | A file as the folder      | serve settings.mjs --app a --data settings.mjs | 1      | settings.mjs cannot be the server's folder |
      | A token for no time       | token ada --app a --days 0                     | 2      | Give --days 1 or more.                     |
