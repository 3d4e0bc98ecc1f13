Feature: keelson settings
  These commands run the module that holds an app's definition, and then open its settings as the app would.

  Background:
    Given the file "settings.ts":
      """ts
      import { confProvider, defineSettings, environmentProvider, types } from '@keelson/settings';

      export const proxy = defineSettings('proxy', {
        port: { scope: 'user', type: types.int32({ min: 1 }), default: 8080, description: 'Where it listens' },
        hosts: { scope: 'user', type: types.array(types.string()), default: [] },
        token: { scope: 'user', type: types.string(), default: '', secret: true },
        context: { scope: 'application', type: types.string(), default: 'live' },
      });

      export const options = { app: 'my-app', providers: [confProvider({ cwd: '.' }), environmentProvider()] };
      """
    And the file "proxy.json" holds `{ "port": 3128, "token": "hunter2" }`

  Rule: Values can be read

    Example: All of them
      When I run `keelson settings list settings.ts`
      Then it prints:
        """
        Name     Scope        From     Value
        port     user         conf     3128
        hosts    user         default  []
        token    user         conf     [secret]
        context  application  default  live
        """

    Example: A secret, on request
      When I run `keelson settings get settings.ts token; keelson settings get settings.ts token --reveal`
      Then it prints:
        """
        [secret]
        hunter2
        """

    Example: Where one comes from
      When I run `MY_APP_PORT=1 keelson settings explain settings.ts port --json`
      Then it prints the JSON:
        """json
        {
          "name": "port", "scope": "user", "value": 1, "provider": "environment", "location": "MY_APP_PORT",
          "overridden": [
            { "value": 3128, "provider": "conf", "location": "proxy.json" },
            { "value": 8080, "provider": "default" }
          ]
        }
        """

    Example: Where the files are, for a module that exports no options
      Given the file "plain.js" holds `import { defineSettings } from '@keelson/settings'; export default defineSettings('plain', {});`
      When I run `keelson settings paths plain.js --app my-app`
      Then it prints `local    home/.config/my-app-nodejs/plain.json`

  Rule: User settings can be changed

    Example: Set, with a warning if the new value is hidden
      When I run `MY_APP_PORT=1 keelson settings set settings.ts port 9090`
      Then it warns `The value was stored, but MY_APP_PORT hides it.`
      And the JSON in "proxy.json" is { port: 9090, token: "hunter2" }

    Example: A secret from standard input stays out of the shell's history
      When I run `echo swordfish | keelson settings set settings.ts token -`
      Then it never prints "swordfish"
      And the JSON in "proxy.json" is { port: 3128, token: "swordfish" }

    Example: Reset
      When I run `keelson settings reset settings.ts port`
      Then it prints `port = 8080 (default)`
      And the JSON in "proxy.json" is { token: "hunter2" }

    Scenario Outline: A mistake changes nothing
      When I run `keelson settings <arguments>`
      Then it exits with <status>, saying `<message>`
      And the file "proxy.json" is unchanged

      Examples:
        | arguments                    | status | message                                  |
        | set settings.ts port 12abc   | 1      | "port" must be a whole number from 1     |
        | set settings.ts context test | 1      | Set it in the deployed configuration     |
        | set settings.ts prot 1       | 1      | has no setting "prot". Use one of: port  |
        | set settings.ts port 1 --version 2 | 2 | unknown option '--version' |
        | set settings.ts token -Zhunter2 | 2 | unknown option. Put -- before a value |
        | reset settings.ts            | 2      | Name one setting to reset, or give --all |

  Rule: Editors can check the file

    Example: JSON Schema
      When I run `keelson settings schema settings.ts --out schema.json`
      Then the file "schema.json" contains `"description": "Where it listens"`
      And the JSON Schema in "schema.json" accepts { port: 1, hosts: ["a"] }
      And the JSON Schema in "schema.json" refuses { port: 0 }
      And the JSON Schema in "schema.json" refuses { hosts: [1] }

    Example: It covers every type, and a module with several definitions
      Given the file "all.js":
        """js
        import { defineSettings, types } from '@keelson/settings';
        import { z } from 'zod';

        const user = (type, initial) => ({ scope: 'user', type, default: initial });
        export const other = defineSettings('other', {});
        export const all = defineSettings('all', {
          id: user(types.int64(), 1n),
          ratio: user(types.double({ min: 0 }), 0),
          price: user(types.decimal(), '1.50'),
          wait: user(types.nullable(types.duration()), null),
          'window.at': user(types.record({ x: types.int32() }), { x: 0 }),
          rights: user(types.dictionary(types.enumeration(['read'], { flags: true })), {}),
          size: user(z.enum(['s', 'm']), 's'),
        });
        """
      When I run `keelson settings schema all.js`
      Then it exits with 2, saying `all.js exports all and other. Choose one with --export.`
      When I run `keelson settings schema all.js --export all --out schema.json`
      Then the JSON Schema in "schema.json" accepts { id: "9007199254740993", ratio: "Infinity", price: "2.50", wait: null, window: { at: { x: 1 } }, rights: { a: ["read"] }, size: "m" }
      And the JSON Schema in "schema.json" refuses { ratio: -1 }
      And the JSON Schema in "schema.json" refuses { window: { at: {} } }
      And the JSON Schema in "schema.json" refuses { size: "xl" }
