Feature: Secrets
  A setting marked `secret` is masked wherever the store prints, and is encrypted when the app gives a key.

  Background:
    Given the settings:
      | name  | type                      | default | options      |
      | token | string({ maxLength: 10 }) | ""      | secret: true |
      | port  | int32()                   | 8080    |              |
    And they are kept in "settings.json"

  Rule: A secret shows only when it is asked for

    Example: Logging the store, its values, an explanation or an event
      When the app runs this in a process of its own:
        """js
        settings.changed.subscribe((event) => console.log(event, JSON.stringify(event)));
        settings.values.token = 'hunter2';
        await settings.save();
        console.log(settings, settings.values, settings.explain('token'));
        console.log(JSON.stringify([settings, settings.values]));
        console.dir(settings, { depth: null, showHidden: true });
        """
      Then it prints `{"token":"[secret]","port":8080}`
      And it never prints "hunter2"

    Example: Asking for it
      Given an earlier run saved "token" as "hunter2"
      When the app starts
      And the app calls `settings.explain("token", { reveal: true }).value`
      Then the result is "hunter2"

    Example: Errors and problems
      Given the environment variable MY_APP_TOKEN is "hunter2-too-long"
      When the app starts
      Then the only problem is "invalid-value", saying `but MY_APP_TOKEN holds [secret]. Change it`
      When "token" is set to "hunter2-too-long"
      Then it fails with "invalid-value", saying `at most 10, but was given [secret].`

    Example: Another library's message, which would quote the value
      Given the settings:
        | name  | type              | default | options      |
        | token | v.picklist(["a"]) | "a"     | secret: true |
      When the app starts
      And "token" is set to "hunter2"
      Then it fails with "invalid-value", saying `"token" must satisfy its schema, but was given [secret].`

    Example: A migration's error, which could quote it
      Given an earlier run saved "token" as "hunter2"
      And the migrations:
        | JSON.parse(stored.token) |
      When the app starts
      Then it fails with "migration-failed", saying `failed: SyntaxError…whose message is left out`

  Rule: With a key, a secret is encrypted in every file

    Scenario Outline: Each kind of key
      Given they are kept in "<file>"
      And the app opens them with { secretKey: <secretKey> }
      And an earlier run saved "token" as "hunter2"
      Then no file contains "hunter2"
      And after a restart "token" is "hunter2"

      Examples:
        | key          | file          | secretKey                                                                                        |
        | A passphrase | settings.json | "correct horse"                                                                                  |
        | Random bytes | user.config   | Buffer.alloc(32, 7)                                                                              |
        | A cipher     | settings.json | { encryptString: (text) => Buffer.from(text).reverse(), decryptString: (b) => `${b.reverse()}` } |

    Example: A secret that was stored plain is encrypted by the next save
      Given an earlier run saved "token" as "hunter2"
      And the app opens them with { secretKey: Buffer.alloc(32, 7) }
      When the app starts
      And "port" is saved as 1
      Then no file contains "hunter2"
      And after a restart "token" is "hunter2"

    Example: A migration sees it plain, and its backup does not
      Given an earlier run saved "token" as "hunter2"
      And the app opens them with { secretKey: Buffer.alloc(32, 7) }
      And the migrations:
        | stored.token += "!" |
      And the app starts
      And the migrations:
        | stored.token += "!" |
        | stored.token += "?" |
      Then after a restart "token" is "hunter2!?"
      And no file contains "hunter2"

  Rule: A wrong key destroys nothing

    Background:
      Given the app opens them with { secretKey: Buffer.alloc(32, 7) }
      And an earlier run saved "token" as "hunter2"
      And the bytes of "settings.json" are noted

    Example: Another key
      Given the app opens them with { secretKey: Buffer.alloc(32, 8) }
      When the app starts
      Then it fails with "wrong-key", saying `"token" in settings.json cannot be decrypted`
      And the file "settings.json" is unchanged

    Example: The right key still opens a setting that is no longer secret
      Given the settings:
        | name  | type     | default |
        | token | string() | ""      |
      Then after a restart "token" is "hunter2"

    Example: An altered value
      When someone changes "keelson-secret:1:" to "keelson-secret:1:A" in "settings.json"
      And the app starts
      Then it fails with "wrong-key", saying `or the value was altered`

    Example: No key at all
      Given the app opens them with { secretKey: undefined }
      When the app starts
      Then the only problem is "missing-key", saying `"token" in settings.json:2 is encrypted`
      When "port" is saved as 1
      And the app opens them with { secretKey: Buffer.alloc(32, 7) }
      Then after a restart "token" is "hunter2"

  Rule: Without a key, only the owner can read the file

    Scenario Outline: <file> was readable by all before it held a secret
      Given they are kept in "<file>"
      And an earlier run saved "port" as 1
      And the file "<file>" has the permissions 644
      When the app starts
      And "token" is saved as "hunter2"
      Then the file "<file>" contains `hunter2`
      And the permissions of "<file>" are 600
      And the permissions of "<file>.last-good" are 600

      Examples:
        | file          |
        | settings.json |
        | user.config   |
