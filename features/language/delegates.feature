@csharp @side-by-side
Feature: Delegates
  A delegate type is a function type. What TypeScript lacks is a function that calls several, and `Delegate` makes those. It has
  no empty delegate: where C# has null, it has undefined.

  Rule: A combined delegate calls its handlers in order

    Example: The result is the last handler's
      Given this C#:
        """csharp
        Func<int, int>? quote = null;
        quote += n => { Console.WriteLine("first"); return n + 1; };
        quote += n => { Console.WriteLine("last"); return n * 2; };
        Console.WriteLine(quote(10));
        """
      And this TypeScript:
        """ts
        import { Delegate } from '@keelson/language';

        const quote = Delegate.combine(
          (n: number) => (console.log('first'), n + 1),
          (n: number) => (console.log('last'), n * 2),
        );
        console.log(quote(10));
        """
      Then both print:
        """
        first
        last
        20
        """

    Example: The invocation list gives every result
      Given this C#:
        """csharp
        Func<int> bids = () => 5;
        bids += () => 8;
        foreach (Func<int> bid in bids.GetInvocationList())
            Console.WriteLine(bid());
        """
      And this TypeScript:
        """ts
        import { Delegate } from '@keelson/language';

        const bids = Delegate.combine(() => 5, () => 8);
        for (const bid of Delegate.invocationList(bids))
          console.log(bid());
        """
      Then both print:
        """
        5
        8
        """

    Example: A handler that throws stops the rest
      Given this C#:
        """csharp
        Action save = () => Console.WriteLine("disk");
        save += () => throw new Exception("no network");
        save += () => Console.WriteLine("printer");
        try { save(); }
        catch (Exception error) { Console.WriteLine(error.Message); }
        """
      And this TypeScript:
        """ts
        import { Delegate } from '@keelson/language';

        const save = Delegate.combine(
          () => console.log('disk'),
          () => { throw new Error('no network'); },
          () => console.log('printer'),
        );
        try { save(); }
        catch (error) { console.log((error as Error).message); }
        """
      Then both print:
        """
        disk
        no network
        """

    Example: Handlers of different types cannot be combined
      Given this C#:
        """csharp
        Action<string> log = text => { };
        Action<int> count = number => { };
        var both = log + count;
        """
      And this TypeScript:
        """ts
        import { Delegate } from '@keelson/language';

        const log = (text: string) => {};
        const count = (number: number) => {};
        const both = Delegate.combine(log, count);
        """
      Then the C# does not compile:
        """
        CS0019: Operator '+' cannot be applied
        """
      And the TypeScript does not compile:
        """
        TS2769: No overload matches this call.
        """

  Rule: Removing takes out the last occurrence

    Example: One handler, a run of them, and the only one
      Given this C#:
        """csharp
        var trail = "";
        Action a = () => trail += "a", b = () => trail += "b";
        void Show(Action? calls)
        {
            trail = "";
            calls?.Invoke();
            Console.WriteLine(calls is null ? "none" : trail);
        }

        Show(a + b + a - a);
        Show(a + b + b + a - (b + a));
        Show(a + b - (b + a));
        Show(a - a);
        """
      And this TypeScript:
        """ts
        import { Delegate } from '@keelson/language';

        const { combine, remove } = Delegate;
        let trail = '';
        const a = () => (trail += 'a'), b = () => (trail += 'b');
        function show(calls: (() => void) | undefined) {
          trail = '';
          calls?.();
          console.log(calls ? trail : 'none');
        }

        show(remove(combine(a, b, a), a));
        show(remove(combine(a, b, b, a), combine(b, a)));
        show(remove(combine(a, b), combine(b, a)));
        show(remove(a, a));
        """
      Then both print:
        """
        ab
        ab
        ab
        none
        """

    Example: A change during a call counts from the next call
      Given this C#:
        """csharp
        Action? tick = null;
        Action old = () => Console.WriteLine("old");
        Action added = () => Console.WriteLine("added");
        tick += () => tick = tick - old + added;
        tick += old;
        tick();
        tick();
        """
      And this TypeScript:
        """ts
        import { Delegate } from '@keelson/language';

        const { combine, remove } = Delegate;
        const old = () => console.log('old');
        const added = () => console.log('added');
        let tick: () => void = combine(() => {
          tick = combine(remove(tick, old), added);
        }, old);
        tick();
        tick();
        """
      Then both print:
        """
        old
        added
        """

    Example: Trap: each bind makes a different function
      C# compares the object and the method. In TypeScript, keep the function that you added.

      Given this C#:
        """csharp
        var bell = new Bell();
        Action? alarm = bell.Ring;
        alarm -= bell.Ring;
        Console.WriteLine(alarm is null ? "removed" : "still there");

        class Bell { public void Ring() { } }
        """
      And this TypeScript:
        """ts
        import { Delegate } from '@keelson/language';

        const bell = { ring() {} };
        const alarm = Delegate.remove(
          bell.ring.bind(bell),
          bell.ring.bind(bell),
        );
        console.log(alarm ? 'still there' : 'removed');
        """
      Then the C# prints:
        """
        removed
        """
      But the TypeScript prints:
        """
        still there
        """

  Rule: A function is called asynchronously with a promise

    Example: Start it, do something else, then take the result
      Given this C#:
        """csharp
        Func<int, Task<int>> twice = async number =>
        {
            await Task.Delay(1);
            return number * 2;
        };

        var pending = twice(21);
        Console.WriteLine("working");
        Console.WriteLine(await pending);
        """
      And this TypeScript:
        """ts
        import { setTimeout } from 'node:timers/promises';

        const twice = async (number: number) => {
          await setTimeout(1);
          return number * 2;
        };

        const pending = twice(21);
        console.log('working');
        console.log(await pending);
        """
      Then both print:
        """
        working
        42
        """

    Example: On another thread, the function comes from a module
      A worker shares no variables, so it cannot be sent a lambda. [The pool](../threading/pool.feature) also has polling and callbacks,
      in place of `BeginInvoke` and `EndInvoke`.

      Given this C#, in "Work.cs":
        """csharp
        static class Work
        {
            public static int Twice(int number) => number * 2;
        }
        """
      And this TypeScript, in "work.ts":
        """ts
        export function twice(number: number) {
          return number * 2;
        }
        """
      And this C#:
        """csharp
        Console.WriteLine(await Task.Run(() => Work.Twice(21)));
        """
      And this TypeScript:
        """ts
        import { ThreadPool } from '@keelson/threading';

        await using pool = new ThreadPool<
          typeof import('./work.js')
        >(new URL('./work.js', import.meta.url));
        console.log(await pool.run('twice', 21));
        """
      Then both print:
        """
        42
        """

    Example: BeginInvoke has gone from .NET too
      Given this C#:
        """csharp
        Func<int, int> twice = number => number * 2;
        var call = twice.BeginInvoke(21, null, null);
        Console.WriteLine(twice.EndInvoke(call));
        """
      And this TypeScript:
        """ts
        const twice = (number: number) => number * 2;
        const call = Promise.resolve(21).then(twice);
        console.log(await call);
        """
      Then the C# fails as it runs:
        """
        PlatformNotSupportedException
        """
      But the TypeScript prints:
        """
        42
        """

    Example: Trap: a failure that nobody awaits ends the process
      .NET ignores a task that failed unobserved. In Node, await every promise or give it a `catch`.

      Given this C#:
        """csharp
        async Task Send()
        {
            await Task.Yield();
            throw new Exception("no network");
        }

        _ = Send();
        await Task.Delay(20);
        Console.WriteLine("carried on");
        """
      And this TypeScript:
        """ts
        import { setTimeout } from 'node:timers/promises';

        async function send() {
          throw new Error('no network');
        }

        void send();
        await setTimeout(20);
        console.log('carried on');
        """
      Then the C# prints:
        """
        carried on
        """
      But the TypeScript fails as it runs:
        """
        Error: no network
        """
