Feature: Choosing and combining elements

  Rule: A query takes the part that you name

    Scenario Outline: Of the letters a to e, <part>
      Then `from('abcde').<call>.toArray().join('')` gives `'<letters>'`

      Examples:
        | part                 | call                                      | letters |
        | a page               | skip(2).take(2)                           | cd      |
        | the last two         | takeLast(2)                               | de      |
        | all but the last two | skipLast(2)                               | abc     |
        | all but both ends    | take({ start: 1, end: { fromEnd: 1 } })   | bcd     |
        | those before c       | takeWhile((letter) => letter < 'c')       | ab      |
        | those from c         | skipWhile((letter) => letter < 'c')       | cde     |
        | every other one      | where((letter, index) => index % 2 === 0) | ace     |

    Example: Chunks, of which the last may be short
      Then `range(1, 5).chunk(2)` gives `[[1, 2], [3, 4], [5]]`

    Example: ofType leaves out other types, where cast refuses them
      Then `from([1, 'two', null, 3]).ofType('number')` gives `[1, 3]`
      When I query `from([new Date(), 'today']).cast(Date)`
      Then it fails with "wrong-type", saying `cast met a string at index 1`

    Example: The class of a primitive finds it, as in C#
      Then `from([1, 'two', null]).ofType(String)` gives `['two']`
      And `from([1, 'two', null]).ofType(Object)` gives `[1, 'two']`
      And `from([1, 2]).cast(Number)` gives `[1, 2]`

  Rule: Sequences combine in order

    Scenario Outline: Combining by <operator>
      Then `from([1, 2, 2, 3]).<call>` gives `<result>`

      Examples:
        | operator  | call                                 | result                |
        | concat    | concat([3]).prepend(0).append(9)     | [0, 1, 2, 2, 3, 3, 9] |
        | union     | union([3, 4])                        | [1, 2, 3, 4]          |
        | intersect | intersect([3, 2])                    | [2, 3]                |
        | except    | except([1])                          | [2, 3]                |
        | zip       | zip('ab', (n, letter) => letter + n) | ['a1', 'b2']          |
        | index     | index().take(2)                      | [[0, 1], [1, 2]]      |

    Example: A query built up in a long loop
      Then `range(0, 20_000).aggregate(empty(), (all, n) => all.append(n)).last()` gives `19999`

  Rule: "None" and "more than one" are different errors

    Background:
      Given these employees:
        | name   | city  |
        | Deepak | Pune  |
        | Karan  | Delhi |
        | Lalit  | Pune  |

    Example: single refuses several rows where last takes one
      Then `from(employees).last((e) => e.city === 'Pune').name` gives `'Lalit'`
      When I query `from(employees).single((e) => e.city === 'Pune')`
      Then it fails with "more-than-one", saying `single found more than one element`

    Example: No row is an error, unless you ask for a default
      Then `from(employees).singleOrDefault((e) => e.city === 'Goa')` gives `undefined`
      And `from(employees).firstOrDefault((e) => e.city === 'Goa', 'nobody')` gives `'nobody'`
      When I query `from(employees).single((e) => e.city === 'Goa')`
      Then it fails with "no-elements", saying `single found no matching element. Use singleOrDefault`
