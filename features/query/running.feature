Feature: When a query runs
  A query is a recipe. Writing it reads nothing, and each use runs it afresh, reading no more than it needs.

  Rule: A query is deferred and repeatable

    Example: Writing a query reads nothing
      Given `naturals` counts from 1 for ever
      When I only write `from(naturals).where((n) => n > 1).orderBy((n) => -n).groupBy((n) => n % 2)`
      Then 0 numbers were read

    Example: Each run sees the source as it is then
      Given `prices` is `[5, 20]`
      And `dear` is `from(prices).where((price) => price > 10)`
      Then `dear` gives `[20]`
      When I write `prices.push(30)`
      Then `dear` gives `[20, 30]`

    Example: A source that can be read only once says so, and does not seem empty
      Given `letters` is `from(['a', 'b'].values())`
      Then `letters.count()` gives `2`
      When I query `letters.count()`
      Then it fails with "source-consumed", saying `can be read only once. Give a function that makes it`

  Rule: Any iterable is a source, and a query is one too

    Scenario Outline: A query over <source>
      Then `<query>` gives `<result>`

      Examples:
        | source              | query                                               | result          |
        | a Map               | from(new Map([['a', 1]])).select(([k, v]) => k + v) | ['a1']          |
        | text                | from('abc').reverse()                               | ['c', 'b', 'a'] |
        | a typed array       | from(Uint8Array.of(3, 1)).order()                   | [1, 3]          |
        | a range, spread out | [...range(5, 3)]                                    | [5, 6, 7]       |
        | a repeat            | repeat('-', 2)                                      | ['-', '-']      |
        | a sequence          | sequence(10, 1, -3)                                 | [10, 7, 4, 1]   |
        | an endless sequence | infiniteSequence(1n, 2n).take(3)                    | [1n, 3n, 5n]    |

  Rule: Stopping early closes the source

    Scenario Outline: An endless source and <operator>
      Given `naturals` counts from 1 for ever
      Then `<query>` gives `<result>`
      And <read> numbers were read
      And the source is closed

      Examples:
        | operator      | query                                       | result               | read |
        | take          | from(naturals).where((n) => n % 2).take(2)  | [1, 3]               | 3    |
        | first         | from(naturals).first((n) => n * n > 10)     | 4                    | 4    |
        | zip           | from('ab').zip(naturals())                  | [['a', 1], ['b', 2]] | 2    |
        | selectMany    | from([0]).selectMany(naturals).elementAt(2) | 3                    | 3    |
        | destructuring | (([a, b]) => a + b)(from(naturals).skip(1)) | 5                    | 3    |

    Example: A callback that throws closes it too
      Given `naturals` counts from 1 for ever
      When I query `from(naturals).select((n) => BigInt(n / 2))`
      Then it fails, saying `cannot be converted to a BigInt`
      And the source is closed

  Rule: Arguments are checked at the call, not when the query runs

    Scenario Outline: Writing a query with <mistake>
      When I only write `<query>`
      Then it fails with "<code>", saying `<message>`

      Examples:
        | mistake               | query                                 | code             | message                                          |
        | no source             | from(null)                            | invalid-argument | from needs an iterable, but was given null       |
        | a stream              | from(new ReadableStream())            | invalid-argument | fromAsync takes async ones                       |
        | a name for a callback | from([]).orderBy('age')               | invalid-argument | orderBy needs a function, but was given a string |
        | half an element       | from([]).take(1.5)                    | invalid-argument | take needs a whole number                        |
        | empty chunks          | from([]).chunk(0)                     | out-of-range     | chunk needs 1 or more                            |
        | half a comparer       | from([]).distinct((a, b) => a === b)  | invalid-argument | a comparer with equals and hash                  |
        | C#'s result selector  | from([]).groupBy(String, (k, g) => k) | invalid-argument | write groupBy(key, undefined, result)            |
        | a range past 2^53 | range(Number.MAX_SAFE_INTEGER, 2) | out-of-range | Use sequence with bigints |
        | a step the wrong way  | sequence(1, 5, -1)                    | out-of-range     | cannot get from 1 to 5 by -1                     |
