Feature: Ranking, as in SQL
  After `orderBy`, three operators number the elements. They differ only where there are ties.

  Background:
    Given these employees:
      | name   | team | salary |
      | Deepak | Core | 900    |
      | Karan  | Web  | 700    |
      | Lalit  | Core | 900    |
      | Asha   | Core | 600    |
      | Meera  | Web  | 800    |
    And `bySalary` is `from(employees).orderByDescending((employee) => employee.salary)`

  Rule: Row number ignores ties, rank leaves a gap after them, and dense rank leaves none

    Scenario Outline: Deepak and Lalit tie, under <ranking>
      Then `bySalary.<ranking>().select(([number]) => number)` gives `<numbers>`

      Examples:
        | ranking   | numbers         |
        | rowNumber | [1, 2, 3, 4, 5] |
        | rank      | [1, 1, 3, 4, 5] |
        | denseRank | [1, 1, 2, 3, 4] |

  Rule: The Nth highest salary is a dense rank

    Scenario Outline: Salary number <n>, by row number and by dense rank
      Then `bySalary.rowNumber().first(([row]) => row === <n>)[1].salary` gives `<by row number>`
      And `bySalary.denseRank().first(([rank]) => rank === <n>)[1].salary` gives `<by dense rank>`

      Examples:
        | n | by row number | by dense rank |
        | 1 | 900           | 900           |
        | 2 | 900           | 800           |
        | 3 | 800           | 700           |

  Rule: Each partition is numbered apart

    Example: Ranks within each team
      When I query `bySalary.rank((e) => e.team).select(([rank, { name, team }]) => ({ name, team, rank }))`
      Then the resulting rows are:
        | name   | team | rank |
        | Deepak | Core | 1    |
        | Lalit  | Core | 1    |
        | Meera  | Web  | 1    |
        | Karan  | Web  | 2    |
        | Asha   | Core | 3    |
