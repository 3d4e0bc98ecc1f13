Feature: Paying
  A customer pays **once**.

  Background:
    Given an open till

  Rule: The change is exact

    Scenario Outline: Paying with a note
      Then paying <paid> for <price> gives <change> in change

      Examples:
        | paid | price | change |
        | 10   | 7     | 3      |
        | 20   | 7     | 12     |

  Rule: Every sale has a receipt

    @printer
    Example: A printed receipt
      Then the receipt is:
        """json
        { "total": 7 }
        """

    Example: A card terminal that is slow to wake
      Then the terminal answers

    Example: A gift receipt
      Then the wrapping paper is skipped

    @bank
    Example: A refund to a card
      Then the bank is told
