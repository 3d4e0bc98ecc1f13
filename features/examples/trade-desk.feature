Feature: Example trade desk

  Its settings choose a calendar and a binding. It books trades through a service, and queries them.

  Background:
    Given a copy of the example "trade-desk"
    And I run `sed -i "s/trade-desk/trade-desk-$$/" desk.json`

  Example: Trades are booked over a pipe, dated for London and added up
    When the service terminal runs `jiti service.ts`
    Then the service terminal shows `Listening at net.pipe://localhost/trade-desk`
    When I run `jiti trader.ts book ACME 100 2012-12-21`
    Then it prints `Trade 1 is dated 2012-12-21 and settles on 2012-12-27.`
    When I run `jiti trader.ts book ACME -30 2012-12-24 && jiti trader.ts book BOLT 5 2012-12-28`
    Then it prints `settles on 2012-12-28.…settles on 2013-01-02.`
    When I run `jiti trader.ts positions 2012-12-31`
    Then it prints:
      """
      ACME: 70 (trades: 2)
      """
    When I run `jiti trader.ts book ACME 1 2012-02-30`
    Then it exits with 1, saying `2012-02-30`
    When I press Ctrl+C in the service terminal
    Then the program in the service terminal ends well

  Example: Other settings move the same desk to HTTP and to New York, which is open on Boxing Day
    Given the file "desk.json":
      """
      {
        "endpoint": { "address": "http://127.0.0.1:0/desk", "binding": { "name": "basicHttp" } },
        "calendars": ["nyse"],
        "startOffsetDays": 2,
        "startOffsetUnit": "businessDays"
      }
      """
    When the service terminal runs `jiti service.ts`
    Then the service terminal shows its address, which is now $ADDRESS
    When I run `sed -i "s|http://127.0.0.1:0/desk|$ADDRESS|" desk.json && jiti trader.ts book ACME 100 2012-12-21`
    Then it prints `Trade 1 is dated 2012-12-21 and settles on 2012-12-26.`

  Example: A mistake in the settings stops the desk, rather than sending trades elsewhere
    When I run `sed -i s/netNamedPipe/netPipe/ desk.json && jiti trader.ts positions 2012-12-31`
    Then it exits with 1, saying `"netPipe"…desk.json`
