@csharp @side-by-side
Feature: Lambdas, extension methods and queries

  Rule: A lambda captures a variable, and not its value

    Example: Each call has its own variable
      Given this C#:
        """csharp
        Func<int> Counter()
        {
            var count = 0;
            return () => ++count;
        }

        var (a, b) = (Counter(), Counter());
        Console.WriteLine($"{a()} {a()} {b()}");
        """
      And this TypeScript:
        """ts
        function counter() {
          let count = 0;
          return () => ++count;
        }

        const [a, b] = [counter(), counter()];
        console.log(`${a()} ${a()} ${b()}`);
        """
      Then both print:
        """
        1 2 1
        """

    Example: Trap: a for loop has a new variable on each turn
      C#'s `for` has one for the whole loop. `foreach` and `for…of` agree.

      Given this C#:
        """csharp
        var later = new List<Func<int>>();
        for (var i = 0; i < 3; i++) later.Add(() => i);
        Console.WriteLine(string.Join(" ", later.Select(f => f())));
        """
      And this TypeScript:
        """ts
        const later: (() => number)[] = [];
        for (let i = 0; i < 3; i++) later.push(() => i);
        console.log(later.map((f) => f()).join(' '));
        """
      Then the C# prints:
        """
        3 3 3
        """
      But the TypeScript prints:
        """
        0 1 2
        """

    Example: Trap: a method forgets its object
      Pass `() => bell.ring()`, or declare the method as a field that holds an arrow function.

      Given this C#:
        """csharp
        var bell = new Bell();
        Action ring = bell.Ring;
        ring();

        class Bell
        {
            string sound = "ding";
            public void Ring() => Console.WriteLine(sound);
        }
        """
      And this TypeScript:
        """ts
        class Bell {
          sound = 'ding';
          ring() {
            console.log(this.sound);
          }
        }

        const bell = new Bell();
        const ring = bell.ring;
        ring();
        """
      Then the C# prints:
        """
        ding
        """
      But the TypeScript fails as it runs:
        """
        TypeError: Cannot read properties of undefined
        """

  Rule: An extension method is a function

    Example: It takes the object as its first argument, which may be null
      Given this C#:
        """csharp
        string? missing = null;
        Console.WriteLine("to be or not".WordCount());
        Console.WriteLine(missing.WordCount());

        static class Extensions
        {
            public static int WordCount(this string? text) =>
                text?.Split(' ').Length ?? 0;
        }
        """
      And this TypeScript:
        """ts
        function wordCount(text: string | null) {
          return text?.split(' ').length ?? 0;
        }

        console.log(wordCount('to be or not'));
        console.log(wordCount(null));
        """
      Then both print:
        """
        4
        0
        """

    Example: Trap: adding to a prototype changes the whole process
      C#'s extensions are chosen by `using`, and change nothing. A prototype is shared with every library, and here with `for…in`.

      Given this C#:
        """csharp
        int[] scores = [7, 9];
        Console.WriteLine(scores.Second());
        for (var key = 0; key < scores.Length; key++)
            Console.WriteLine($"key {key}");

        static class Extensions
        {
            public static T Second<T>(this T[] items) => items[1];
        }
        """
      And this TypeScript:
        """ts
        declare global {
          interface Array<T> { second(): T }
        }
        Array.prototype.second = function () {
          return this[1];
        };

        const scores = [7, 9];
        console.log(scores.second());
        for (const key in scores) console.log(`key ${key}`);
        """
      Then the C# prints:
        """
        9
        key 0
        key 1
        """
      But the TypeScript prints:
        """
        9
        key 0
        key 1
        key second
        """

  Rule: Query syntax becomes method syntax
    [Keelson's queries](../query/README.md) have System.Linq's methods.

    Example: where, orderby and select
      Given this C#:
        """csharp
        string[] words = ["pear", "fig", "banana", "plum"];
        var query = from word in words
                    where word.Length > 3
                    orderby word.Length descending, word
                    select word.ToUpper();
        var methods = words
            .Where(word => word.Length > 3)
            .OrderByDescending(word => word.Length)
            .ThenBy(word => word)
            .Select(word => word.ToUpper());
        if (query.SequenceEqual(methods))
            Console.WriteLine(string.Join(" ", query));
        """
      And this TypeScript:
        """ts
        import { from } from '@keelson/query';

        const words = ['pear', 'fig', 'banana', 'plum'];
        const query = from(words)
          .where((word) => word.length > 3)
          .orderByDescending((word) => word.length)
          .thenBy((word) => word)
          .select((word) => word.toUpperCase());
        console.log(query.toArray().join(' '));
        """
      Then both print:
        """
        BANANA PEAR PLUM
        """

    Example: A second from, let and group
      Given this C#:
        """csharp
        string[] lines = ["a tea", "to a cup"];
        var query = from line in lines
                    from word in line.Split(' ')
                    let size = word.Length
                    group word by size into same
                    select $"{same.Key}: {same.Count()}";
        foreach (var row in query) Console.WriteLine(row);
        """
      And this TypeScript:
        """ts
        import { from } from '@keelson/query';

        const query = from(['a tea', 'to a cup'])
          .selectMany((line) => line.split(' '))
          .select((word) => ({ word, size: word.length }))
          .groupBy(({ size }) => size)
          .select((same) => `${same.key}: ${same.count()}`);
        for (const row of query) console.log(row);
        """
      Then both print:
        """
        1: 2
        3: 2
        2: 1
        """

    Example: Trap: an array's own methods run at once
      LINQ waits until the result is read, and so does `from`.

      Given this C#:
        """csharp
        List<int> numbers = [1, 2];
        var even = numbers.Where(n => n % 2 == 0);
        numbers.Add(4);
        Console.WriteLine(even.Count());
        """
      And this TypeScript:
        """ts
        const numbers = [1, 2];
        const even = numbers.filter((n) => n % 2 === 0);
        numbers.push(4);
        console.log(even.length);
        """
      Then the C# prints:
        """
        2
        """
      But the TypeScript prints:
        """
        1
        """
