@terminal
Feature: Asking at the terminal
  `keelson dates` answers the same questions without a program. Add `--json` for a script.

  Rule: A question names its calendars

    Scenario Outline: Asking to <question>
      When I run `keelson dates <arguments>`
      Then it prints `<answer>`

      Examples:
        | question       | arguments                                                                       | answer                           |
        | check a day    | check 2025-05-01 --calendar target                                              | 2025-05-01 is closed: Labour Day |
        | go back        | add 28/12/2012 -3 --calendar london --culture en-GB                             | 21/12/2012                       |
        | add a tenor    | add 2025-02-28 1M --end-of-month --calendar target                              | 2025-03-31                       |
        | adjust a day   | adjust 2025-11-30 --convention modifiedFollowing --calendar nyse,federalReserve | 2025-11-28                       |
        | count days     | between 2013-01-01 2014-01-01 --calendar london --json                          | "businessDays": 253              |
        | convert a date | convert 03/04/2012 --culture en-US --to de-DE --style long                      | 4. März 2012                     |

    Example: A year's holidays
      When I run `keelson dates holidays 2022 --calendar target`
      Then it prints:
        """
        Date        Holiday
        2022-04-15  Good Friday
        2022-04-18  Easter Monday
        2022-12-26  Christmas Holiday
        """

    Example: No calendar is assumed
      When I run `keelson dates add 2012-12-21 3`
      Then it exits with 2, saying `Choose a calendar with --calendar: london, target, nyse, federalReserve.`

  Rule: The desk's settings give the desk's answers

    Example: A new trade, with holidays from a file beside the settings
      Given the file "desk/holidays.csv" holds `2012-10-26,Office move`
      And the file "desk/desk.json":
        """json
        {
          "calendars": ["london"],
          "convention": "following",
          "customCalendars": { "london": { "file": "holidays.csv" } }
        }
        """
      When I run `keelson dates trade --settings desk/desk.json --now 2012-10-23T09:00Z --culture en-GB`
      Then it prints:
        """
        Trade date  23/10/2012
        Start date  29/10/2012

        The trade date is today, 23/10/2012 in UTC.
        3 calendar days later is 26/10/2012.
        26/10/2012 is passed over: Office move.
        27/10/2012 is passed over: Saturday.
        28/10/2012 is passed over: Sunday.
        The start date moves to 29/10/2012, by the following convention.
        """

    Example: Settings in an App.config
      Given the file "App.config":
        """xml
        <configuration>
          <applicationSettings>
            <Keelson.TradeDates>
              <setting name="CustomCalendars" serializeAs="String">
                <value>{ "zurich": { "holidays": ["2025-08-01"] } }</value>
              </setting>
            </Keelson.TradeDates>
          </applicationSettings>
        </configuration>
        """
      When I run `keelson dates calendars --settings App.config`
      Then it prints `zurich          2025-01-01  2025-12-31`

    Example: A misspelt setting is not passed over
      Given the file "desk.json" holds `{ "calendar": ["london"] }`
      When I run `keelson dates trade --settings desk.json`
      Then it exits with 1, saying `desk.json: there is no setting "calendar"`

    Example: Nor is a config file that lacks the desk's section
      Given the file "App.config" holds `<configuration />`
      When I run `keelson dates trade --settings App.config`
      Then it exits with 1, saying `App.config has no <Keelson.TradeDates> in <applicationSettings>`
