Feature: Queries over streams
  `fromAsync` has the same operators for elements that arrive over time. Its answers are promises.

  Rule: A stream is a source, and callbacks may be async

    Example: Errors in a log file
      Given the file "app.log":
        """
        INFO started
        ERROR disk
        ERROR network
        ERROR disk
        """
      When I query:
        """js
        fromAsync(() => createInterface({ input: createReadStream('app.log') }))
          .where((line) => line.startsWith('ERROR'))
          .countBy((line) => line.slice(6))
        """
      Then the result is [['disk', 2], ['network', 1]]

    Example: A test that has to wait is waited for, and the order is kept
      Then `fromAsync([30, 1, 20]).where((ms) => sleep(ms, ms > 10))` gives `[30, 20]`

    Example: Ranks in partitions that take time to find
      When I query `fromAsync([5, 2, 5, 7]).order().denseRank(async (n) => n % 2)`
      Then the result is [[1, 2], [1, 5], [1, 5], [2, 7]]

    Example: Stopping early closes the source
      Given `naturals` counts from 1 for ever
      Then `fromAsync(naturals).chunk(2).first()` gives `[1, 2]`
      And 2 numbers were read
      And the source is closed

  Rule: An abort ends the query at once, and closes its sources

    Scenario Outline: A <kind> stream that has gone quiet, read by <operator>
      Given `silent` is a <kind> stream that sends nothing
      And `signal` aborts after 20 ms
      When I query `<query>`
      Then it fails, saying `The user gave up.`
      And the source is closed

      Examples:
        | kind | operator | query                                         |
        | Node | count    | fromAsync(silent, { signal }).count()         |
        | web  | orderBy  | fromAsync(silent, { signal }).orderBy(String) |
        | Node | concat   | fromAsync([1], { signal }).concat(silent)     |

    Example: A callback that never ends
      Given `naturals` counts from 1 for ever
      And `signal` aborts after 20 ms
      When I query `fromAsync(naturals, { signal }).select(() => new Promise(() => {})).sum()`
      Then it fails, saying `The user gave up.`
      And the source is closed

  Rule: Only what the operator needs is kept in memory

    Example: A stream five times the size of the heap
      Then with a heap of 20 MB and 100,000 `lines` of 1 kB, each of these has its answer:
        | query                                                                                 | answer                |
        | fromAsync(lines).where((l) => l.id % 2).skipLast(5).chunk(10).count()                 | 5000                  |
        | fromAsync(lines).countBy((l) => l.id % 2).toArray()                                   | [[0,50000],[1,50000]] |
        | fromAsync(lines).orderByDescending((l) => l.id).take(2).select((l) => l.id).toArray() | [99999,99998]         |
