@interop @chromium
Feature: Search and filters

  Background:
    Given the sample shop has run, with the formatter writing "docs.html"
    And the reader opens "docs.html"

  Example: The slash key starts a search, which narrows with each letter
    When the reader types "/card"
    Then the scenarios found are:
      | scenario                             | result          |
      | A card terminal that is slow to wake | Passed on retry |
      | A refund to a card                   | Not run here    |
    When the reader types " BANK"
    Then the scenarios found are:
      | scenario           |
      | A refund to a card |
    When the reader presses Enter
    And the reader presses Enter
    Then the marked part shows `the bank is told`

  Example: By tag
    When the reader chooses the tag "@printer"
    Then the scenarios found are:
      | scenario          | result |
      | A printed receipt | Passed |

  Example: By result, together with a search, down to the row
    When the reader types "/note"
    And the reader chooses the result "Failed"
    Then the page shows `1 scenario found…1 of 2 rows`
    When the reader follows "Paying with a note"
    Then the marked part shows `20 7 12`
