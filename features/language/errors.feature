@csharp @side-by-side
Feature: using, exceptions and finally

  Rule: using disposes in reverse order, whatever happens

    Example: After an exception
      Given this C#:
        """csharp
        try
        {
            using var file = new Resource("file");
            using var socket = new Resource("socket");
            throw new Exception("failed");
        }
        catch (Exception error) { Console.WriteLine(error.Message); }

        class Resource(string name) : IDisposable
        {
            public void Dispose() =>
                Console.WriteLine($"closed {name}");
        }
        """
      And this TypeScript:
        """ts
        class Resource implements Disposable {
          constructor(private name: string) {}
          [Symbol.dispose]() {
            console.log(`closed ${this.name}`);
          }
        }

        try {
          using file = new Resource('file');
          using socket = new Resource('socket');
          throw new Error('failed');
        } catch (error) { console.log((error as Error).message); }
        """
      Then both print:
        """
        closed socket
        closed file
        failed
        """

    Example: await using waits for the disposal
      Given this C#:
        """csharp
        {
            await using var log = new Log();
        }
        Console.WriteLine("after");

        class Log : IAsyncDisposable
        {
            public async ValueTask DisposeAsync()
            {
                await Task.Delay(1);
                Console.WriteLine("flushed");
            }
        }
        """
      And this TypeScript:
        """ts
        import { setTimeout } from 'node:timers/promises';

        class Log implements AsyncDisposable {
          async [Symbol.asyncDispose]() {
            await setTimeout(1);
            console.log('flushed');
          }
        }

        {
          await using log = new Log();
        }
        console.log('after');
        """
      Then both print:
        """
        flushed
        after
        """

    Example: Only what is disposable can be used
      Given this C#:
        """csharp
        using var name = "Ada";
        """
      And this TypeScript:
        """ts
        using name = 'Ada';
        """
      Then the C# does not compile:
        """
        CS1674: 'string': type used in a using statement must
          implement 'System.IDisposable'
        """
      And the TypeScript does not compile:
        """
        TS2850: …must be either an object with a
          '[Symbol.dispose]()' method
        """

    Example: Trap: when disposal fails too, both errors are kept
      C# loses the first. TypeScript throws a `SuppressedError` that holds both, so a test for either one's class fails.

      Given this C#:
        """csharp
        try
        {
            using var file = new Faulty();
            throw new Exception("cannot write");
        }
        catch (Exception error) { Console.WriteLine(error.Message); }

        class Faulty : IDisposable
        {
            public void Dispose() => throw new("cannot close");
        }
        """
      And this TypeScript:
        """ts
        try {
          using file = {
            [Symbol.dispose]() { throw new Error('cannot close'); },
          };
          throw new Error('cannot write');
        } catch (thrown) {
          const { name, error, suppressed } =
            thrown as SuppressedError;
          console.log(name);
          console.log(`${error.message}, ${suppressed.message}`);
        }
        """
      Then the C# prints:
        """
        cannot close
        """
      But the TypeScript prints:
        """
        SuppressedError
        cannot close, cannot write
        """

  Rule: One catch takes everything, so rethrow what is not yours

    Example: Catching by type, with a filter and an inner error
      Given this C#:
        """csharp
        try
        {
            throw new Refused(402, new Exception("card expired"));
        }
        catch (Refused error) when (error.Code == 402)
        {
            Console.WriteLine(error.InnerException!.Message);
        }

        class Refused(int code, Exception inner)
            : Exception("refused", inner)
        {
            public int Code => code;
        }
        """
      And this TypeScript:
        """ts
        class Refused extends Error {
          constructor(readonly code: number, cause: Error) {
            super('refused', { cause });
          }
        }

        try {
          throw new Refused(402, new Error('card expired'));
        } catch (error) {
          if (!(error instanceof Refused && error.code === 402))
            throw error;
          console.log((error.cause as Error).message);
        }
        """
      Then both print:
        """
        card expired
        """

    Example: Trap: anything can be thrown
      That is why a caught value is `unknown`.

      Given this C#:
        """csharp
        throw "oops";
        """
      And this TypeScript:
        """ts
        try {
          throw 'oops';
        } catch (error) {
          console.log((error as Error).message);
        }
        """
      Then the C# does not compile:
        """
        CS0029: Cannot implicitly convert type 'string' to
          'System.Exception'
        """
      But the TypeScript prints:
        """
        undefined
        """

  Rule: finally runs on every way out

    Example: After the result has been worked out
      Given this C#:
        """csharp
        int Count()
        {
            var count = 1;
            try { return count; }
            finally { Console.WriteLine($"finally {++count}"); }
        }

        Console.WriteLine(Count());
        """
      And this TypeScript:
        """ts
        function count() {
          let count = 1;
          try { return count; }
          finally { console.log(`finally ${++count}`); }
        }

        console.log(count());
        """
      Then both print:
        """
        finally 2
        1
        """

    Example: Trap: a return in finally swallows the error
      Given this C#:
        """csharp
        string Save()
        {
            try { throw new Exception("disk full"); }
            finally { return "saved"; }
        }
        """
      And this TypeScript:
        """ts
        function save() {
          try { throw new Error('disk full'); }
          finally { return 'saved'; }
        }

        console.log(save());
        """
      Then the C# does not compile:
        """
        CS0157: Control cannot leave the body of a finally clause
        """
      But the TypeScript prints:
        """
        saved
        """
