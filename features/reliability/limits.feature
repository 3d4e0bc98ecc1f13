Feature: Limits
  A file may have 8 MiB, 100 levels of nesting and 250,000 parts (values, elements and attributes).

  Background:
    Given a user setting "note" of type string() that defaults to ""

  Rule: Past a limit, a file is refused quickly and in little memory

    Scenario Outline: A file with <excess>
      Given they are kept in "<file>"
      And the file "<file>" is made by <content>
      Then a process with a 256 MB heap is refused within a second, with `<message>`

      Examples:
        | file        | excess          | content                                 | message                           |
        | a.json      | too many bytes  | " ".repeat(9e6)                         | over the limit of 8 MiB           |
        | a.json      | too much depth  | '{"a":' + "[".repeat(8e6)               | nesting is deeper than 100 levels |
        | a.json      | too many values | '{"a":[' + "{},".repeat(2e6)            | more than 250000 parts            |
        | user.config | too many bytes  | " ".repeat(9e6)                         | over the limit of 8 MiB           |
        | user.config | too much depth  | "<a>".repeat(2e6)                       | nesting is deeper than 100 levels |
        | user.config | too many tags   | "<configuration>" + "<a/>".repeat(2e6)  | more than 250000 parts            |

    Example: A save that would pass a limit is refused, so the file always opens again
      Given they are kept in "a.json"
      And an earlier run saved "note" as "short"
      When the app starts
      And "note" is saved as "x".repeat(9e6)
      Then it fails with "limit-exceeded", saying `a.json…over the limit of 8 MiB`
      And after a restart "note" is "short"

  Rule: A file is only ever data

    Example: A DTD is not read, so neither are its entities
      Given the file "App.config" holds `<!DOCTYPE configuration [<!ENTITY x SYSTEM "other.txt">]><configuration>&x;</configuration>`
      When the config file "App.config" is read
      Then it fails with "malformed-file", saying `App.config:1:1: the file has a DTD, which is never read`

    Scenario Outline: __proto__ is an ordinary name in <file>
      Given a user setting "__proto__" of type dictionary(types.int32()) that defaults to {}
      And they are kept in "<file>"
      When the app starts
      And "__proto__" is saved as { ["__proto__"]: 1, polluted: 2 }
      Then after a restart "__proto__" is { ["__proto__"]: 1, polluted: 2 }
      When the app calls `({}).polluted`
      Then the result is undefined

      Examples:
        | file        |
        | a.json      |
        | user.config |
