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

  Rule: Colour is for terminals only

    Background:
      Given the file "App.config" holds `<configuration><appSettings><add key="a" value="1" /></appSettings></configuration>`

    Scenario Outline: Output to <place>
      When I run `<command> | cat -v | head -1`
      Then it prints:
        """
        <first line>
        """

      Examples:
        | place                     | command                                                           | first line                |
        | a pipe                    | keelson config show App.config                                    | appSettings               |
        | a terminal                | TERM=xterm script -qc "keelson config show App.config"            | ^[[36mappSettings^[[39m^M |
        | a terminal, with NO_COLOR | TERM=xterm NO_COLOR=1 script -qc "keelson config show App.config" | appSettings^M             |
