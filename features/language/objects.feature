@csharp @side-by-side
Feature: Properties, initializers and anonymous types
  Most C# classes that only carry data become an interface and an object literal.

  Rule: An auto-property is a field
    A field can later become a getter and a setter with no change to its callers.

    Example: Reading, writing and a private setter
      Given this C#:
        """csharp
        var account = new Account { Owner = "Ada" };
        account.Deposit(5);
        Console.WriteLine($"{account.Owner} {account.Balance}");

        class Account
        {
            public string Owner { get; set; } = "";
            public int Balance { get; private set; } = 10;
            public void Deposit(int sum) => Balance += sum;
        }
        """
      And this TypeScript:
        """ts
        class Account {
          owner = '';
          #balance = 10;
          get balance() {
            return this.#balance;
          }
          deposit(sum: number) {
            this.#balance += sum;
          }
        }

        const account = new Account();
        account.owner = 'Ada';
        account.deposit(5);
        console.log(`${account.owner} ${account.balance}`);
        """
      Then both print:
        """
        Ada 15
        """

    Example: A read-only property cannot be assigned
      Only the compiler enforces `readonly` and `private`. `#private` and `Object.freeze` also hold at run time.

      Given this C#:
        """csharp
        new Order().Id = 2;

        class Order { public int Id { get; } = 1; }
        """
      And this TypeScript:
        """ts
        class Order {
          readonly id: number = 1;
        }

        new Order().id = 2;
        """
      Then the C# does not compile:
        """
        CS0200: Property or indexer 'Order.Id' cannot be
          assigned to
        """
      And the TypeScript does not compile:
        """
        TS2540: Cannot assign to 'id' because it is a read-only
          property.
        """

    Example: Trap: a number does not start at zero
      Given this C#:
        """csharp
        var counter = new Counter();
        Console.WriteLine(++counter.Hits);

        class Counter { public int Hits { get; set; } }
        """
      And this TypeScript:
        """ts
        class Counter {
          hits!: number; // Without the !, this would not compile.
        }

        const counter = new Counter();
        console.log(++counter.hits);
        """
      Then the C# prints:
        """
        1
        """
      But the TypeScript prints:
        """
        NaN
        """

  Rule: An initializer is a literal

    Example: Objects, lists and dictionaries
      Given this C#:
        """csharp
        var order = new Order
        {
            Customer = "Ada",
            Items = { "tea", "milk" },
            Prices = { ["tea"] = 3, ["milk"] = 1 },
        };
        Console.WriteLine(order.Prices[order.Items[0]]);

        class Order
        {
            public required string Customer { get; init; }
            public List<string> Items { get; } = [];
            public Dictionary<string, int> Prices { get; } = [];
        }
        """
      And this TypeScript:
        """ts
        interface Order {
          readonly customer: string;
          readonly items: string[];
          readonly prices: Map<string, number>;
        }

        const order: Order = {
          customer: 'Ada',
          items: ['tea', 'milk'],
          prices: new Map([['tea', 3], ['milk', 1]]),
        };
        console.log(order.prices.get(order.items[0]));
        """
      Then both print:
        """
        3
        """

    Example: A required member cannot be left out
      Given this C#:
        """csharp
        var order = new Order { };

        class Order { public required int Id { get; init; } }
        """
      And this TypeScript:
        """ts
        interface Order {
          readonly id: number;
        }

        const order: Order = {};
        """
      Then the C# does not compile:
        """
        CS9035: Required member 'Order.Id' must be set
        """
      And the TypeScript does not compile:
        """
        TS2741: Property 'id' is missing in type '{}'
        """

    Example: Trap: a repeated key replaces the first
      Given this C#:
        """csharp
        var stock = new Dictionary<string, int>
        {
            { "tea", 1 }, { "tea", 2 },
        };
        Console.WriteLine(stock["tea"]);
        """
      And this TypeScript:
        """ts
        const stock = new Map([['tea', 1], ['tea', 2]]);
        console.log(stock.get('tea'));
        """
      Then the C# fails as it runs:
        """
        ArgumentException: An item with the same key has already
          been added.
        """
      But the TypeScript prints:
        """
        2
        """

  Rule: An anonymous type is an object literal, which is equal only to itself

    Example: Making one, and a changed copy
      Given this C#:
        """csharp
        var name = "Ada";
        var person = new { name, age = 36 };
        var older = person with { age = 37 };
        Console.WriteLine($"{older.name} {older.age} {person.age}");
        """
      And this TypeScript:
        """ts
        const name = 'Ada';
        const person = { name, age: 36 };
        const older = { ...person, age: 37 };
        console.log(`${older.name} ${older.age} ${person.age}`);
        """
      Then both print:
        """
        Ada 37 36
        """

    Example: Equals is isDeepStrictEqual
      Given this C#:
        """csharp
        var (a, b) = (new { x = 1 }, new { x = 1 });
        Console.WriteLine(a == b ? "same" : "two objects");
        Console.WriteLine(a.Equals(b) ? "equal" : "unequal");
        """
      And this TypeScript:
        """ts
        import { isDeepStrictEqual as equals } from 'node:util';

        const [a, b] = [{ x: 1 }, { x: 1 }];
        console.log(a === b ? 'same' : 'two objects');
        console.log(equals(a, b) ? 'equal' : 'unequal');
        """
      Then both print:
        """
        two objects
        equal
        """

    Example: Trap: sets and maps do not compare members
      Use a string or a number as the key. The same goes for records, tuples and dates.

      Given this C#:
        """csharp
        var cells = new HashSet<object>
        {
            new { row = 1, column = 2 },
            new { row = 1, column = 2 },
        };
        Console.WriteLine(cells.Count);
        """
      And this TypeScript:
        """ts
        const cells = new Set([
          { row: 1, column: 2 },
          { row: 1, column: 2 },
        ]);
        console.log(cells.size);
        """
      Then the C# prints:
        """
        1
        """
      But the TypeScript prints:
        """
        2
        """
