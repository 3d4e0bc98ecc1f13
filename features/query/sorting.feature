Feature: Sorting

  Rule: Values sort as themselves, with no comparer

    Scenario Outline: Sorting <values>
      Then `from(<source>).order()` gives `<sorted>`

      Examples:
        | values                   | source                                 | sorted                                 |
        | numbers, not their text  | [10, 9, 100]                           | [9, 10, 100]                           |
        | bigints past 2^53        | [9007199254740993n, 9007199254740992n] | [9007199254740992n, 9007199254740993n] |
        | dates                    | [new Date(2), new Date(1)]             | [new Date(1), new Date(2)]             |
        | strings, ordinally       | ['b', 'é', 'Z', 'a']                   | ['Z', 'a', 'b', 'é']                   |
        | tuples, part by part     | [[2, 'a'], [1, 'b'], [1, 'a']]         | [[1, 'a'], [1, 'b'], [2, 'a']]         |
        | null first, and then NaN | [1, NaN, null, -Infinity]              | [null, NaN, -Infinity, 1]              |

    Example: A collator sorts words as a reader would
      Then `from(['Z', 'é', null, 'a']).order(new Intl.Collator('fr'))` gives `[null, 'a', 'é', 'Z']`

    Example: Keys with no order between them are an error, not a shuffle
      When I query `from([1, '2']).order()`
      Then it fails with "not-comparable", saying `no order between a…and a…Select keys of one sortable type`

  Rule: A sort is stable, and thenBy settles its ties

    Background:
      Given these employees:
        | name   | city  | age |
        | Lalit  | Pune  | 30  |
        | Karan  | Delhi | 30  |
        | Deepak | Pune  | 41  |
        | Asha   | Pune  | 30  |

    Example: Ties keep their first order, even descending
      Then `from(employees).orderByDescending((e) => e.age).select((e) => e.name)` gives `['Deepak', 'Lalit', 'Karan', 'Asha']`

    Example: By city, then oldest first, then by name
      When I query `from(employees).orderBy((e) => e.city).thenByDescending((e) => e.age).thenBy((e) => e.name)`
      Then the resulting rows are:
        | name   | city  | age |
        | Karan  | Delhi | 30  |
        | Deepak | Pune  | 41  |
        | Asha   | Pune  | 30  |
        | Lalit  | Pune  | 30  |
