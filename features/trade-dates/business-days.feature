# culture: en-GB
Feature: Counting in business days
  Settlement is counted in the days on which a market is open. In London, Christmas Day 2012 was a Tuesday.

  Background:
    Given the london calendar

  Rule: Adding passes over weekends and holidays, in either direction

    Scenario Outline: Adding <days> <case>
      Then <days> business days from <from> is <to>

      Examples:
        | case                   | days | from       | to         |
        | over Christmas         | 3    | 21/12/2012 | 28/12/2012 |
        | goes back over it      | -3   | 28/12/2012 | 21/12/2012 |
        | to a holiday           | 1    | 25/12/2012 | 27/12/2012 |
        | to a holiday goes back | -1   | 26/12/2012 | 24/12/2012 |
        | to a business day      | 0    | 24/12/2012 | 24/12/2012 |
        | to a holiday rolls on  | 0    | 25/12/2012 | 27/12/2012 |
        | is about a year        | 250  | 02/01/2013 | 27/12/2013 |

    Scenario Outline: A day on which the clocks change is a day like any other, in <zone>
      Given the machine's time zone is <zone>
      Then 1 business day from <before> is <after>
      And the tenor 1W from <before> by unadjusted is <a week on>

      Examples:
        | zone              | before     | after      | a week on  |
        | Europe/London     | 26/10/2012 | 29/10/2012 | 02/11/2012 |
        | America/Sao_Paulo | 19/10/2012 | 22/10/2012 | 26/10/2012 |
        | Pacific/Apia      | 29/12/2011 | 30/12/2011 | 05/01/2012 |

  Rule: A count includes its first date but not its last

    Scenario Outline: Counting <case>
      Then there are <days> business days from <from> to <to>

      Examples:
        | case            | from       | to         | days |
        | over Christmas  | 21/12/2012 | 28/12/2012 | 3    |
        | backwards       | 28/12/2012 | 21/12/2012 | -3   |
        | up to a holiday | 24/12/2012 | 25/12/2012 | 1    |
        | from a holiday  | 25/12/2012 | 27/12/2012 | 0    |
        | a whole year    | 01/01/2013 | 01/01/2014 | 253  |

  Rule: A convention says where a closed day moves
    The modified conventions turn back rather than leave the month. Easter 2013 closed London from Friday 29 March to
    Monday 1 April.

    Scenario Outline: Easter by <convention>
      Then 30/03/2013 adjusted by <convention> is <Saturday>
      And 01/04/2013 adjusted by <convention> is <Monday>
      And 02/04/2013 adjusted by <convention> is 02/04/2013

      Examples:
        | convention        | Saturday   | Monday     |
        | following         | 02/04/2013 | 02/04/2013 |
        | modifiedFollowing | 28/03/2013 | 02/04/2013 |
        | preceding         | 28/03/2013 | 28/03/2013 |
        | modifiedPreceding | 28/03/2013 | 02/04/2013 |
        | unadjusted        | 30/03/2013 | 01/04/2013 |

  Rule: A question that makes no sense gets no answer

    Scenario Outline: A program that gives <mistake> is told so
      When the app calls `calendars.london.<call>`
      Then it fails with "<code>", saying `<message>`

      Examples:
        | mistake               | call                                        | code             | message                         |
        | an impossible day     | isBusinessDay('2012-02-31')                 | invalid-date     | "2012-02-31" is not a real date |
        | a local date          | isBusinessDay('03/04/2012')                 | invalid-date     | parseDate reads the other forms |
        | an instant            | isBusinessDay(new Date())                   | invalid-date     | A Date is not an ISO day        |
        | half a day            | addBusinessDays('2012-10-23', 1.5)          | invalid-argument | Give a whole number             |
        | an unknown convention | adjust('2012-10-23', 'next')                | invalid-argument | Choose from following,          |
        | a backward range      | holidays('2013-01-01', '2012-01-01')        | invalid-argument | Give the earlier day first      |
        | no tenor              | addTenor('2012-10-23', '3Q')                | invalid-argument | "3Q" is not a tenor             |
        | a misspelt option     | addTenor('2012-10-23', '1M', { eom: true }) | invalid-argument | no option "eom"                 |
