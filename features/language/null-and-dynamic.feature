@csharp @side-by-side
Feature: Null, var, object and dynamic
  `int?` is `number | null` or `number | undefined`. `var` is `let` or `const`, `object` is `unknown`, and `dynamic` is `any`.

  Rule: ?., ?? and ??= are the same

    Example: A fallback is used for null, and not for zero
      `||` would also replace 0 and the empty string.

      Given this C#:
        """csharp
        int? none = null, zero = 0;
        string? name = null;
        Console.WriteLine($"{none ?? 5} {zero ?? 5}");
        Console.WriteLine(name?.Length ?? -1);
        name ??= "Ada";
        Console.WriteLine(name);
        """
      And this TypeScript:
        """ts
        type Maybe<T> = T | null;
        const [none, zero]: Maybe<number>[] = [null, 0];
        let name = null as Maybe<string>;
        console.log(`${none ?? 5} ${zero ?? 5}`);
        console.log(name?.length ?? -1);
        name ??= 'Ada';
        console.log(name);
        """
      Then both print:
        """
        5 0
        -1
        Ada
        """

    Example: A value that may be null must be checked first
      Given this C#:
        """csharp
        int Sure(int? count) => count;
        """
      And this TypeScript:
        """ts
        function sure(count: number | null): number {
          return count;
        }
        """
      Then the C# does not compile:
        """
        CS0266: Cannot implicitly convert type 'int?' to 'int'.
        """
      And the TypeScript does not compile:
        """
        TS2322: Type 'number | null' is not assignable to type
          'number'.
        """

    Example: Trap: ! does not throw as Value does
      Given this C#:
        """csharp
        int Sure(int? count) => count!.Value;

        Console.WriteLine(Sure(null));
        """
      And this TypeScript:
        """ts
        const sure = (count: number | null) => count!;

        console.log(sure(null));
        """
      Then the C# fails as it runs:
        """
        InvalidOperationException: Nullable object must have a
          value.
        """
      But the TypeScript prints:
        """
        null
        """

    Example: Trap: what is missing is undefined, and no error
      The compiler option `noUncheckedIndexedAccess` makes you check an item before you use it.

      Given this C#:
        """csharp
        int[] prices = [10, 20];
        Console.WriteLine(prices[2] + 1);
        """
      And this TypeScript:
        """ts
        const prices = [10, 20];
        console.log(prices[2] + 1);
        """
      Then the C# fails as it runs:
        """
        IndexOutOfRangeException
        """
      But the TypeScript prints:
        """
        NaN
        """

  Rule: Operators are not lifted over null

    Example: The compiler asks for the check
      Given this C#:
        """csharp
        int? Add(int? a, int b) => a + b;

        Console.WriteLine(Add(null, 1) ?? -1);
        """
      And this TypeScript:
        """ts
        const add = (a: number | null, b: number) => a + b;
        """
      Then the C# prints:
        """
        -1
        """
      But the TypeScript does not compile:
        """
        TS18047: 'a' is possibly 'null'.
        """

    Example: Write the lifting out
      Given this C#:
        """csharp
        int? Add(int? a, int b) => a + b;

        Console.WriteLine(Add(2, 1) ?? -1);
        Console.WriteLine(Add(null, 1) ?? -1);
        """
      And this TypeScript:
        """ts
        const add = (a: number | null, b: number) =>
          a === null ? null : a + b;

        console.log(add(2, 1) ?? -1);
        console.log(add(null, 1) ?? -1);
        """
      Then both print:
        """
        3
        -1
        """

    Example: Trap: a null that gets past the compiler counts as zero
      In C#, arithmetic on null is null, and `<` and `>` are false.

      Given this C#:
        """csharp
        int? stock = null;
        Console.WriteLine((stock + 1) ?? -1);
        Console.WriteLine(stock < 5 ? "reorder" : "leave");
        """
      And this TypeScript:
        """ts
        const { stock } = JSON.parse('{ "stock": null }');
        console.log(stock + 1);
        console.log(stock < 5 ? 'reorder' : 'leave');
        """
      Then the C# prints:
        """
        -1
        leave
        """
      But the TypeScript prints:
        """
        1
        reorder
        """

  Rule: var is inferred, object must be narrowed, and dynamic is not checked

    Example: An inferred type is fixed
      Given this C#:
        """csharp
        var count = 1;
        count = "two";
        """
      And this TypeScript:
        """ts
        let count = 1;
        count = 'two';
        """
      Then the C# does not compile:
        """
        CS0029: Cannot implicitly convert type 'string' to 'int'
        """
      And the TypeScript does not compile:
        """
        TS2322: Type 'string' is not assignable to type 'number'.
        """

    Example: An object has no members of its own
      Given this C#:
        """csharp
        object value = "text";
        Console.WriteLine(value.Length);
        """
      And this TypeScript:
        """ts
        const value: unknown = 'text';
        console.log(value.length);
        """
      Then the C# does not compile:
        """
        CS1061: 'object' does not contain a definition for
          'Length'
        """
      And the TypeScript does not compile:
        """
        TS18046: 'value' is of type 'unknown'.
        """

    Example: A test narrows it
      Given this C#:
        """csharp
        object value = "text";
        if (value is string text) Console.WriteLine(text.Length);
        """
      And this TypeScript:
        """ts
        const value: unknown = 'text';
        if (typeof value === 'string') console.log(value.length);
        """
      Then both print:
        """
        4
        """

    Example: A dynamic variable holds anything
      Given this C#:
        """csharp
        dynamic value = 20;
        Console.WriteLine(value + 1);
        value = "20";
        Console.WriteLine(value + 1);
        """
      And this TypeScript:
        """ts
        let value: any = 20;
        console.log(value + 1);
        value = '20';
        console.log(value + 1);
        """
      Then both print:
        """
        21
        201
        """

    Example: Trap: any is not checked at run time either
      Given this C#:
        """csharp
        dynamic value = "text";
        Console.WriteLine(value.Lenght);
        """
      And this TypeScript:
        """ts
        const value: any = 'text';
        console.log(value.lenght);
        """
      Then the C# fails as it runs:
        """
        RuntimeBinderException: 'string' does not contain a
          definition for 'Lenght'
        """
      But the TypeScript prints:
        """
        undefined
        """
