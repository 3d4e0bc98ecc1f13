Feature: Misusing delegates, events and scopes
  A mistake is a compile error where the types can see it. Otherwise it is a `LanguageError` with a code.

  Example: A scope's events and data are typed
    Given this TypeScript:
      """ts
      import { createScope } from '@keelson/language';

      const page = createScope<{ saved: string }, { user: string }>({ user: 'Ada' });
      page.emit('svaed', 'draft');
      page.broadcast('saved', 42);
      page.child('isolated', { price: 3 }).data.user;
      """
    Then the TypeScript does not compile:
      """
      TS2345: Argument of type '"svaed"' is not assignable to parameter of type '"saved"'.
      TS2345: Argument of type 'number' is not assignable to parameter of type 'string'.
      TS2339: Property 'user' does not exist on type '{ price: number; }'.
      """

  Scenario Outline: <call>
    Given `ticked` is `createEvent().event`
    And `page` is `createScope()`
    And `signal` is `new AbortController().signal`
    When I await `<call>`
    Then it fails with "<code>", saying `<message>`

    Examples:
      | call                                                            | code             | message                                                  |
      | Delegate.combine(() => 1, 2)                                    | invalid-argument | Delegate.combine needs a function, but was given number. |
      | ticked.subscribe(undefined)                                     | invalid-argument | Pass the handler without calling it.                     |
      | ticked.subscribe(() => {}, signal)                              | invalid-argument | Write { signal: controller.signal }.                     |
      | ticked.subscribe(() => {}, { once: true })                      | invalid-argument | The only option of subscribe is an AbortSignal.          |
      | ticked.next({ signal: new AbortController() })                  | invalid-argument | The only option of next is an AbortSignal.               |
      | createScope('Ada')                                              | invalid-argument | needs an object as its data, but was given string.       |
      | page.child({ user: 'Ada' })                                     | invalid-argument | Write child('inherited', data)                           |
      | page.child('shared', { user: 'Ada' })                           | invalid-argument | or child('shared').                                      |
      | page.on(() => {})                                               | invalid-argument | on needs an event's name, but was given function.        |
      | (page.on('a', (_, event) => event.stop()), page.broadcast('a')) | cannot-stop      | A broadcast cannot be stopped.                           |
      | (page.destroy(), page.emit('saved'))                            | scope-destroyed  | emit("saved") was called on a scope that was destroyed.  |
      | (page.destroy(), page.child())                                  | scope-destroyed  | End such work with the scope's signal                    |

  Example: An outsider cannot replace the way to subscribe
    When I await `createEvent().event.subscribe = () => {}`
    Then it fails, saying `Cannot assign to read only property 'subscribe'`
