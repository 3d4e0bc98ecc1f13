@csharp @side-by-side
Feature: Classes
  Classes look alike in the two languages. The difference is that TypeScript's types are erased before the program runs, so
  nothing at run time can depend on the declared type of a variable.

  Rule: A static class is a module, and static members are the same

    Example: Functions that need no object
      Given this C#, in "Temperature.cs":
        """csharp
        static class Temperature
        {
            public const double Freezing = 32;

            public static double ToCelsius(double degrees) =>
                (degrees - Freezing) * 5 / 9;
        }
        """
      And this TypeScript, in "temperature.ts":
        """ts
        export const freezing = 32;

        export function toCelsius(degrees: number): number {
          return ((degrees - freezing) * 5) / 9;
        }
        """
      And this C#:
        """csharp
        Console.WriteLine(Temperature.ToCelsius(212));
        """
      And this TypeScript:
        """ts
        import * as Temperature from './temperature.js';

        console.log(Temperature.toCelsius(212));
        """
      Then both print:
        """
        100
        """

    Example: A class that nobody can make an instance of
      Given this C#:
        """csharp
        var maths = new Maths();

        static class Maths { }
        """
      And this TypeScript:
        """ts
        class Maths {
          private constructor() {}
        }

        const maths = new Maths();
        """
      Then the C# does not compile:
        """
        CS0712: Cannot create an instance of the static class
        CS0723: Cannot declare a variable of static type
        """
      And the TypeScript does not compile:
        """
        TS2673: Constructor of class 'Maths' is private
        """

    Example: All instances share a static field
      Given this C#:
        """csharp
        Console.WriteLine(new Ticket().Number);
        Console.WriteLine(new Ticket().Number);

        class Ticket
        {
            static int issued;
            public int Number { get; } = ++issued;
        }
        """
      And this TypeScript:
        """ts
        class Ticket {
          static #issued = 0;
          readonly number = ++Ticket.#issued;
        }

        console.log(new Ticket().number);
        console.log(new Ticket().number);
        """
      Then both print:
        """
        1
        2
        """

    Example: Trap: a static block runs when the class is defined
      C# waits for the first use.

      Given this C#:
        """csharp
        Console.WriteLine("started");
        Cache.Use();

        class Cache
        {
            static Cache() => Console.WriteLine("loaded");
            public static void Use() { }
        }
        """
      And this TypeScript:
        """ts
        class Cache {
          static {
            console.log('loaded');
          }
          static use() {}
        }

        console.log('started');
        Cache.use();
        """
      Then the C# prints:
        """
        started
        loaded
        """
      But the TypeScript prints:
        """
        loaded
        started
        """

    Example: Trap: a generic class has one set of statics
      C# makes a class for each type argument. In TypeScript, `Box<number>` and `Box<string>` are one class.

      Given this C#:
        """csharp
        new Box<int>();
        new Box<string>();
        Console.WriteLine(Box<int>.Made);

        class Box<T>
        {
            public static int Made;
            public Box() => Made++;
        }
        """
      And this TypeScript:
        """ts
        class Box<T> {
          static made = 0;
          constructor() {
            Box.made++;
          }
        }

        new Box<number>();
        new Box<string>();
        console.log(Box.made);
        """
      Then the C# prints:
        """
        1
        """
      But the TypeScript prints:
        """
        2
        """

  Rule: An abstract class has code and exists at run time; an interface is only a shape

    Example: An abstract class leaves a step to its subclasses
      Given this C#:
        """csharp
        Shape shape = new Square(3);
        Console.WriteLine(shape.Describe());

        abstract class Shape
        {
            public abstract int Area { get; }
            public string Describe() => $"area {Area}";
        }

        class Square(int side) : Shape
        {
            public override int Area => side * side;
        }
        """
      And this TypeScript:
        """ts
        abstract class Shape {
          abstract readonly area: number;
          describe() {
            return `area ${this.area}`;
          }
        }

        class Square extends Shape {
          constructor(private side: number) {
            super();
          }
          override get area() {
            return this.side * this.side;
          }
        }

        const shape: Shape = new Square(3);
        console.log(shape.describe());
        """
      Then both print:
        """
        area 9
        """

    Example: An abstract class cannot be made
      Given this C#:
        """csharp
        new Shape();

        abstract class Shape { }
        """
      And this TypeScript:
        """ts
        abstract class Shape {}

        new Shape();
        """
      Then the C# does not compile:
        """
        CS0144: Cannot create an instance of the abstract type
        """
      And the TypeScript does not compile:
        """
        TS2511: Cannot create an instance of an abstract class.
        """

    Example: A class must have every member of its interface
      Given this C#:
        """csharp
        new Door();

        interface IOpenable { void Open(); }
        class Door : IOpenable { }
        """
      And this TypeScript:
        """ts
        interface Openable {
          open(): void;
        }
        class Door implements Openable {}

        new Door();
        """
      Then the C# does not compile:
        """
        CS0535: 'Door' does not implement interface member
        """
      And the TypeScript does not compile:
        """
        TS2420: Class 'Door' incorrectly implements interface
        """

    Example: Trap: anything of the right shape fits an interface
      TypeScript compares members, and C# compares names. A `#private` field makes a class fit only itself and its subclasses.

      Given this C#:
        """csharp
        INamed named = new Ship();
        Console.WriteLine(named.Name);

        interface INamed { string Name { get; } }
        class Ship { public string Name => "Endeavour"; }
        """
      And this TypeScript:
        """ts
        interface Named {
          name: string;
        }
        class Ship {
          name = 'Endeavour';
        }

        const named: Named = new Ship();
        console.log(named.name);
        """
      Then the C# does not compile:
        """
        CS0266: Cannot implicitly convert type 'Ship' to 'INamed'.
        """
      But the TypeScript prints:
        """
        Endeavour
        """

    Example: Trap: an interface cannot be tested for
      It is gone at run time. Test for a member, as in `'open' in thing`, or use an abstract class.

      Given this C#:
        """csharp
        object thing = new Door();
        if (thing is IOpenable) Console.WriteLine("it opens");

        interface IOpenable { }
        class Door : IOpenable { }
        """
      And this TypeScript:
        """ts
        interface Openable {}
        class Door implements Openable {}

        const thing: unknown = new Door();
        if (thing instanceof Openable) console.log('it opens');
        """
      Then the C# prints:
        """
        it opens
        """
      But the TypeScript does not compile:
        """
        TS2693: 'Openable' only refers to a type
        """

    Example: Trap: a cast checks nothing
      `as` only quiets the compiler. Use `instanceof` where C# has `is` or `as`, and validate what comes from outside.

      Given this C#:
        """csharp
        object pet = new Cat();
        var dog = (Dog)pet;
        Console.WriteLine(dog.Tricks);

        class Cat { }
        class Dog { public int Tricks = 3; }
        """
      And this TypeScript:
        """ts
        class Cat {}
        class Dog {
          tricks = 3;
        }

        const pet: unknown = new Cat();
        const dog = pet as Dog;
        console.log(dog.tricks);
        """
      Then the C# fails as it runs:
        """
        InvalidCastException: Unable to cast object of type
          'Cat' to type 'Dog'.
        """
      But the TypeScript prints:
        """
        undefined
        """

  Rule: Overloads are several signatures over one body

    Example: The body tells the cases apart
      Given this C#:
        """csharp
        Console.WriteLine(Text.Pad(3));
        Console.WriteLine(Text.Pad("ab"));

        static class Text
        {
            public static string Pad(int count) =>
                new string('-', count);
            public static string Pad(string text) => $"-{text}-";
        }
        """
      And this TypeScript:
        """ts
        function pad(count: number): string;
        function pad(text: string): string;
        function pad(value: number | string): string {
          return typeof value === 'number'
            ? '-'.repeat(value)
            : `-${value}-`;
        }

        console.log(pad(3));
        console.log(pad('ab'));
        """
      Then both print:
        """
        ---
        -ab-
        """

    Example: A second body is refused
      Given this C#:
        """csharp
        Console.WriteLine(new Till().Add(1, 2));

        class Till
        {
            public int Add(int a) => a;
            public int Add(int a, int b) => a + b;
        }
        """
      And this TypeScript:
        """ts
        class Till {
          add(a: number) { return a; }
          add(a: number, b: number) { return a + b; }
        }
        """
      Then the C# prints:
        """
        3
        """
      But the TypeScript does not compile:
        """
        TS2393: Duplicate function implementation.
        TS2393: Duplicate function implementation.
        """

    Example: Trap: the value chooses the case, and not its declared type
      C# picks an overload as it compiles. The one body in TypeScript sees only the value.

      Given this C#:
        """csharp
        Animal pet = new Dog();
        Console.WriteLine(Vet.See(pet));

        class Animal { }
        class Dog : Animal { }
        static class Vet
        {
            public static string See(Animal a) => "an animal";
            public static string See(Dog d) => "a dog";
        }
        """
      And this TypeScript:
        """ts
        class Animal {}
        class Dog extends Animal {}

        function see(dog: Dog): string;
        function see(animal: Animal): string;
        function see(animal: Animal): string {
          return animal instanceof Dog ? 'a dog' : 'an animal';
        }

        const pet: Animal = new Dog();
        console.log(see(pet));
        """
      Then the C# prints:
        """
        an animal
        """
      But the TypeScript prints:
        """
        a dog
        """

  Rule: Every method is virtual

    Example: An override is called through a base reference
      Given this C#:
        """csharp
        Account account = new Savings();
        Console.WriteLine(account.Kind());

        class Account
        {
            public virtual string Kind() => "account";
        }
        class Savings : Account
        {
            public override string Kind() =>
                "savings " + base.Kind();
        }
        """
      And this TypeScript:
        """ts
        class Account {
          kind() {
            return 'account';
          }
        }
        class Savings extends Account {
          override kind() {
            return 'savings ' + super.kind();
          }
        }

        const account: Account = new Savings();
        console.log(account.kind());
        """
      Then both print:
        """
        savings account
        """

    Example: Trap: a method cannot be hidden
      `new` lets the variable's type choose the method. TypeScript has nothing like it, so give the second method another name.

      Given this C#:
        """csharp
        var savings = new Savings();
        Account account = savings;
        Console.WriteLine(savings.Kind());
        Console.WriteLine(account.Kind());

        class Account { public string Kind() => "account"; }
        class Savings : Account
        {
            public new string Kind() => "savings";
        }
        """
      And this TypeScript:
        """ts
        class Account {
          kind() { return 'account'; }
        }
        class Savings extends Account {
          override kind() { return 'savings'; }
        }

        const savings = new Savings();
        const account: Account = savings;
        console.log(savings.kind());
        console.log(account.kind());
        """
      Then the C# prints:
        """
        savings
        account
        """
      But the TypeScript prints:
        """
        savings
        savings
        """

    Example: A method that lacks the word override
      C# only warns, and hides the first method. TypeScript would override it, and `noImplicitOverride` makes that an error.

      Given this C#:
        """csharp
        Account account = new Savings();
        Console.WriteLine(account.Kind());

        class Account
        {
            public virtual string Kind() => "account";
        }
        class Savings : Account
        {
            public string Kind() => "savings";
        }
        """
      And this TypeScript:
        """ts
        class Account {
          kind() { return 'account'; }
        }
        class Savings extends Account {
          kind() { return 'savings'; }
        }
        """
      Then the C# prints:
        """
        account
        """
      But the TypeScript does not compile:
        """
        TS4114: This member must have an 'override' modifier
        """

    Example: Trap: a subclass's fields are set after the base constructor
      C# sets them before it, so an override that the base constructor calls can use them.

      Given this C#:
        """csharp
        new Savings();

        class Account
        {
            public Account() => Console.WriteLine(Rate());
            public virtual int Rate() => 0;
        }
        class Savings : Account
        {
            int rate = 4;
            public override int Rate() => rate;
        }
        """
      And this TypeScript:
        """ts
        class Account {
          constructor() {
            console.log(this.rate());
          }
          rate() { return 0; }
        }
        class Savings extends Account {
          private percent = 4;
          override rate() { return this.percent; }
        }

        new Savings();
        """
      Then the C# prints:
        """
        4
        """
      But the TypeScript prints:
        """
        undefined
        """
