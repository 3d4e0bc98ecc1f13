Feature: Sums, averages and extremes

  Rule: Missing values are passed over

    Scenario Outline: The <operator> of 4, null, 8 and undefined
      Then `from([4, null, 8, undefined]).<operator>()` gives `<result>`

      Examples:
        | operator | result |
        | sum      | 12     |
        | average  | 6      |
        | min      | 4      |
        | max      | 8      |

    Example: Nothing but missing values
      Then `from([null]).average()` gives `null`
      And `from([null]).max()` gives `null`

  Rule: NaN spoils a sum, and is the least of numbers

    Example: With 1, NaN and 2
      Given `readings` is `from([1, NaN, 2])`
      Then `[readings.sum(), readings.min(), readings.max()]` gives `[NaN, NaN, 2]`

  Rule: With no elements, only a sum or a seeded total has an answer

    Example: The sum of nothing
      Then `empty().sum()` gives `0`
      And `empty().aggregate(1n, (product, n) => product * n)` gives `1n`

    Scenario Outline: The <operator> of nothing
      When I query `empty().<operator>()`
      Then it fails with "no-elements", saying `<operator> found no element. Use defaultIfEmpty`

      Examples:
        | operator |
        | average  |
        | min      |

  Rule: Only numbers are added

    Example: Text is not run together
      When I query `from([1, '2']).sum()`
      Then it fails with "wrong-type", saying `sum met a string`

  Rule: The callback of an answer gets the element and no index

    Scenario Outline: A second parameter keeps its default in <call>
      Given `cheap` is `(price, limit = 50) => price < limit`
      Then `from(['10', '12', '11']).<call>` gives `<result>`
      And `fromAsync(['10', '12', '11']).<call>` gives `<result>`

      Examples:
        | call              | result |
        | sum(parseInt)     | 33     |
        | average(parseInt) | 11     |
        | max(parseInt)     | 12     |
        | count(cheap)      | 3      |
        | first(cheap)      | '10'   |

  Rule: minBy and maxBy give the element, and the first if several tie

    Example: The longest word
      Then `from(['C', 'Java', 'Rust']).maxBy((word) => word.length)` gives `'Java'`
