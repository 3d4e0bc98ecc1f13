@csharp @side-by-side
Feature: Sorting and copying

  Rule: sort() compares UTF-16 text unless it is given a comparer

    Example: Trap: numbers are sorted as text
      Given this C#:
        """csharp
        List<int> sizes = [10, 9, 100];
        sizes.Sort();
        Console.WriteLine(string.Join(" ", sizes));
        """
      And this TypeScript:
        """ts
        const sizes = [10, 9, 100];
        sizes.sort();
        console.log(sizes.join(' '));
        """
      Then the C# prints:
        """
        9 10 100
        """
      But the TypeScript prints:
        """
        10 100 9
        """

    Example: Trap: capitals come first, and accents last
      C# sorts text by the current culture.

      Given this C#:
        """csharp
        List<string> words = ["Zoo", "apple", "école", "fig"];
        words.Sort();
        Console.WriteLine(string.Join(" ", words));
        """
      And this TypeScript:
        """ts
        const words = ['Zoo', 'apple', 'école', 'fig'];
        words.sort();
        console.log(words.join(' '));
        """
      Then the C# prints:
        """
        apple école fig Zoo
        """
      But the TypeScript prints:
        """
        Zoo apple fig école
        """

    Example: Comparers give C#'s order
      Given this C#:
        """csharp
        int[] sizes = [10, 9, 100];
        string[] words = ["Zoo", "apple", "école", "fig"];
        Console.WriteLine(string.Join(" ", sizes.Order()));
        Console.WriteLine(string.Join(" ", words.Order()));
        """
      And this TypeScript:
        """ts
        const sizes = [10, 9, 100];
        const words = ['Zoo', 'apple', 'école', 'fig'];
        const { compare } = new Intl.Collator('en-US');
        console.log(sizes.toSorted((a, b) => a - b).join(' '));
        console.log(words.toSorted(compare).join(' '));
        """
      Then both print:
        """
        9 10 100
        apple école fig Zoo
        """

  Rule: There are no structs, so nothing is copied for you

    Example: Trap: assignment shares the object
      Given this C#:
        """csharp
        var start = new Point { X = 1 };
        var end = start;
        end.X = 9;
        Console.WriteLine(start.X);

        struct Point { public int X; }
        """
      And this TypeScript:
        """ts
        const start = { x: 1 };
        const end = start;
        end.x = 9;
        console.log(start.x);
        """
      Then the C# prints:
        """
        1
        """
      But the TypeScript prints:
        """
        9
        """

    Example: Trap: a filled array holds one object many times
      `Array.from({ length: 3 }, () => ({ x: 0 }))` makes three.

      Given this C#:
        """csharp
        var points = new Point[3];
        points[0].X = 9;
        Console.WriteLine(points[2].X);

        struct Point { public int X; }
        """
      And this TypeScript:
        """ts
        const points = Array(3).fill({ x: 0 });
        points[0].x = 9;
        console.log(points[2].x);
        """
      Then the C# prints:
        """
        0
        """
      But the TypeScript prints:
        """
        9
        """

    Example: Trap: a Date can be changed, and its months start at 0
      Given this C#:
        """csharp
        var opened = new DateTime(2025, 1, 15);
        var due = opened;
        due = due.AddDays(5);
        Console.WriteLine($"{opened:MMMM} {opened.Day}");
        """
      And this TypeScript:
        """ts
        const opened = new Date(2025, 1, 15);
        const due = opened;
        due.setDate(due.getDate() + 5);
        const month = opened.toLocaleString('en', { month: 'long' });
        console.log(`${month} ${opened.getDate()}`);
        """
      Then the C# prints:
        """
        January 15
        """
      But the TypeScript prints:
        """
        February 20
        """

    Example: Make the type read-only, and copy it to change it
      A spread copies one level. `structuredClone` copies nested data too.

      Given this C#:
        """csharp
        var start = new Point(1, 2);
        var end = start with { X = 9 };
        Console.WriteLine($"{start.X} {end.X} {end.Y}");

        readonly record struct Point(int X, int Y);
        """
      And this TypeScript:
        """ts
        type Point = Readonly<{ x: number; y: number }>;

        const start: Point = { x: 1, y: 2 };
        const end: Point = { ...start, x: 9 };
        console.log(`${start.x} ${end.x} ${end.y}`);
        """
      Then both print:
        """
        1 9 2
        """
