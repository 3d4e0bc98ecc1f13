Feature: A tree of scopes
  The parts of a screen or a job can talk without knowing each other, as AngularJS's scopes do. `emit` travels up,
  `broadcast` travels down, and `on` listens.

  Background:
    Given `page` is `createScope({ user: 'Ada', basket: { items: 0 } })`
    And `list` is `page.child()`
    And `footer` is `page.child('shared')`
    And `row` is `list.child('isolated', { price: 3 })`
    And `heard` is `[]`
    And I run this:
      """js
      for (const [name, scope] of Object.entries({ page, list, footer, row }))
        scope.on('changed', () => heard.push(name));
      """

  Rule: An emit goes up and a broadcast goes down, each from the scope itself

    Scenario Outline: <call>
      When I await `<call>`
      Then `heard` gives `<listeners>`

      Examples:
        | call                          | listeners                         |
        | row.emit('changed')           | ['row', 'list', 'page']           |
        | footer.emit('changed')        | ['footer', 'page']                |
        | page.broadcast('changed')     | ['page', 'list', 'row', 'footer'] |
        | list.broadcast('changed')     | ['list', 'row']                   |
        | page.broadcast('constructor') | []                                |

    Example: A listener gets the arguments, and where they came from
      When I run this:
        """js
        page.on('bought', (count, { source, direction }) => heard.push(count * source.data.price, direction));
        return row.emit('bought', 2);
        """
      Then `heard` gives `[6, 'up']`
      And the result is true

    Example: A stopped emit is heard by the rest of that scope, and no higher
      When I run this:
        """js
        list.on('changed', (_, event) => event.stop());
        list.on('changed', () => heard.push('list again'));
        return row.emit('changed');
        """
      Then `heard` gives `['row', 'list', 'list again']`
      And the result is false

    Example: A listener's error reaches the sender, and ends the event
      When I run this:
        """js
        list.on('changed', () => { throw new Error('The list is broken.'); });
        page.broadcast('changed');
        """
      Then it fails, saying `The list is broken.`
      And `heard` gives `['page', 'list']`

    Example: A listener is a subscription like any other
      When I run this:
        """js
        page.on('saved', () => heard.push('unsubscribed')).unsubscribe();
        page.on('saved', () => heard.push('aborted'), { signal: AbortSignal.abort() });
        page.on('saved', () => heard.push('kept'));
        page.emit('saved');
        """
      Then `heard` gives `['kept']`

  Rule: A child's data is shared, inherited or isolated

    Scenario Outline: After <change>
      When I await `<change>`
      Then `[page, footer, list, row].map(({ data }) => data.user)` gives `<page, shared, inherited, isolated>`

      Examples:
        | change                   | page, shared, inherited, isolated |
        | page.data.user = 'Bob'   | ['Bob', 'Bob', 'Bob', undefined]  |
        | footer.data.user = 'Bob' | ['Bob', 'Bob', 'Bob', undefined]  |
        | list.data.user = 'Bob'   | ['Ada', 'Ada', 'Bob', undefined]  |
        | row.data.user = 'Bob'    | ['Ada', 'Ada', 'Ada', 'Bob']      |

    Example: An inherited object is the parent's own, so a change inside it is seen by both
      When I await `list.data.basket.items++`
      Then `page.data.basket` gives `{ items: 1 }`

    Example: Inherited data can start with values of its own, and only those are listed or copied
      Given `cell` is `page.child('inherited', { column: 2 })`
      Then `[cell.data.user, cell.data.column, page.data.column]` gives `['Ada', 2, undefined]`
      And `({ ...cell.data })` gives `({ column: 2 })`

  Rule: Destroying a scope drops its listeners and its children

    Example: The rest of the tree goes on
      When I run this:
        """js
        list.destroy();
        list.destroy();
        page.broadcast('changed');
        """
      Then `heard` gives `['page', 'footer']`
      And `[page, footer, list, row].map(({ signal }) => signal.aborted)` gives `[false, false, true, true]`

    Example: Its signal ends what it listened to elsewhere
      Given `ticked` is `createEvent()`
      When I run this:
        """js
        ticked.event.subscribe(() => {}, { signal: row.signal });
        page.destroy();
        """
      Then `ticked.hasHandlers` gives `false`

    Scenario Outline: In the middle of <call>
      When I run this:
        """js
        <listener>.on('changed', () => list.destroy());
        list.on('changed', () => heard.push('too late'));
        <call>;
        """
      Then `heard` gives `<listeners>`

      Examples:
        | listener | call                      | listeners                  |
        | page     | page.broadcast('changed') | ['page', 'footer']         |
        | list     | page.broadcast('changed') | ['page', 'list', 'footer'] |
        | row      | row.emit('changed')       | ['row', 'page']            |

    Example: Nothing keeps what a destroyed scope held
      Given this TypeScript:
        """ts
        import { setTimeout } from 'node:timers/promises';
        import { setFlagsFromString } from 'node:v8';
        import { runInNewContext } from 'node:vm';
        import { createScope } from '@keelson/language';

        const page = createScope();
        function openDialog() {
          using dialog = page.child();
          const listener = () => {};
          dialog.child().on('changed', listener);
          return [new WeakRef(dialog), new WeakRef(listener)];
        }

        const references = openDialog();
        await setTimeout();
        setFlagsFromString('--expose-gc');
        runInNewContext('gc')();
        console.log(references.map((each) => each.deref()), page.signal.aborted);
        """
      Then the TypeScript prints:
        """
        [ undefined, undefined ] false
        """

  Rule: Depth and width are limited only by memory

    Example: A tree 100,000 deep
      When I run this:
        """js
        let leaf = list;
        for (let depth = 0; depth < 100_000; depth++) leaf = leaf.child();
        leaf.on('changed', () => heard.push(`leaf of ${leaf.data.user}`));
        page.data.user = 'Bob';
        leaf.emit('changed');
        list.broadcast('changed');
        page.destroy();
        return leaf.signal.aborted;
        """
      Then `heard` gives `['leaf of Bob', 'list', 'page', 'list', 'row', 'leaf of Bob']`
      And the result is true

    Example: A scope with 200,000 children
      When I run this:
        """js
        for (let count = 0; count < 200_000; count++) row.child('shared');
        row.child().on('changed', () => heard.push('youngest'));
        row.broadcast('changed');
        """
      Then `heard` gives `['row', 'youngest']`
