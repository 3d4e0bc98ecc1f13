import { kindOf, QueryError } from './errors.js';
import type { EqualityComparer, Position } from './types.js';

export function refuse(operator: string, needs: string, given: unknown): QueryError {
  const shown = typeof given === 'number' ? given : kindOf(given);
  return new QueryError('invalid-argument', `${operator} needs ${needs}, but was given ${shown}.`);
}

export function functions(operator: string, ...callbacks: unknown[]): void {
  for (const callback of callbacks)
    if (typeof callback !== 'function') throw refuse(operator, 'a function', callback);
}

export function optionalFunctions(operator: string, ...callbacks: unknown[]): void {
  for (const callback of callbacks) if (callback !== undefined) functions(operator, callback);
}

/** Infinity counts as one, to mean "all". */
export function integer(operator: string, value: number, least = -Infinity): number {
  if (typeof value !== 'number' || Math.floor(value) !== value)
    throw refuse(operator, 'a whole number', value);
  if (value >= least) return value;
  throw new QueryError('out-of-range', `${operator} needs ${least} or more, but was given ${value}.`);
}

/** Gives a position's distance, and whether it is from the end. */
export function position(operator: string, at: Position, least = 0): [distance: number, isFromEnd: boolean] {
  return typeof at === 'object' && at
    ? [integer(operator, at.fromEnd, 0), true]
    : [integer(operator, at, least), false];
}

export function equality<Key>(operator: string, comparer: unknown): EqualityComparer<Key> | undefined {
  const { equals, hash } = Object(comparer) as { equals?: unknown; hash?: unknown };
  if (comparer === undefined || (typeof equals === 'function' && typeof hash === 'function'))
    return comparer as EqualityComparer<Key> | undefined;
  throw refuse(operator, 'a comparer with equals and hash', comparer);
}

type Selector = ((...args: never[]) => unknown) | undefined;

/** Parts optional selectors from the comparer that may follow any number of them. */
export function selectorsAndComparer<Selectors extends Selector[]>(
  operator: string,
  args: readonly unknown[],
): [Selectors, EqualityComparer<unknown> | undefined] {
  const count = args.findIndex((each) => each !== undefined && typeof each !== 'function');
  const selectors = (count < 0 ? args : args.slice(0, count)) as Selectors;
  return [selectors, equality(operator, args[count])];
}

/** C# tells a result selector from an element selector by its parameters, which TypeScript cannot. */
export function elementSelector(selector: Selector): void {
  if (selector && selector.length > 1)
    throw new QueryError(
      'invalid-argument',
      'The second argument of groupBy takes one element. For a result, write groupBy(key, undefined, result).',
    );
}

/** The arguments of an …OrDefault operator: a predicate, a default, both or neither. */
export function predicateAndDefault<Predicate>(
  operator: string,
  args: unknown[],
): [Predicate | undefined, unknown] {
  if (args.length < 2 && typeof args[0] !== 'function') return [undefined, args[0]];
  optionalFunctions(operator, args[0]);
  return [args[0] as Predicate, args[1]];
}

export function typeTest(operator: string, type: unknown): (item: unknown) => boolean {
  if (type === Object) return (item) => item !== null && item !== undefined;
  // Boxed as in C#, so that `String` finds strings.
  if (typeof type === 'function')
    return (item) => item !== null && item !== undefined && Object(item) instanceof type;
  if (typeof type === 'string' && /^(string|number|bigint|boolean|symbol|function|object)$/.test(type))
    return (item) => item !== null && typeof item === type;
  throw refuse(operator, "a class or a name such as 'string'", type);
}

export function caster(type: unknown): (item: unknown, index: number) => unknown {
  const test = typeTest('cast', type);
  return (item, index) => {
    if (test(item)) return item;
    throw new QueryError(
      'wrong-type',
      `cast met ${kindOf(item)} at index ${index}. Use ofType to leave it out.`,
    );
  };
}
