# culture: en-GB
@interop @quantlib
Feature: The same answers as QuantLib
  QuantLib is the open-source library that banks check their dates against. These scenarios put the same questions to
  both. QuantLib 1.29 is first given two corrections: the New York Stock Exchange closed on 09/01/2025, and the Federal
  Reserve stays open on the Friday before a Saturday Juneteenth.

  Scenario Outline: Every holiday of <calendar>
    Then QuantLib lists the same holidays for <calendar> from 01/01/2000 to 31/12/2099

    Examples:
      | calendar       |
      | london         |
      | target         |
      | nyse           |
      | federalReserve |

  Scenario Outline: Random questions of <operation>, on single and joined calendars
    Then QuantLib gives the same answers to <count> random questions of <operation>

    Examples:
      | operation           | count |
      | isBusinessDay       | 5000  |
      | addBusinessDays     | 5000  |
      | businessDaysBetween | 1000  |
      | adjust              | 5000  |
      | addTenor            | 10000 |
