# culture: en-GB
Feature: Market calendars
  Four calendars are built in: `london`, `target` (the euro's settlement system), `nyse` and `federalReserve`.
  Each is worked out from its market's rules, with the closures that happened only once.

  Rule: A calendar names its holidays

    Example: London in the year of a jubilee and a state funeral
      Given the london calendar
      Then the holidays from 01/01/2022 to 31/12/2022 are:
        | date       | name                                |
        | 03/01/2022 | New Year's Day                      |
        | 15/04/2022 | Good Friday                         |
        | 18/04/2022 | Easter Monday                       |
        | 02/05/2022 | Early May Bank Holiday              |
        | 02/06/2022 | Spring Bank Holiday                 |
        | 03/06/2022 | Platinum Jubilee                    |
        | 29/08/2022 | Summer Bank Holiday                 |
        | 19/09/2022 | State Funeral of Queen Elizabeth II |
        | 26/12/2022 | Boxing Day                          |
        | 27/12/2022 | Christmas Day                       |

    Example: TARGET gives no day in place of a holiday on a weekend
      Given the target calendar
      Then the holidays from 01/01/2022 to 31/12/2022 are:
        | date       | name              |
        | 15/04/2022 | Good Friday       |
        | 18/04/2022 | Easter Monday     |
        | 26/12/2022 | Christmas Holiday |

    Example: The New York Stock Exchange in 2025
      Given the nyse calendar
      Then the holidays from 01/01/2025 to 31/12/2025 are:
        | date       | name                                 |
        | 01/01/2025 | New Year's Day                       |
        | 09/01/2025 | Day of Mourning for President Carter |
        | 20/01/2025 | Martin Luther King Jr. Day           |
        | 17/02/2025 | Washington's Birthday                |
        | 18/04/2025 | Good Friday                          |
        | 26/05/2025 | Memorial Day                         |
        | 19/06/2025 | Juneteenth                           |
        | 04/07/2025 | Independence Day                     |
        | 01/09/2025 | Labor Day                            |
        | 27/11/2025 | Thanksgiving Day                     |
        | 25/12/2025 | Christmas Day                        |

  Rule: The exchange and the banks of New York keep different days

    Scenario Outline: On <date> only <closed> is closed
      Given the <closed> calendar
      Then <date> is closed for "<holiday>"
      Given the <open> calendar
      Then <date> is a business day

      Examples:
        | date       | holiday         | closed         | open           |
        | 18/04/2025 | Good Friday     | nyse           | federalReserve |
        | 13/10/2025 | Columbus Day    | federalReserve | nyse           |
        | 29/10/2012 | Hurricane Sandy | nyse           | federalReserve |
        | 18/06/2027 | Juneteenth      | nyse           | federalReserve |

  Rule: Joined calendars are open only when all of them are

    Example: A trade that needs London, the euro and the dollar
      Given the london and target and federalReserve calendars
      Then the holidays from 01/05/2025 to 31/05/2025 are:
        | date       | name                              |
        | 01/05/2025 | Labour Day                        |
        | 05/05/2025 | Early May Bank Holiday            |
        | 26/05/2025 | Spring Bank Holiday; Memorial Day |
      And 2 business days from 30/04/2025 is 06/05/2025

  Rule: A calendar does not guess at days that it does not cover

    Scenario Outline: London knows nothing of <date>
      Given the london calendar
      When I ask about <date>
      Then it fails with "outside-calendar", saying `outside the calendar "london", which covers 2000-01-01 to 2099-12-31`

      Examples:
        | date       |
        | 31/12/1999 |
        | 01/01/2100 |

    Scenario Outline: Nor does it give an answer that lies outside: <sum>
      When the app calls `calendars.london.<call>`
      Then it fails with "outside-calendar", saying `<message> is outside the calendar`

      Examples:
        | sum        | call                              | message                         |
        | adding     | addBusinessDays('2099-12-30', 2)  | 2099-12-30 plus 2 business days |
        | going back | addBusinessDays('2000-01-04', -1) | 2000-01-04 minus 1 business day |
        | adjusting  | adjust('2000-01-01', 'preceding') | 1999-12-31                      |
        | a tenor    | addTenor('2025-01-15', '80Y')     | 2105-01-15                      |
