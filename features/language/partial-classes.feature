@csharp @side-by-side
Feature: Partial classes
  A generator owns one file and you own another, so that generating again loses nothing. A TypeScript class is in one file, and
  yours extends it. What Keelson itself generates, for [settings](../dotnet-config/README.md) and for
  [services](../services/README.md), is data that your file spreads or extends, so it needs no helper.

  Rule: Your file extends the generated class

    Example: Adding a member and implementing a hook
      Given this C#, in "Order.g.cs":
        """csharp
        partial class Order
        {
            public int Quantity { get; private set; }
            partial void OnChanging(int quantity);

            public void Change(int quantity)
            {
                OnChanging(quantity);
                Quantity = quantity;
            }
        }
        """
      And this TypeScript, in "order.generated.ts":
        """ts
        export class GeneratedOrder {
          quantity = 0;
          protected onChanging?(quantity: number): void;

          change(quantity: number) {
            this.onChanging?.(quantity);
            this.quantity = quantity;
          }
        }
        """
      And this C#:
        """csharp
        var order = new Order();
        order.Change(3);
        Console.WriteLine(order.Total);

        partial class Order
        {
            public int Total => Quantity * 10;

            partial void OnChanging(int quantity) =>
                Console.WriteLine($"{Quantity} to {quantity}");
        }
        """
      And this TypeScript:
        """ts
        import { GeneratedOrder } from './order.generated.js';

        class Order extends GeneratedOrder {
          get total() {
            return this.quantity * 10;
          }
          protected override onChanging(quantity: number) {
            console.log(`${this.quantity} to ${quantity}`);
          }
        }

        const order = new Order();
        order.change(3);
        console.log(order.total);
        """
      Then both print:
        """
        0 to 3
        30
        """

    Example: When generated code makes the instances, merge into its class
      A subclass would not reach those instances. `declare module` adds the types, and nothing checks that you then add the code.

      Given this C#, in "Customer.g.cs":
        """csharp
        partial class Customer
        {
            public string Name = "Ada";
            public static Customer Load() => new();
        }
        """
      And this TypeScript, in "customer.generated.ts":
        """ts
        export class Customer {
          name = 'Ada';
          static load() {
            return new Customer();
          }
        }
        """
      And this C#:
        """csharp
        Console.WriteLine(Customer.Load().Greeting());

        partial class Customer
        {
            public string Greeting() => $"Dear {Name}";
        }
        """
      And this TypeScript:
        """ts
        import { Customer } from './customer.generated.js';

        declare module './customer.generated.js' {
          interface Customer {
            greeting(): string;
          }
        }
        Customer.prototype.greeting = function () {
          return `Dear ${this.name}`;
        };

        console.log(Customer.load().greeting());
        """
      Then both print:
        """
        Dear Ada
        """

  Rule: A partial method is an optional method

    Example: A hook that nobody implements does not even evaluate its arguments
      C# removes the call. TypeScript declares nothing, and is left with one test for undefined.

      Given this C#:
        """csharp
        new Order().Save();

        partial class Order
        {
            int reports;
            string Report() => $"report {++reports}";
            partial void OnSaving(string report);

            public void Save()
            {
                OnSaving(Report());
                Console.WriteLine($"{reports} reports made");
            }
        }
        """
      And this TypeScript:
        """ts
        class Order {
          reports = 0;
          report = () => `report ${++this.reports}`;
          protected onSaving?(report: string): void;

          save() {
            this.onSaving?.(this.report());
            console.log(`${this.reports} reports made`);
          }
        }

        new Order().save();
        """
      Then both print:
        """
        0 reports made
        """

    Example: A misspelt hook does not compile
      Given this C#:
        """csharp
        new Order();

        partial class Order { partial void OnSaving(); }
        partial class Order { partial void OnSavng() { } }
        """
      And this TypeScript:
        """ts
        class GeneratedOrder {
          protected onSaving?(): void;
        }
        class Order extends GeneratedOrder {
          protected override onSavng() {}
        }
        """
      Then the C# does not compile:
        """
        CS0759: No defining declaration found
        """
      And the TypeScript does not compile:
        """
        TS4117: …Did you mean 'onSaving'?
        """
