@csharp @side-by-side
Feature: Events
  Anyone who can see a delegate can call it or replace it. An event lets outsiders only subscribe. Its owner keeps what `createEvent`
  returns, and publishes the `event` in it. [The settings store's events](../settings/events.feature) are these.

  Rule: Outsiders subscribe, and only the owner raises or clears

    Example: Subscribing and unsubscribing
      Given this C#:
        """csharp
        var clock = new Clock();
        Action<int> show = hour => Console.WriteLine(hour);
        clock.Struck += show;
        clock.Strike(1);
        clock.Struck -= show;
        clock.Strike(2);

        class Clock
        {
            public event Action<int>? Struck;
            public void Strike(int hour) => Struck?.Invoke(hour);
        }
        """
      And this TypeScript:
        """ts
        import { createEvent } from '@keelson/language';

        class Clock {
          readonly #struck = createEvent<number>();
          get struck() { return this.#struck.event; }
          strike(hour: number) { this.#struck.raise(hour); }
        }

        const clock = new Clock();
        const shown = clock.struck.subscribe(console.log);
        clock.strike(1);
        shown.unsubscribe();
        clock.strike(2);
        """
      Then both print:
        """
        1
        """

    Example: An outsider can call and clear a plain delegate
      Given this C#:
        """csharp
        var clock = new Clock();
        clock.Struck += hour => Console.WriteLine(hour);
        clock.Struck(13);
        clock.Struck = null;

        class Clock { public Action<int>? Struck; }
        """
      And this TypeScript:
        """ts
        class Clock {
          struck?: (hour: number) => void;
        }

        const clock = new Clock();
        clock.struck = (hour) => console.log(hour);
        clock.struck(13);
        clock.struck = undefined;
        """
      Then both print:
        """
        13
        """

    Example: With an event, neither compiles
      Given this C#:
        """csharp
        var clock = new Clock();
        clock.Struck(13);
        clock.Struck = null;

        class Clock { public event Action<int>? Struck; }
        """
      And this TypeScript:
        """ts
        import { createEvent } from '@keelson/language';

        class Clock {
          readonly #struck = createEvent<number>();
          get struck() { return this.#struck.event; }
        }

        const clock = new Clock();
        clock.struck.raise(13);
        clock.struck.clear();
        """
      Then the C# does not compile:
        """
        CS0070: The event 'Clock.Struck' can only appear on the
          left hand side of += or -=
        CS0070: The event 'Clock.Struck' can only appear on the
          left hand side of += or -=
        """
      And the TypeScript does not compile:
        """
        TS2339: Property 'raise' does not exist
        TS2339: Property 'clear' does not exist
        """

    Example: Nor does it work at run time
      Given this C#:
        """csharp
        dynamic clock = new Clock();
        clock.Struck(13);

        public class Clock { public event Action<int>? Struck; }
        """
      And this TypeScript:
        """ts
        import { createEvent } from '@keelson/language';

        const clock: any = { struck: createEvent().event };
        clock.struck.raise(13);
        """
      Then the C# fails as it runs:
        """
        RuntimeBinderException: The event 'Struck' can only
          appear on the left hand side of
        """
      And the TypeScript fails as it runs:
        """
        TypeError: clock.struck.raise is not a function
        """

  Rule: A raise calls the handlers that were subscribed when it began

    Example: One leaves and one joins during a raise
      Given this C#:
        """csharp
        var door = new Door();
        Action second = () => Console.WriteLine("second");
        door.Opened += () =>
        {
            door.Opened -= second;
            door.Opened += () => Console.WriteLine("late");
        };
        door.Opened += second;
        door.Open();
        door.Open();

        class Door
        {
            public event Action? Opened;
            public void Open() => Opened?.Invoke();
        }
        """
      And this TypeScript:
        """ts
        import { createEvent } from '@keelson/language';

        const { event: opened, raise: open } = createEvent();
        opened.subscribe(() => {
          second.unsubscribe();
          opened.subscribe(() => console.log('late'));
        });
        const second = opened.subscribe(() => {
          console.log('second');
        });
        open();
        open();
        """
      Then both print:
        """
        second
        late
        """

    Example: A handler's error reaches the owner, and stops the rest
      Given this C#:
        """csharp
        var door = new Door();
        door.Opened += () => throw new Exception("jammed");
        door.Opened += () => Console.WriteLine("never");
        try { door.Open(); }
        catch (Exception error) { Console.WriteLine(error.Message); }

        class Door
        {
            public event Action? Opened;
            public void Open() => Opened?.Invoke();
        }
        """
      And this TypeScript:
        """ts
        import { createEvent } from '@keelson/language';

        const { event: opened, raise: open } = createEvent();
        opened.subscribe(() => { throw new Error('jammed'); });
        opened.subscribe(() => console.log('never'));
        try { open(); }
        catch (error) { console.log((error as Error).message); }
        """
      Then both print:
        """
        jammed
        """
