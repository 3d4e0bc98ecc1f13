Feature: Ending and awaiting a subscription
  A handler that is never removed keeps its object alive. A subscription can end by itself, with a block or with a signal.

  Background:
    Given `ticked` is `createEvent()`
    And `heard` is `[]`
    And `hear` is `(value) => heard.push(value)`
    And `controller` is `new AbortController()`

  Rule: A subscription ends once, and alone

    Example: At the end of a block
      Given this TypeScript:
        """ts
        import { createEvent } from '@keelson/language';

        const { event: ticked, raise } = createEvent<number>();
        {
          using subscription = ticked.subscribe(console.log);
          raise(1);
        }
        raise(2);
        """
      Then the TypeScript prints:
        """
        1
        """

    Example: When its signal aborts
      When I run this:
        """js
        ticked.event.subscribe(hear, { signal: controller.signal });
        ticked.raise(1);
        controller.abort();
        ticked.event.subscribe(hear, { signal: controller.signal });
        ticked.raise(2);
        """
      Then `heard` gives `[1]`
      And `ticked.hasHandlers` gives `false`

    Example: One handler, subscribed twice
      When I run this:
        """js
        const first = ticked.event.subscribe(hear, { signal: controller.signal });
        ticked.event.subscribe(hear);
        ticked.raise(1);
        first.unsubscribe();
        first.unsubscribe();
        ticked.raise(2);
        """
      Then `heard` gives `[1, 1, 2]`
      And `getEventListeners(controller.signal, 'abort')` gives `[]`

    Example: The owner clears 100,000 at once
      When I run this:
        """js
        for (let count = 0; count < 100_000; count++) ticked.event.subscribe(hear);
        ticked.raise(1);
        ticked.clear();
        ticked.raise(2);
        """
      Then `heard.length` gives `100_000`
      And `ticked.hasHandlers` gives `false`

  Rule: next() waits for one raise, and leaves no handler behind

    Example: It gives the arguments
      When I run this:
        """js
        const next = ticked.event.next({ signal: controller.signal });
        ticked.raise(1);
        ticked.raise(2);
        return next;
        """
      Then the result is 1
      And `[ticked.hasHandlers, getEventListeners(controller.signal, 'abort')]` gives `[false, []]`

    Example: It gives up with its signal
      Given `signal` aborts after 1 ms
      When I await `ticked.event.next({ signal })`
      Then it fails, saying `The user gave up.`
      When I await `ticked.event.next({ signal })`
      Then it fails, saying `The user gave up.`
      And `ticked.hasHandlers` gives `false`

    Example: It does not wait for ever on an event that was cleared
      When I await `Promise.all([ticked.event.next(), ticked.clear()])`
      Then it fails with "event-cleared", saying `The owner cleared this event while next() was waiting`
