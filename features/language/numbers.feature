@csharp @side-by-side
Feature: Numbers
  TypeScript has `number`, which is C#'s `double`, and `bigint`, which has no limit. Code that relied on `int`, `long` or `decimal`
  compiles, and gives other answers.

  Rule: Division keeps the fraction

    Example: Trap: dividing whole numbers
      Given this C#:
        """csharp
        int seats = 7, rows = 2;
        Console.WriteLine(seats / rows);
        """
      And this TypeScript:
        """ts
        const [seats, rows] = [7, 2];
        console.log(seats / rows);
        """
      Then the C# prints:
        """
        3
        """
      But the TypeScript prints:
        """
        3.5
        """

    Example: Math.trunc gives C#'s answer
      `Math.floor` would give -4. The remainder is the same in both.

      Given this C#:
        """csharp
        Console.WriteLine($"{-7 / 2} {-7 % 2}");
        """
      And this TypeScript:
        """ts
        console.log(`${Math.trunc(-7 / 2)} ${-7 % 2}`);
        """
      Then both print:
        """
        -3 -1
        """

    Example: Trap: dividing by zero is no error
      Given this C#:
        """csharp
        int total = 10, count = 0;
        Console.WriteLine(total / count);
        """
      And this TypeScript:
        """ts
        const [total, count] = [10, 0];
        console.log(total / count);
        """
      Then the C# fails as it runs:
        """
        DivideByZeroException
        """
      But the TypeScript prints:
        """
        Infinity
        """

  Rule: A number does not overflow; it loses digits

    Example: Trap: past the largest int
      Given this C#:
        """csharp
        var count = int.MaxValue;
        Console.WriteLine(count + 1);
        """
      And this TypeScript:
        """ts
        const count = 2_147_483_647;
        console.log(count + 1);
        """
      Then the C# prints:
        """
        -2147483648
        """
      But the TypeScript prints:
        """
        2147483648
        """

    Example: A hash that must wrap needs Math.imul and | 0
      Given this C#:
        """csharp
        var hash = 17;
        foreach (var letter in "keelson toolkit")
            hash = hash * 16777619 + letter;
        Console.WriteLine(hash);
        """
      And this TypeScript:
        """ts
        let hash = 17;
        for (const byte of Buffer.from('keelson toolkit'))
          hash = (Math.imul(hash, 16777619) + byte) | 0;
        console.log(hash);
        """
      Then both print:
        """
        -1393964990
        """

    Example: Trap: nothing is checked
      Given this C#:
        """csharp
        var count = int.MaxValue;
        Console.WriteLine(checked(count + 1));
        """
      And this TypeScript:
        """ts
        const count = Number.MAX_SAFE_INTEGER;
        console.log(count + 1 === count + 2);
        """
      Then the C# fails as it runs:
        """
        OverflowException
        """
      But the TypeScript prints:
        """
        true
        """

  Rule: A long is a bigint

    Example: Trap: a long in a number is rounded
      Beyond 2^53 a number skips values. `JSON.parse` does this to an id in silence, so send a long as text.

      Given this C#:
        """csharp
        Console.WriteLine(long.Parse("9007199254740993"));
        """
      And this TypeScript:
        """ts
        console.log(JSON.parse('9007199254740993'));
        """
      Then the C# prints:
        """
        9007199254740993
        """
      But the TypeScript prints:
        """
        9007199254740992
        """

    Example: A bigint is exact, divides as a long does, and wraps when asked
      Given this C#:
        """csharp
        long id = 9007199254740993, largest = long.MaxValue;
        Console.WriteLine($"{id + 2} {-id / 2}");
        Console.WriteLine(largest + 1);
        """
      And this TypeScript:
        """ts
        const [id, largest] = [9007199254740993n, 2n ** 63n - 1n];
        console.log(`${id + 2n} ${-id / 2n}`);
        console.log(`${BigInt.asIntN(64, largest + 1n)}`);
        """
      Then both print:
        """
        9007199254740995 -4503599627370496
        -9223372036854775808
        """

    Example: Trap: shifts work on 32 bits
      `1n << 40n` is right.

      Given this C#:
        """csharp
        Console.WriteLine(1L << 40);
        """
      And this TypeScript:
        """ts
        console.log(1 << 40);
        """
      Then the C# prints:
        """
        1099511627776
        """
      But the TypeScript prints:
        """
        256
        """

  Rule: There is no decimal
    Count the smallest unit in a bigint, or use a library such as decimal.js. Keelson's `types.decimal()` carries a decimal as exact text.

    Example: Trap: money in a number
      Given this C#:
        """csharp
        Console.WriteLine(0.10m + 0.20m);
        Console.WriteLine(1.10m * 3);
        """
      And this TypeScript:
        """ts
        console.log(0.1 + 0.2);
        console.log(1.1 * 3);
        """
      Then the C# prints:
        """
        0.30
        3.30
        """
      But the TypeScript prints:
        """
        0.30000000000000004
        3.3000000000000003
        """

    Example: Whole cents are exact
      Given this C#:
        """csharp
        Console.WriteLine(1.10m * 3);
        """
      And this TypeScript:
        """ts
        const cents = 110n * 3n;
        const fraction = `${cents % 100n}`.padStart(2, '0');
        console.log(`${cents / 100n}.${fraction}`);
        """
      Then both print:
        """
        3.30
        """

  Rule: Math.round takes a half upwards, and C# takes it to the even number

    Example: Trap: halves
      Given this C#:
        """csharp
        double[] halves = [0.5, 1.5, 2.5, -1.5];
        var whole = halves.Select(half => Math.Round(half));
        Console.WriteLine(string.Join(" ", whole));
        """
      And this TypeScript:
        """ts
        const halves = [0.5, 1.5, 2.5, -1.5];
        const whole = halves.map((half) => Math.round(half));
        console.log(whole.join(' '));
        """
      Then the C# prints:
        """
        0 2 2 -2
        """
      But the TypeScript prints:
        """
        1 2 3 -1
        """

    Example: Intl can round to even
      Given this C#:
        """csharp
        decimal[] prices = [2.665m, 2.675m];
        foreach (var price in prices)
            Console.WriteLine(Math.Round(price, 2));
        """
      And this TypeScript:
        """ts
        const toCents = new Intl.NumberFormat('en-US', {
          maximumFractionDigits: 2,
          roundingMode: 'halfEven',
        });
        for (const price of ['2.665', '2.675'] as const)
          console.log(toCents.format(price));
        """
      Then both print:
        """
        2.66
        2.68
        """

    Example: Trap: toFixed rounds the binary value
      The nearest number to 1.005 is a little below it.

      Given this C#:
        """csharp
        Console.WriteLine(1.005m.ToString("F2"));
        """
      And this TypeScript:
        """ts
        console.log((1.005).toFixed(2));
        """
      Then the C# prints:
        """
        1.01
        """
      But the TypeScript prints:
        """
        1.00
        """
