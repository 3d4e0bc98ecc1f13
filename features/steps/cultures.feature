# culture: en-GB
Feature: Cultures
  The parameters `{date}`, `{number}` and `{money}` follow a culture. This feature's is en-GB, from the line
  `# culture: en-GB` at its top.

  Rule: A tag overrides the feature's culture

    Scenario Outline: The same kind of value in five cultures
      Then the <kind> <text> is <value>

      Examples: en-GB
        | kind   | text         | value                                  |
        | date   | 03/04/2012   | "2012-04-03"                           |
        | date   | 3 April 2012 | "2012-04-03"                           |
        | date   | 2012-04-03   | "2012-04-03"                           |
        | number | -1,234.5     | -1234.5                                |
        | money  | £1,234.50    | { amount: "1234.50", currency: "GBP" } |
        | money  | 5 JPY        | { amount: "5", currency: "JPY" }       |

      @culture:en-US
      Examples:
        | kind  | text        | value                                |
        | date  | 03/04/2012  | "2012-03-04"                         |
        | date  | Sep 4, 2012 | "2012-09-04"                         |
        | money | -$3.10      | { amount: "-3.10", currency: "USD" } |

      @culture:de-DE
      Examples:
        | kind   | text         | value                                  |
        | date   | 3. März 2012 | "2012-03-03"                           |
        | date   | 03.04.2012   | "2012-04-03"                           |
        | number | 1.234        | 1234                                   |
        | money  | 1.234,50 €   | { amount: "1234.50", currency: "EUR" } |

      @culture:fr-CA
      Examples:
        | kind  | text       | value                                  |
        | money | 1 234,50 $ | { amount: "1234.50", currency: "CAD" } |

      @culture:en-IN
      Examples:
        | kind   | text      | value   |
        | number | 12,34,567 | 1234567 |

  Rule: What does not fit the culture is an error, whatever the machine's locale

    Example: A run in en-US, and one with no culture, on a German machine
      Given the file "features/steps.js":
        """js
        import { Given } from '@cucumber/cucumber';
        import { defineCultureTypes } from '@keelson/steps';

        defineCultureTypes();
        Given('the day {date}', (day) => console.log(day));
        Given('the count {number}', (count) => console.log(count));
        """
      And the file "features/a.feature":
        """gherkin
        Feature: A
          Scenario: Either way round
            Given the day 03/04/2012
          Scenario: Day first
            Given the day 23/10/2012
          Scenario: A decimal comma
            Given the count 1,5
          @culture:xx-YY
          Scenario: No such culture
            Given the count 1
        """
      When I run `export LC_ALL=de_DE.UTF-8; cucumber-js --world-parameters '{"culture":"en-US"}'; cucumber-js || true`
      Then it prints `2012-03-04`
      And it prints `"23/10/2012" is not a date in en-US. It would be 2012-10-23 in en-GB.`
      And it prints `"1,5" is not a number in en-US. It would be 1.5 in de-DE.`
      And it prints `"xx-YY" is not a known culture`
      And it prints `"03/04/2012" is not a date while no culture is set. It would be 2012-04-03 in en-GB, or 2012-03-04 in en-US.`
