Feature: Interlocked numbers
  `InterlockedInt32` and `InterlockedInt64` are numbers that threads change with no lock. Their methods give what .NET's do.

  Rule: Each change is one step

    Example: Four threads each count to 100,000
      Given this work for the threads:
        """js
        export function count({ small, large, start }) {
          start.signalAndWaitSync();
          for (let turn = 0; turn < 100_000; turn++) (small.increment(), large.add(2n ** 40n));
        }
        """
      And `shared` is `{ small: new InterlockedInt32(), large: new InterlockedInt64(), start: new Barrier(4) }`
      When I await `pool.map('count', Array(4).fill(shared))`
      Then `[shared.small.value, shared.large.value]` gives `[400000, 400000n * 2n ** 40n]`

  Rule: A sum gives the new value and wraps round, and an exchange gives the old

    Scenario Outline: <call> on <start>
      Given `number` is `new <kind>(<start>)`
      Then `[number.<call>, number.value]` gives `[<result>, <after>]`

      Examples:
        | kind             | start          | call                    | result       | after        |
        | InterlockedInt32 | 5              | decrement()             | 4            | 4            |
        | InterlockedInt32 | 5              | add(10)                 | 15           | 15           |
        | InterlockedInt32 | 2147483647     | increment()             | -2147483648  | -2147483648  |
        | InterlockedInt32 | 5              | exchange(9)             | 5            | 9            |
        | InterlockedInt32 | 5              | compareExchange(9, 5)   | 5            | 9            |
        | InterlockedInt32 | 5              | compareExchange(5, 9)   | 5            | 5            |
        | InterlockedInt64 | 5n             | decrement()             | 4n           | 4n           |
        | InterlockedInt64 | 2n ** 63n - 1n | increment()             | -(2n ** 63n) | -(2n ** 63n) |
        | InterlockedInt64 | 5n             | exchange(9n)            | 5n           | 9n           |
        | InterlockedInt64 | 5n             | compareExchange(9n, 5n) | 5n           | 9n           |
        | InterlockedInt64 | 5n             | compareExchange(7n, 9n) | 5n           | 5n           |

  Rule: A value that does not fit is refused, and not cut

    Scenario Outline: <code>
      When I await `<code>`
      Then it fails with "invalid-argument", saying `<message>`

      Examples:
        | code                            | message                              |
        | new InterlockedInt32().add(0.5) | A 32-bit value cannot be 0.5.        |
        | new InterlockedInt32().add(1n)  | A 32-bit value cannot be 1.          |
        | new InterlockedInt32(2 ** 31)   | A 32-bit value cannot be 2147483648. |
        | new InterlockedInt64().add(1)   | Give a bigint, such as 1n            |
        | new InterlockedInt64(2n ** 63n) | that fits in 64 signed bits          |
