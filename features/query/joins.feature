Feature: Joins
  A join pairs the elements of two sources that have equal keys. As in SQL, a null key matches nothing.

  Background:
    Given these employees:
      | name   | team |
      | Deepak | 1    |
      | Karan  |      |
      | Lalit  | 1    |
    And these teams:
      | id | title   |
      | 2  | Web     |
      | 1  | Core    |
      |    | Unnamed |
    And `pair` is `(employee, team) => ({ name: employee?.name, title: team?.title })`

  Example: join keeps only the pairs
    When I query `from(employees).join(teams, (e) => e.team, (t) => t.id, pair)`
    Then the resulting rows are:
      | name   | title |
      | Deepak | Core  |
      | Lalit  | Core  |

  Example: leftJoin keeps every employee
    When I query `from(employees).leftJoin(teams, (e) => e.team, (t) => t.id, pair)`
    Then the resulting rows are:
      | name   | title |
      | Deepak | Core  |
      | Karan  |       |
      | Lalit  | Core  |

  Example: rightJoin keeps every team, in the teams' order
    When I query `from(employees).rightJoin(teams, (e) => e.team, (t) => t.id, pair)`
    Then the resulting rows are:
      | name   | title   |
      |        | Web     |
      | Deepak | Core    |
      | Lalit  | Core    |
      |        | Unnamed |

  Example: groupJoin gives each team all of its members
    When I query `from(teams).groupJoin(employees, (t) => t.id, (e) => e.team, (t, members) => [t.title, members.count()])`
    Then the result is [['Web', 0], ['Core', 2], ['Unnamed', 0]]

  Example: Inside a tuple, null is a value like any other
    When I query `from(employees).join(teams, (e) => [e.team], (t) => [t.id], pair).elementAt(1)`
    Then the result is { name: 'Karan', title: 'Unnamed' }
