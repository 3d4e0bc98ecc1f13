import assert from 'node:assert/strict';
import { Then } from '@cucumber/cucumber';
import { calendars, joinCalendars } from '@keelson/trade-dates';
import fc from 'fast-check';
import { python } from '../support/python.js';
import type { KeelsonWorld } from '../support/world.js';

const iso = (year: number, month: number, day: number) =>
  new Date(Date.UTC(year, month, day)).toISOString().slice(0, 10);

// Half the days are within a few of a month's end, where the conventions differ.
const day = fc.noBias(
  fc
    .tuple(
      fc.integer({ min: 2012, max: 2087 }),
      fc.nat(11),
      fc.oneof(fc.integer({ min: 1, max: 31 }), fc.integer({ min: -3, max: 3 })),
    )
    .map((parts) => iso(...parts)),
);
const convention = fc.constantFrom(
  'following',
  'modifiedFollowing',
  'preceding',
  'modifiedPreceding',
  'unadjusted',
);
const tenor = fc
  .tuple(fc.integer({ min: -10, max: 10 }), fc.constantFrom('D', 'W', 'M', 'M', 'Y'))
  .map((parts) => parts.join(''));

const argumentsOf = {
  isBusinessDay: fc.tuple(day),
  addBusinessDays: fc.tuple(
    day,
    fc.oneof(fc.integer({ min: -3, max: 3 }), fc.integer({ min: -2500, max: 2500 })),
  ),
  businessDaysBetween: fc.tuple(day, day),
  adjust: fc.tuple(day, convention),
  addTenor: fc.tuple(day, tenor, fc.record({ convention, endOfMonth: fc.boolean() })),
};

async function compare(world: KeelsonWorld, questions) {
  world.write('questions.json', JSON.stringify(questions));
  const theirs = JSON.parse(await python(world, 'quantlib/answer.py', 'questions.json'));
  for (const [index, question] of questions.entries()) {
    const calendar = joinCalendars(...question.calendars.map((name) => calendars[name]));
    const ours = calendar[question.operation](...question.arguments);
    const answer = Array.isArray(ours) ? ours.map(({ date }) => date) : ours;
    assert.deepEqual({ question, answer }, { question, answer: theirs[index] });
  }
}

Then(
  'QuantLib gives the same answers to {int} random questions of {word}',
  function (this: KeelsonWorld, numRuns: number, operation: string) {
    const question = fc.record({
      calendars: fc.subarray(Object.keys(calendars), { minLength: 1, maxLength: 3 }),
      operation: fc.constant(operation),
      arguments: argumentsOf[operation],
    });
    return compare(this, fc.sample(question, { numRuns, seed: 20121023 }));
  },
);

Then(
  'QuantLib lists the same holidays for {word} from {date} to {date}',
  function (this: KeelsonWorld, name, from, to) {
    return compare(this, [{ calendars: [name], operation: 'holidays', arguments: [from, to] }]);
  },
);
