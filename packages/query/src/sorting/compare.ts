import { refuse } from '../arguments.js';
import { kindOf, QueryError } from '../errors.js';
import type { Comparer } from '../types.js';

export type Compare = (a: unknown, b: unknown) => number;

export function isNull(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

function isNumeric(value: unknown): value is number {
  return typeof value === 'number' || typeof value === 'bigint';
}

/** Null and undefined first, then NaN, as in .NET. Strings go by UTF-16 code unit, and arrays part by part. */
export function compareValues(a: unknown, b: unknown): number {
  if (typeof a === 'string' && typeof b === 'string') return a === b ? 0 : a < b ? -1 : 1;
  if (isNumeric(a) && isNumeric(b)) return a < b ? -1 : a > b ? 1 : Number(a === a) - Number(b === b);
  if (isNull(a) || isNull(b)) return Number(isNull(b)) - Number(isNull(a));
  if ((a instanceof Date && b instanceof Date) || (typeof a === 'boolean' && typeof b === 'boolean'))
    return compareValues(Number(a), Number(b));
  if (Array.isArray(a) && Array.isArray(b)) {
    for (let index = 0; index < a.length && index < b.length; index++) {
      const order = compareValues(a[index], b[index]);
      if (order !== 0) return order;
    }
    return a.length - b.length;
  }
  throw new QueryError(
    'not-comparable',
    `There is no order between ${kindOf(a)} and ${kindOf(b)}. Select keys of one sortable type, or give a comparer.`,
  );
}

export function comparing<Key>(operator: string, comparer: Comparer<Key> | undefined): Compare {
  if (comparer === undefined || typeof comparer === 'function') return (comparer as Compare) ?? compareValues;
  if (typeof comparer?.compare !== 'function')
    throw refuse(operator, 'a compare function or a collator', comparer);
  // A collator would sort null as the word "null".
  return (a, b) => (isNull(a) || isNull(b) ? compareValues(a, b) : comparer.compare(a as never, b as never));
}
