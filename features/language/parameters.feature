@csharp @side-by-side
Feature: Parameters
  TypeScript passes every argument by value. An object's value is a reference, as with a C# class.

  Rule: A function can change an object, and cannot change the caller's variable

    Example: Passing by value
      Given this C#:
        """csharp
        void Change(int count, List<string> names)
        {
            count++;
            names.Add("Ada");
            names = ["Bob"];
        }

        var count = 1;
        var names = new List<string>();
        Change(count, names);
        Console.WriteLine($"{count} {names[0]}");
        """
      And this TypeScript:
        """ts
        function change(count: number, names: string[]) {
          count++;
          names.push('Ada');
          names = ['Bob'];
        }

        const count = 1;
        const names: string[] = [];
        change(count, names);
        console.log(`${count} ${names[0]}`);
        """
      Then both print:
        """
        1 Ada
        """

    Example: In place of ref, return the new values
      Given this C#:
        """csharp
        void Swap(ref int a, ref int b) => (a, b) = (b, a);

        int left = 1, right = 2;
        Swap(ref left, ref right);
        Console.WriteLine($"{left} {right}");
        """
      And this TypeScript:
        """ts
        function swap(a: number, b: number) {
          return [b, a] as const;
        }

        let [left, right] = [1, 2];
        [left, right] = swap(left, right);
        console.log(`${left} ${right}`);
        """
      Then both print:
        """
        2 1
        """

    Example: Or pass an object that holds the value
      Given this C#:
        """csharp
        void Deposit(ref int balance) => balance += 50;

        var balance = 100;
        Deposit(ref balance);
        Console.WriteLine(balance);
        """
      And this TypeScript:
        """ts
        function deposit(balance: { value: number }) {
          balance.value += 50;
        }

        const balance = { value: 100 };
        deposit(balance);
        console.log(balance.value);
        """
      Then both print:
        """
        150
        """

    Example: In place of out, return the result or undefined
      Given this C#:
        """csharp
        bool TryHalve(int number, out int half)
        {
            half = number / 2;
            return number % 2 == 0;
        }

        foreach (var number in new[] { 8, 7 })
            Console.WriteLine(
                TryHalve(number, out var half) ? half : "odd");
        """
      And this TypeScript:
        """ts
        function halve(number: number): number | undefined {
          return number % 2 === 0 ? number / 2 : undefined;
        }

        for (const number of [8, 7])
          console.log(halve(number) ?? 'odd');
        """
      Then both print:
        """
        4
        odd
        """

    Example: Every path must give a result
      Given this C#:
        """csharp
        void Find(bool known, out int id)
        {
            if (known) id = 7;
        }
        """
      And this TypeScript:
        """ts
        function find(known: boolean): number {
          if (known) return 7;
        }
        """
      Then the C# does not compile:
        """
        CS0177: The out parameter 'id' must be assigned to
        """
      And the TypeScript does not compile:
        """
        TS2366: Function lacks ending return statement
        """

  Rule: Optional arguments are the same, and named ones are an object

    Example: Optional arguments, and any number of them
      Given this C#:
        """csharp
        string Join(string glue = ", ", params int[] numbers) =>
            $"[{string.Join(glue, numbers)}]";

        Console.WriteLine(Join());
        Console.WriteLine(Join("+", 1, 2, 3));
        """
      And this TypeScript:
        """ts
        function join(glue = ', ', ...numbers: number[]) {
          return `[${numbers.join(glue)}]`;
        }

        console.log(join());
        console.log(join('+', 1, 2, 3));
        """
      Then both print:
        """
        []
        [1+2+3]
        """

    Example: Named arguments, in any order
      Given this C#:
        """csharp
        string Url(string host = "localhost", int port = 80,
            string path = "/") => $"{host}:{port}{path}";

        Console.WriteLine(Url(path: "/docs", port: 8080));
        """
      And this TypeScript:
        """ts
        function url({
          host = 'localhost', port = 80, path = '/',
        } = {}) {
          return `${host}:${port}${path}`;
        }

        console.log(url({ path: '/docs', port: 8080 }));
        """
      Then both print:
        """
        localhost:8080/docs
        """

    Example: A misspelt name does not compile
      Given this C#:
        """csharp
        void Listen(int port = 80) { }

        Listen(prot: 8080);
        """
      And this TypeScript:
        """ts
        function listen({ port = 80 } = {}) {}

        listen({ prot: 8080 });
        """
      Then the C# does not compile:
        """
        CS1739: The best overload for 'Listen' does not have a
          parameter named 'prot'
        """
      And the TypeScript does not compile:
        """
        TS2353: …'prot' does not exist in type
        """

    Example: Trap: passing undefined asks for the default
      Null does not. A default can also be any expression, which is evaluated at each call.

      Given this C#:
        """csharp
        string Greet(string? name = "stranger") => $"Hi {name}!";

        string? missing = null;
        Console.WriteLine(Greet(missing));
        """
      And this TypeScript:
        """ts
        function greet(name = 'stranger') {
          return `Hi ${name}!`;
        }

        const missing: string | undefined = undefined;
        console.log(greet(missing));
        """
      Then the C# prints:
        """
        Hi !
        """
      But the TypeScript prints:
        """
        Hi stranger!
        """

    Example: Trap: a callback is given more than it asked for
      `map` also passes the index, which `parseInt` takes as the base. Write `(text) => parseInt(text)`.

      Given this C#:
        """csharp
        var numbers = new[] { "10", "10", "10" }.Select(int.Parse);
        Console.WriteLine(string.Join(" ", numbers));
        """
      And this TypeScript:
        """ts
        const numbers = ['10', '10', '10'].map(parseInt);
        console.log(numbers.join(' '));
        """
      Then the C# prints:
        """
        10 10 10
        """
      But the TypeScript prints:
        """
        10 NaN 2
        """
