Feature: Operators of your own
  An operator is a function from a query to an iterable, and `pipe` applies it. Nothing is patched, so two libraries
  can never clash over a name.

  Example: A running total, which is as lazy and as repeatable as the built-in operators
    Given `naturals` counts from 1 for ever
    And `runningTotal` is:
      """js
      function* (source) {
        let total = 0;
        for (const amount of source) yield (total += amount);
      }
      """
    And `balances` is `range(1, 3).pipe(runningTotal)`
    Then `[...balances, ...balances]` gives `[1, 3, 6, 1, 3, 6]`
    And `from(naturals).pipe(runningTotal).first((total) => total > 5)` gives `6`
    And the source is closed

  Example: An operator with an argument, made of others, works on streams too
    Given `page` is `(number) => (source) => source.skip((number - 1) * 2).take(2)`
    Then `range(1, 9).pipe(page(2))` gives `[3, 4]`
    And `fromAsync(range(1, 9)).pipe(page(2))` gives `[3, 4]`
