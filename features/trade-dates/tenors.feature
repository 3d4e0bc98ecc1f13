# culture: en-GB
Feature: Tenors
  A tenor is the length of a deposit or a swap: so many business days (D), weeks (W), months (M) or years (Y).

  Background:
    Given the target calendar

  Rule: A tenor ends on the same day of a later week or month, moved by a convention if it is closed

    Scenario Outline: <tenor> from <from> by <convention>
      Then the tenor <tenor> from <from> by <convention> is <to>

      Examples:
        | tenor | from       | convention        | to         |
        | 2D    | 17/04/2025 | following         | 23/04/2025 |
        | 1W    | 11/04/2025 | following         | 22/04/2025 |
        | 3M    | 28/02/2025 | following         | 28/05/2025 |
        | 3M    | 30/05/2025 | following         | 01/09/2025 |
        | 3M    | 30/05/2025 | modifiedFollowing | 29/08/2025 |
        | 1Y6M  | 15/01/2025 | following         | 15/07/2026 |
        | -1M   | 15/05/2025 | following         | 15/04/2025 |

    Example: A month that is too short ends on its last day
      Then the tenor 1M from 31/01/2025 by following is 28/02/2025
      And the tenor 1Y from 29/02/2024 by following is 28/02/2025

  Rule: Under the end-of-month rule, a month's last business day leads to another

    Scenario Outline: <tenor> from <case>
      Then the tenor <tenor> from <from> with the end-of-month rule is <to>

      Examples:
        | case                              | tenor | from       | to         |
        | the end of February               | 1M    | 28/02/2025 | 31/03/2025 |
        | a Friday that ends a month's work | 2M    | 29/08/2025 | 31/10/2025 |
        | the day before it is as usual     | 2M    | 28/08/2025 | 28/10/2025 |
        | a month's end to a Saturday       | 1M    | 30/04/2025 | 30/05/2025 |
        | a month's end is just a week      | 1W    | 28/02/2025 | 07/03/2025 |
