# culture: en-GB
Feature: A desk's own holidays
  Markets announce closures at short notice, and desks trade in places that are not built in. Both are a matter of
  settings.

  Rule: A desk adds and removes holidays

    Background:
      Given the desk's settings are:
        """json
        {
          "calendars": ["london"],
          "convention": "following",
          "customCalendars": {
            "london": {
              "holidays": [{ "date": "2025-12-24", "name": "Office closed" }],
              "removeHolidays": ["2025-08-25"]
            },
            "edinburgh": { "base": "london", "holidays": ["2025-01-02"] }
          }
        }
        """

    Example: The desk's London differs from the market's on just those days
      Given the london calendar
      Then 24/12/2025 is closed for "Office closed"
      And 25/08/2025 is a business day
      And 25/12/2025 is closed for "Christmas Day"

    Example: New trades keep to it
      Given today's date is 21/12/2025
      When I create a trade
      Then the resultant start date should be 29/12/2025

    Example: One calendar starts from another
      Given the edinburgh calendar
      Then 02/01/2025 is closed for "Holiday"
      And 24/12/2025 is closed for "Office closed"

  Rule: A desk defines a calendar, with its own weekend

    Background:
      Given the desk's settings are:
        """json
        {
          "customCalendars": {
            "riyadh": {
              "weekend": ["Friday", "Saturday"],
              "holidays": [{ "date": "2025-09-23", "name": "National Day" }]
            },
            "shanghai": { "holidays": ["2025-10-01"], "removeHolidays": ["2025-09-28"] }
          }
        }
        """

    Example: A week from Sunday to Thursday
      Given the riyadh calendar
      Then 19/09/2025 is closed for "Friday"
      And 3 business days from 18/09/2025 is 24/09/2025

    Example: Joined with London, it has a three-day weekend
      Given the riyadh and london calendars
      Then 1 business day from 18/09/2025 is 22/09/2025
      And the calendar covers 01/01/2025 to 31/12/2025

    Example: A working Sunday
      Given the shanghai calendar
      Then 28/09/2025 is a business day

    Example: Unless it states a range, it covers only the years that it has holidays for
      Given the riyadh calendar
      When I ask about 04/01/2026
      Then it fails with "outside-calendar", saying `"riyadh", which covers 2025-01-01 to 2025-12-31`

    Example: A list that ends on New Year's Day does not cover that year
      Given the desk's settings are `{ "customCalendars": { "ours": { "holidays": ["2025-05-01", "2026-01-01"] } } }`
      And the ours calendar
      Then the calendar covers 01/01/2025 to 01/01/2026

  Rule: A calendar that cannot be right is refused when the desk opens

    Scenario Outline: A calendar with <mistake>
      Given the desk's settings are `{ "customCalendars": { "ours": <calendar> } }`
      When the desk opens
      Then it fails, saying `<message>`

      Examples:
        | mistake                | calendar                                                         | message                                       |
        | an impossible day      | { "holidays": ["2025-02-30"] }                                   | "ours": "2025-02-30" is not a real date       |
        | no holidays or range   | { "weekend": ["Sunday"] }                                        | Give a "range"                                |
        | a slip in a year       | { "holidays": ["2025-01-01", "2052-12-25"] }                     | from 2025 to 2052, but none in 2026           |
        | a day beyond its base  | { "base": "target", "holidays": ["2205-01-01"] }                 | 2205-01-01 is outside the calendar "ours"     |
        | a day in both lists    | { "holidays": ["2025-01-02"], "removeHolidays": ["2025-01-02"] } | 2025-01-02 is both added and removed          |
        | an unknown base        | { "base": "paris" }                                              | There is no calendar "paris"                  |
        | a misspelt key         | { "holiday": ["2025-01-02"] }                                    | holiday…is not one of base, weekend, holidays |
        | a range that runs back | { "range": { "from": "2026-01-01", "to": "2025-01-01" } }        | Give the earlier day first                    |

    Example: An amendment in the wrong letter case
      Given the desk's settings are `{ "customCalendars": { "London": { "holidays": ["2025-12-24"] } } }`
      When the desk opens
      Then it fails with "invalid-setting", saying `"London" would not amend "london"`
