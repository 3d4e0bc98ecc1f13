Feature: Groups and keys
  In C#, tuples and anonymous types compare by value. Here arrays, plain objects and dates do, in every operator that
  compares keys.

  Background:
    Given these sales:
      | city  | year | amount |
      | Pune  | 2012 | 10     |
      | Delhi | 2012 | 20     |
      | Pune  | 2013 | 30     |
      | Pune  | 2012 | 40     |

  Rule: Groups come in the order in which their keys are first seen

    Example: Amounts by city
      When I query `from(sales).groupBy((sale) => sale.city, (sale) => sale.amount)`
      Then the resulting rows are:
        | key   | elements   |
        | Pune  | 10, 30, 40 |
        | Delhi | 20         |

    Example: Totals need no groups
      Then `from(sales).countBy((sale) => sale.city)` gives `[['Pune', 3], ['Delhi', 1]]`
      And `from(sales).aggregateBy((s) => s.year, 0, (total, s) => total + s.amount)` gives `[[2012, 70], [2013, 30]]`

  Rule: Tuples and records are keys by value

    Example: A key of two fields
      When I query:
        """js
        from(sales)
          .groupBy(({ city, year }) => ({ city, year }))
          .select((group) => ({ ...group.key, total: group.sum((sale) => sale.amount) }))
        """
      Then the resulting rows are:
        | city  | year | total |
        | Pune  | 2012 | 50    |
        | Delhi | 2012 | 20    |
        | Pune  | 2013 | 30    |

    Scenario Outline: <pair> are <count> distinct
      Then `from([<one>, <other>]).distinct().count()` gives `<count>`

      Examples:
        | pair                    | one            | other          | count |
        | Nested tuples           | [1, ['a']]     | [1, ['a']]     | 1     |
        | Fields in another order | { a: 1, b: 2 } | { b: 2, a: 1 } | 1     |
        | Equal dates             | new Date(5)    | new Date(5)    | 1     |
        | Two NaNs                | NaN            | NaN            | 1     |
        | Both zeros              | 0              | -0             | 1     |
        | null and undefined      | null           | undefined      | 2     |
        | A number and its text   | 1              | '1'            | 2     |
        | Instances of a class    | new URL('a:b') | new URL('a:b') | 2     |

    Example: Records that refer to themselves
      Given `boss` is `(name) => { const own = { name }; return Object.assign(own, { boss: own }); }`
      Then `from(['Ada', 'Ada', 'Bo']).select(boss).distinct().count()` gives `2`

    Example: A comparer decides for itself
      Given `anyCase` is `{ equals: (a, b) => a.toLowerCase() === b.toLowerCase(), hash: (a) => a.toLowerCase() }`
      Then `from(['Pune', 'PUNE', 'Goa']).distinct(anyCase)` gives `['Pune', 'Goa']`

    Example: As in .NET, a comparer decides about null only where nothing is hashed
      Given `blank` is `{ equals: (a, b) => (a ?? '') === (b ?? ''), hash: (a) => a ?? '' }`
      Then `from([null]).contains('', blank)` gives `true`
      And `fromAsync([null]).sequenceEqual([''], blank)` gives `true`
      And `from([null, '']).distinct(blank)` gives `[null, '']`

  Rule: A lookup holds many values for a key, and a dictionary one

    Example: A lookup has no elements for a key that it lacks
      Given `byPlace` is `from(sales).toLookup((sale) => [sale.city, sale.year], (sale) => sale.amount)`
      Then `byPlace.get(['Pune', 2012])` gives `[10, 40]`
      And `byPlace.get(['Goa', 2012])` gives `[]`

    Example: A dictionary is a Map, and finds tuples by value too
      Then `from(sales).take(2).toDictionary((s) => s.city, (s) => s.amount)` gives `new Map([['Pune', 10], ['Delhi', 20]])`
      And `from(sales).take(3).toDictionary((s) => [s.city, s.year]).get(['Pune', 2013]).amount` gives `30`
      And `from(sales).select((s) => [s.city, s.year]).toHashSet().has(['Delhi', 2012])` gives `true`

    Example: A key that was deleted does not come back in place of an equal one
      Given `anyCase` is `{ equals: (a, b) => a.toLowerCase() === b.toLowerCase(), hash: (a) => a.toLowerCase() }`
      And `cities` is `from(['PUNE', 'GOA']).toHashSet(anyCase)`
      And `codes` is `from([['PUNE', 20]]).toDictionary(anyCase)`
      When I write `[cities.delete('pune'), codes.delete('pune')]`
      Then `[...cities.add('Pune').add('Goa')]` gives `['GOA', 'Pune']`
      And `[...codes.set('Pune', 1).set('pune', 2)]` gives `[['Pune', 2]]`

    Example: A dictionary refuses a key that comes twice
      When I query `from(sales).toDictionary((sale) => sale.city)`
      Then it fails with "duplicate-key", saying `one key at indexes 0 and 2. Use toLookup`
