Feature: Scoped steps
  One phrase can be bound differently by tag, feature or scenario.

  Background:
    Given the file "features/steps.js":
      """js
      import { scoped } from '@keelson/steps';

      scoped({ feature: 'Signing in' }).When('I sign in', () => console.log('by feature'));
      scoped({ tags: '@web' }).When('I sign in', () => console.log('by @web'));
      scoped({ tags: '@phone and not @old' }).When('I sign in', (table) => console.log('by @phone', table.raw()));
      scoped({ scenario: /^Locked/ }).When('I sign in', () => console.log('by scenario'));
      """

  Rule: The narrowest scope wins: a scenario, then tags, then a feature

    Example: Four scenarios, four bindings
      Given the file "features/a.feature":
        """gherkin
        Feature: Signing in
          Scenario: Plain
            When I sign in
          @web
          Scenario: In a browser
            When I sign in
          @phone
          Scenario: On a phone
            When I sign in
              | 1234 |
          @web
          Scenario: Locked out
            When I sign in
        """
      When I run `cucumber-js --format summary`
      Then it prints `by feature…by @web…by @phone [ [ '1234' ] ]…by scenario…4 scenarios (4 passed)`

    Example: More tags are narrower than fewer, and each binding has its own timeout
      Given the file "features/more.js":
        """js
        import { setTimeout } from 'node:timers/promises';
        import { scoped } from '@keelson/steps';

        scoped({ tags: '@web' }).When('I wait', { timeout: 1 }, () => {});
        scoped({ tags: '@web and @slow' }).When('I wait', () => setTimeout(50));
        """
      And the file "features/a.feature":
        """gherkin
        Feature: Waiting
          @web @slow
          Scenario: Slowly
            When I wait
        """
      When I run `cucumber-js`
      Then it prints `1 scenario (1 passed)`

    Example: A tag without its @ would never match, so it is refused
      When the app calls `scoped({ tags: "@web or phone" })`
      Then it fails with "invalid-scope", saying `The tag "phone" has no @.`

  Rule: A tie, or no match, lists the candidates and their places

    Example: One of each
      Given the file "features/a.feature":
        """gherkin
        Feature: Something else
          @web @phone
          Scenario: Both
            When I sign in
          Scenario: Neither
            When I sign in
        """
      When I run `cucumber-js || true`
      Then it prints `2 bindings of "I sign in" are equally narrow…@web (features/steps.js:4)…@phone and not @old (features/steps.js:5)`
      And it prints `No binding of "I sign in" applies…feature "Signing in" (features/steps.js:3)…scenario /^Locked/ (features/steps.js:6)`
      And it prints `When I sign in # features/steps.js:3`
