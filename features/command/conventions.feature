Feature: Help and errors

  Rule: The command explains itself

    Scenario Outline: Help with examples, and the version
      When I run `keelson <arguments>`
      Then it prints `<text>`

      Examples:
        | arguments           | text                                                     |
        | --help              | Examples:…keelson config show App.config                 |
        | settings set --help | Examples:…keelson settings set settings.ts port 9090     |
        | --version           | 0.1.0                                                    |

  Rule: An error goes to standard error, without a stack

    Scenario Outline: Failures and wrong usage
      When I run `keelson <arguments>`
      Then it exits with <status>, saying `<message>`

      Examples: A failure exits with 1, and wrong usage with 2
        | arguments                      | status | message                                                     |
        | config show Gone.config        | 1      | error: Gone.config: there is no such file                   |
        | config show Gone.config --json | 1      | {"error":{"code":"missing-file","message":"Gone.config: the |
        | settings list gone.js --app a  | 1      | gone.js: there is no such file                              |
        | config shwo App.config         | 2      | Did you mean show?                                          |
