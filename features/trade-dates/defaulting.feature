# culture: en-GB
Feature: Check the trade date is defaulted correctly
  A new trade is dated today and starts three calendar days later, so that a trader
  seldom has to type either date.

  Rule: A trade starts three days after today

    Example: A trade made on a Tuesday starts on the Friday
      Given today's date is 23/10/2012
      When I create a trade
      Then the resultant start date should be 26/10/2012
      And the resultant trade date should be 23/10/2012

    Scenario Outline: The days run on over the end of a month, wherever the machine is
      Given the machine's time zone is <zone>
      And today's date is <today>
      When I create a trade
      Then the resultant start date should be <start>

      Examples:
        | today      | start      | zone               |
        | 27/02/2012 | 01/03/2012 | Pacific/Kiritimati |
        | 27/02/2013 | 02/03/2013 | Pacific/Pago_Pago  |
        | 30/12/2012 | 02/01/2013 | Europe/London      |

  Rule: The desk sets the offset

    Example: A desk whose trades start the next day
      Given the desk's start offset is 1 day
      And today's date is 23/10/2012
      When I create a trade
      Then the resultant start date should be 24/10/2012

  Rule: The desk chooses between calendar days and business days

    Example: Calendar days may end on a weekend
      Given today's date is 24/10/2012
      When I create a trade
      Then the resultant start date should be 27/10/2012

    Example: Two business days over Christmas in London
      Given the desk's settings are:
        """json
        { "startOffsetDays": 2, "startOffsetUnit": "businessDays", "calendars": ["london"] }
        """
      And today's date is 21/12/2012
      When I create a trade
      Then the resultant start date should be 27/12/2012
      And these days were passed over:
        | date       | reason        |
        | 22/12/2012 | Saturday      |
        | 23/12/2012 | Sunday        |
        | 25/12/2012 | Christmas Day |
        | 26/12/2012 | Boxing Day    |

    Example: A convention moves a start date that is closed, and the trade says why
      Given the desk's settings are `{ "calendars": ["london"], "convention": "modifiedFollowing" }`
      And today's date is 27/03/2013
      When I create a trade
      Then the resultant start date should be 28/03/2013
      And the explanation is:
        """
        The trade date is today, 27/03/2013 in UTC.
        3 calendar days later is 30/03/2013.
        30/03/2013 is passed over: Saturday.
        29/03/2013 is passed over: Good Friday.
        The start date moves to 28/03/2013, by the modifiedFollowing convention.
        """

    Example: No convention starts a trade before it is made
      Given the desk's settings are `{ "startOffsetDays": 1, "convention": "preceding" }`
      And today's date is 27/10/2012
      When I create a trade
      Then the resultant start date should be 29/10/2012

  Rule: Today is the desk's today

    Scenario Outline: At 11:30 UTC on 23/10/2012 a desk in <zone> dates a trade <date>
      Given the desk's settings are `{ "timeZone": "<zone>" }`
      And it is 11:30 UTC on 23/10/2012
      When I create a trade
      Then the resultant trade date should be <date>

      Examples:
        | zone              | date       |
        | Europe/London     | 23/10/2012 |
        | Pacific/Auckland  | 24/10/2012 |
        | Pacific/Pago_Pago | 23/10/2012 |

  Rule: From the cut-off, a trade belongs to the next business day
    So does a trade on a closed day. A desk with no cut-off dates every trade today.

    Background:
      Given the desk's settings are:
        """json
        { "timeZone": "America/New_York", "cutOffTime": "17:00", "calendars": ["federalReserve"] }
        """

    Scenario Outline: The cut-off follows New York's clocks, which went back on 04/11/2012
      Given it is <time> UTC on <day>
      When I create a trade
      Then the resultant trade date should be <trade date>

      Examples:
        | time  | day        | trade date |
        | 20:59 | 02/11/2012 | 02/11/2012 |
        | 21:00 | 02/11/2012 | 05/11/2012 |
        | 06:30 | 04/11/2012 | 05/11/2012 |
        | 21:00 | 05/11/2012 | 05/11/2012 |
        | 22:00 | 05/11/2012 | 06/11/2012 |

    Example: A late trade before a long weekend
      Given it is 23:15 UTC on 09/11/2012
      When I create a trade
      Then the resultant trade date should be 13/11/2012
      And these days were passed over:
        | date       | reason                  |
        | 09/11/2012 | After the 17:00 cut-off |
        | 10/11/2012 | Saturday                |
        | 11/11/2012 | Sunday                  |
        | 12/11/2012 | Veterans Day            |

  Rule: A product keeps the desk's settings except where it has its own

    Background:
      Given the desk's settings are:
        """json
        {
          "calendars": ["london"],
          "startOffsetUnit": "businessDays",
          "cutOffTime": "9:30",
          "products": {
            "gilt": { "startOffsetDays": 1, "cutOffTime": null },
            "euro swap": { "startOffsetDays": 2, "calendars": ["target"] }
          }
        }
        """
      And it is 12:00 UTC on 29/04/2025

    Scenario Outline: A <product> starts on <start>
      When I create a trade in "<product>"
      Then the resultant start date should be <start>

      Examples:
        | product   | start      |
        | gilt      | 30/04/2025 |
        | euro swap | 05/05/2025 |

    Example: A misspelt product is not given the desk's dates
      When I create a trade in "guilt"
      Then it fails with "invalid-argument", saying `There is no product "guilt". Choose from gilt, euro swap`

  Rule: A date that the trader gives is checked, and kept

    Background:
      Given the desk's settings are `{ "calendars": ["london"], "convention": "following" }`
      And today's date is 23/10/2012

    Example: The start date follows a trade date that was typed
      When I create a trade with the trade date "01/10/2012"
      Then the resultant trade date should be 01/10/2012
      And the resultant start date should be 04/10/2012

    Example: A start date on a holiday stays, with a remark
      When I create a trade with the start date "25/12/2012"
      Then the resultant start date should be 25/12/2012
      And the explanation is:
        """
        The trade date is today, 23/10/2012 in UTC.
        The start date 25/12/2012 was given, and stays although it is closed (Christmas Day).
        """

    Example: An empty box is no date
      When I create a trade with the start date " "
      Then the resultant start date should be 26/10/2012

    Scenario Outline: The start date <typed> is refused
      When I create a trade with the start date "<typed>"
      Then it fails with "<code>", saying `<message>`

      Examples:
        | typed      | code             | message                                                       |
        | 31/02/2013 | invalid-date     | The start date: "31/02/2013" is not a real date               |
        | 22/10/2012 | invalid-date     | The start date 22/10/2012 is before the trade date 23/10/2012 |
        | 26/10/2102 | outside-calendar | 2102-10-26 is outside the calendar "london"                   |

  Rule: A desk with a wrong setting dates no trades

    Scenario Outline: The desk does not open with <mistake>
      Given the desk's settings are `<settings>`
      When the desk opens
      Then it fails with "invalid-setting", saying `<message>`

      Examples:
        | mistake                 | settings                                           | message                                       |
        | a negative offset       | { "startOffsetDays": -1 }                          | startOffsetDays…0 to 3660                     |
        | an unknown calendar     | { "calendars": ["paris"] }                         | no calendar "paris". Choose from london       |
        | an abbreviated zone     | { "timeZone": "BST" }                              | "BST" is not a time zone                      |
        | a cut-off in words      | { "cutOffTime": "5pm" }                            | cutOffTime…a time such as 17:00               |
        | a product's typing slip | { "products": { "fx": { "offset": 2 } } }          | fx…offset…is not one of startOffsetDays       |
        | a product's wrong zone  | { "products": { "fx": { "timeZone": "Mars/X" } } } | The product "fx": "Mars/X" is not a time zone |
