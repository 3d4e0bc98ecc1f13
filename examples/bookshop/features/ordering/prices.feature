Feature: Prices and delivery
  Each shop writes prices and dates in its own way.

  Scenario Outline: A book arrives two days later
    Given today's date is <today>
    And a customer walks in
    When they order a book at <price>
    Then they pay <price>
    And it arrives on <arrival>

    Examples: London
      | today      | price     | arrival    |
      | 03/04/2012 | £1,250.00 | 05/04/2012 |

    @culture:de-DE
    Examples: Berlin
      | today      | price   | arrival    |
      | 30.04.2012 | 12,50 € | 02.05.2012 |
