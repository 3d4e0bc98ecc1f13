import { sourceStage } from './answers.js';
import { integer, refuse } from './arguments.js';
import { QueryError } from './errors.js';
import { nothing } from './operators/slicing.js';
import { Query } from './query.js';
import { deferred } from './stage.js';

/**
 * Starts a query. A function, such as a generator function, is called anew for each run. A generator object or
 * other iterator can be run only once.
 */
export function from<Item>(source: Iterable<Item> | (() => Iterable<Item>)): Query<Item> {
  return new Query(sourceStage('from', source));
}

export function empty<Item = never>(): Query<Item> {
  return new Query<Item>(nothing);
}

function counted<Item>(count: number, itemAt: (index: number) => Item): Query<Item> {
  return new Query(
    deferred(
      function* () {
        for (let index = 0; index < count; index++) yield itemAt(index);
      },
      {
        each(sink) {
          for (let index = 0; index < count; index++) if (sink(itemAt(index)) === true) return true;
          return false;
        },
        size: () => (count < Infinity ? count : undefined),
      },
    ),
  );
}

/** `count` whole numbers from `start`. The second argument is not an end. */
export function range(start: number, count: number): Query<number> {
  if (!Number.isSafeInteger(start)) throw refuse('range', 'a whole number', start);
  if (integer('range', count, 0) < Infinity && count - 1 > Number.MAX_SAFE_INTEGER - start)
    throw new QueryError(
      'out-of-range',
      'range would pass the largest exact number. Use sequence with bigints.',
    );
  return counted(count, (index) => start + index);
}

export function repeat<Item>(item: Item, count: number): Query<Item> {
  return counted(integer('repeat', count, 0), () => item);
}

function requireNumbers(operator: string, ...values: unknown[]): void {
  const type = typeof values[0] === 'bigint' ? 'bigint' : 'number';
  for (const value of values) {
    if (typeof value !== type) throw refuse(operator, 'all numbers or all bigints', value);
    if (value !== value) throw new QueryError('out-of-range', `${operator} was given NaN. Give numbers.`);
  }
}

/** Adds `step` again and again, as .NET does, so a fraction's rounding builds up. */
export function infiniteSequence(start: number, step: number): Query<number>;
export function infiniteSequence(start: bigint, step: bigint): Query<bigint>;
export function infiniteSequence(start: number | bigint, step: number | bigint): Query<number | bigint> {
  requireNumbers('infiniteSequence', start, step);
  return from(function* () {
    for (let value = start as number; ; value += step as number) yield value;
  });
}

/** From `start` to `end`, both included, by `step`. */
export function sequence(start: number, end: number, step: number): Query<number>;
export function sequence(start: bigint, end: bigint, step: bigint): Query<bigint>;
export function sequence(
  start: number | bigint,
  end: number | bigint,
  step: number | bigint,
): Query<number | bigint> {
  requireNumbers('sequence', start, end, step);
  const isBefore = (a: typeof start, b: typeof start): boolean => (step > 0 ? a < b : step < 0 && a > b);
  if (start !== end && !isBefore(start, end))
    throw new QueryError(
      'out-of-range',
      `sequence cannot get from ${start} to ${end} by ${step}. Change the step.`,
    );
  return from(function* () {
    for (let value = start as number; !isBefore(end, value);) {
      yield value;
      const next = value + (step as number);
      // A step may be too small to change a large number.
      if (!isBefore(value, next)) return;
      value = next;
    }
  });
}
