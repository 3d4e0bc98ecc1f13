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

    Example: Stopping early closes readline, and the stream behind it
      Given `silent` is a Node stream that sends nothing
      When I write `silent.write('one line, and then no more\n')`
      Then `fromAsync(createInterface({ input: silent })).any()` gives `true`
      And the source is closed

    Scenario Outline: A web stream is unlocked after <call>
      Given `stream` is `new Blob(['text']).stream()`
      When I query `fromAsync(stream).<call>`
      Then `stream.locked` gives `false`

      Examples:
        | call    |
        | count() |
        | first() |

    Example: A query over a web stream is a source for a Node stream
      Then `Readable.from(fromAsync(new Blob(['text']).stream())).map((bytes) => bytes.length).toArray()` gives `[4]`

    Scenario Outline: A second run over <source> says that it is used up
      Given the file "app.log":
        """
        INFO started
        """
      And `lines` is `fromAsync(<code>)`
      Then `lines.count()` gives `1`
      When I query `lines.count()`
      Then it fails with "source-consumed", saying `can be read only once`

      Examples:
        | source | code |
        | a stream | createReadStream('app.log') |
        | a promised stream | Promise.resolve(createReadStream('app.log')) |
        | readline | createInterface({ input: createReadStream('app.log') }) |

    Example: A query built up in a long loop
      Then `range(0, 10_000).aggregate(fromAsync([]), (all, n) => all.append(n).prepend(n)).count()` gives `20000`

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

    Scenario Outline: A quiet stream behind <way>
      Given `silent` is a Node stream that sends nothing
      And `signal` aborts after 20 ms
      And `inner` is `fromAsync(silent).where(Boolean)`
      And `outer` is `fromAsync([1], { signal })`
      When I query `<query>`
      Then it fails, saying `The user gave up.`
      And the source is closed

      Examples:
        | way | query |
        | a query with no signal | fromAsync(inner, { signal }) |
        | a query with another signal | outer.concat(fromAsync(silent, { signal: new AbortController().signal })) |
        | the other side of a join | outer.join(inner, String, String, String) |
        | the other side of a union | outer.union(inner) |
        | the parts of selectMany | outer.selectMany(() => inner) |
        | an operator of your own | outer.zip(inner.pipe(async function* (all) { yield* all; })) |
        | a function that ends too late | fromAsync(() => sleep(60, silent), { signal }) |

    Scenario Outline: A timer can abort <source> that never waits
      Given `naturals` counts from 1 for ever
      And `signal` aborts after 20 ms
      When I query `<query>`
      Then it fails, saying `The user gave up.`
      And the source is closed

      Examples:
        | source | query |
        | an endless source | fromAsync(naturals, { signal }).where((n) => n < 0).first() |
        | an endless part | fromAsync([1], { signal }).selectMany(naturals).count() |

    Scenario Outline: No callback starts after an abort in <call>
      Given `stop` is `new AbortController()`
      And `seen` is `[]`
      And `see` is `async (n) => void (seen.push(n) === 2 && stop.abort(new Error('The user gave up.')))`
      When I query `fromAsync([1, 2, 3, 4], stop).<call>`
      Then it fails, saying `The user gave up.`
      And `sleep(20).then(() => seen.length)` gives `2`

      Examples:
        | call |
        | orderBy(see) |
        | order().rank(see) |
        | order().where(see) |
        | reverse().where(see) |
        | select(see).select(see).select(see) |

    Example: Queries share one listener on a signal, so Node warns of no leak
      Given `signal` is `new AbortController().signal`
      And `listeners` is `() => getEventListeners(signal, 'abort').length`
      Then `Promise.all([1, 2, 3].map((n) => fromAsync([n], { signal }).max(listeners)))` gives `[1, 1, 1]`
      And `listeners()` gives `0`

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
