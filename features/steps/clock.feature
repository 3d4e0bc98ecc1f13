# culture: en-GB
Feature: The scenario's clock
  A scenario sets `clock`, and the steps hand `clock.now` to the code under test.

  Example: It stands still until it is moved
    Given today's date is 23/10/2012
    Then the clock says "2012-10-23T12:00:00.000Z"
    When the clock advances by P1DT30M
    Then the clock says "2012-10-24T12:30:00.000Z"

  Example: A scenario that does not set it has the real time
    Then the clock tells the real time

  Example: Scenarios that run side by side, or one after another, each have their own
    Given the file "features/steps.js":
      """js
      import assert from 'node:assert';
      import { setTimeout } from 'node:timers/promises';
      import { Given } from '@cucumber/cucumber';
      import { clock } from '@keelson/steps';

      Given('it is {word} for a while', async (day) => {
        assert.ok(clock.today() > '2020');
        clock.set(day);
        await setTimeout(100);
        assert.equal(clock.today(), day);
      });
      """
    And the file "features/a.feature":
      """gherkin
      Feature: A
        Scenario Outline: B
          Given it is <day> for a while
          Examples:
            | day        |
            | 2001-01-01 |
            | 2002-02-02 |
            | 2003-03-03 |
            | 2004-04-04 |
      """
    When I run `cucumber-js --parallel 2`
    Then it prints `4 scenarios (4 passed)`
