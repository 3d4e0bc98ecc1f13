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
