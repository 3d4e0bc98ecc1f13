import { kindOf, QueryError } from '../errors.js';
import { mapOf, setOf } from '../keys/collections.js';
import { KeyIndex } from '../keys/key-index.js';
import { compareValues, isNull, type Compare } from '../sorting/compare.js';
import type { Sink } from '../stage.js';
import type { EqualityComparer } from '../types.js';
import { Tail } from './tail.js';

/** Reduces elements to one answer. It does not mind whether they come at once or in time, so both queries use it. */
export interface Fold<Item, Result> {
  readonly step: Sink<Item>;
  readonly result: () => Result;
}

/** What to do when there is no element. */
export type Otherwise = () => unknown;

export function noElements(operator: string, isFiltered?: unknown): () => never {
  return () => {
    const remedy = /^(first|last|single)$/.test(operator) ? `${operator}OrDefault` : 'defaultIfEmpty';
    throw new QueryError(
      'no-elements',
      `${operator} found no ${isFiltered ? 'matching ' : ''}element. Use ${remedy} if there may be none.`,
    );
  };
}

export function noSuchPosition(): never {
  throw new QueryError(
    'out-of-range',
    'elementAt found no element there. Use elementAtOrDefault if there may be none.',
  );
}

/** `operator` is the name to complain by. */
export function pickOne<Item>(operator: string, otherwise: Otherwise): Fold<Item, Item> {
  const [isFirst, isSingle] = [operator.startsWith('first'), operator.startsWith('single')];
  let picked: Item;
  let isFound = false;
  return {
    step(item) {
      if (isFound && isSingle)
        throw new QueryError(
          'more-than-one',
          `${operator} found more than one element. Use first or last to take one.`,
        );
      picked = item;
      isFound = true;
      return isFirst;
    },
    result: () => (isFound ? picked : (otherwise() as Item)),
  };
}

export function elementAt<Item>(
  [distance, isFromEnd]: [number, boolean],
  otherwise: Otherwise,
): Fold<Item, Item> {
  const tail = new Tail<Item>(isFromEnd ? distance : 1);
  const needed = isFromEnd ? distance : distance + 1;
  let seen = 0;
  return {
    step: (item) => (tail.push(item), ++seen === needed && !isFromEnd),
    result: () => (needed > 0 && seen >= needed ? tail.toArray()[0] : otherwise()) as Item,
  };
}

export function count(most = Infinity): Fold<unknown, number> {
  let seen = 0;
  return { step: () => ++seen === most, result: () => seen };
}

/** Zero for null and undefined. Anything else but a number would turn the sum into text or NaN. */
export function notNumber(operator: string, value: unknown): 0 {
  if (isNull(value)) return 0;
  throw new QueryError('wrong-type', `${operator} met ${kindOf(value)}. Select numbers, or use aggregate.`);
}

/** A field holds a fraction in place, where a closure's variable would box each one. */
class Total {
  value = 0;
}

export function sum(): Fold<unknown, number> {
  const total = new Total();
  return {
    step: (value) => void (total.value += typeof value === 'number' ? value : notNumber('sum', value)),
    result: () => total.value,
  };
}

export function average(): Fold<unknown, number | null> {
  const total = new Total();
  let [seen, numbers] = [0, 0];
  return {
    step(value) {
      seen++;
      if (typeof value !== 'number') return void notNumber('average', value);
      total.value += value;
      numbers++;
    },
    result: () => (numbers > 0 ? total.value / numbers : seen > 0 ? null : noElements('average')()),
  };
}

/** The first element with the least or greatest key. Null keys are passed over, unless there are no others. */
export function extreme<Item>(
  operator: string,
  keyOf: (item: Item) => unknown,
  compare: Compare,
): Fold<Item, Item> {
  const direction = operator.startsWith('min') ? 1 : -1;
  let best: Item;
  let bestKey: unknown;
  let isFound = false;
  return {
    step(item) {
      const key = keyOf(item);
      if (isFound && (isNull(key) || (!isNull(bestKey) && !(direction * compare(key, bestKey) < 0)))) return;
      best = item;
      bestKey = key;
      isFound = true;
      // Nothing is less than NaN, so .NET's Min stops there.
      return key !== key && operator === 'min' && compare === compareValues;
    },
    result: () => (isFound ? best : noElements(operator)()),
  };
}

export function dictionary<Key, Value>(
  comparer?: EqualityComparer<Key>,
): Fold<readonly [Key, Value], Map<Key, Value>> {
  const index = new KeyIndex(comparer);
  const values: Value[] = [];
  return {
    step(entry) {
      if (!Array.isArray(entry))
        throw new QueryError(
          'wrong-type',
          `toDictionary met ${kindOf(entry)}. Give it pairs, or a key selector.`,
        );
      const [key, value] = entry as readonly [Key, Value];
      if (isNull(key))
        throw new QueryError(
          'invalid-argument',
          `toDictionary met a ${key} key at index ${values.length}. Filter it out.`,
        );
      const number = index.add(key);
      if (number < values.length)
        throw new QueryError(
          'duplicate-key',
          `toDictionary met one key at indexes ${number} and ${values.length}. Use toLookup to keep both.`,
        );
      values.push(value);
    },
    result: () => mapOf(index, values, comparer),
  };
}

export function keyIndex<Key>(comparer?: EqualityComparer<Key>): Fold<Key, KeyIndex<Key>> {
  const index = new KeyIndex(comparer);
  return { step: (key) => void index.add(key), result: () => index };
}

export function hashSet<Key>(comparer?: EqualityComparer<Key>): Fold<Key, Set<Key>> {
  const { step, result } = keyIndex(comparer);
  return { step, result: () => setOf(result(), comparer) };
}
