import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import { from, range } from '@keelson/query';
import { fromAsync } from '@keelson/query/async';
import fc from 'fast-check';

const seeded = { seed: 20121023, numRuns: 200 };
const long = (item) => fc.array(item, { maxLength: 400, size: 'max' });

test('full and partial sorts agree with Array.sort, on every kind of key', () => {
  const kinds = [(n) => n, (n) => n / 3, (n) => `${n}`, (n) => BigInt(n), (n) => new Date(n)];
  const rows = long(fc.tuple(fc.nat(20), fc.nat(1000), fc.nat()));
  const compare = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
  fc.assert(
    fc.property(rows, fc.constantFrom(...kinds), fc.nat(12), fc.nat(12), (items, key, skip, take) => {
      const expected = items.toSorted(
        (a, b) => compare(key(b[0]), key(a[0])) || compare(key(a[1]), key(b[1])),
      );
      const query = from(items)
        .orderByDescending((row) => key(row[0]))
        .thenBy((row) => key(row[1]));
      assert.deepEqual(query.toArray(), expected);
      assert.deepEqual(query.skip(skip).take(take).toArray(), expected.slice(skip, skip + take));
      assert.equal(query.elementAtOrDefault(skip), expected[skip]);
    }),
    seeded,
  );
});

test('the last ten of rows that are already in order are found, ties and all', () => {
  const rows = range(0, 20_000).toArray();
  const latest = from(rows).orderByDescending((n) => n >> 2);
  assert.deepEqual(latest.take(10).toArray(), rows.toSorted((a, b) => (b >> 2) - (a >> 2)).slice(0, 10));
});

test('simple keys are told apart as a Set tells them, however they are stored', () => {
  const key = fc.oneof(
    fc.nat(3000),
    fc.integer(),
    fc.double(),
    fc.constantFrom('1', '__proto__', '', 1n, null, true),
  );
  fc.assert(
    fc.property(long(key), (keys) => {
      const twice = [...keys, ...keys].map((each) => (each === 0 ? 0 : each));
      assert.deepEqual(from(twice).distinct().toArray(), [...new Set(twice)]);
    }),
    seeded,
  );
  const words = range(0, 10_000).select(String);
  assert.deepEqual(words.concat(words).distinct().toArray(), [...words]);
});

test('tuples and records are equal exactly when they are deeply equal', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(1, 1.5, '1', null, undefined, NaN),
      fc.nat(1).map((time) => new Date(time)),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom('a', 'b'), tie('value'), { noNullPrototype: true }),
    ),
  }));
  fc.assert(
    fc.property(fc.array(value, { maxLength: 40, size: 'max' }), (values) => {
      const expected = values.filter(
        (each, at) => values.findIndex((other) => isDeepStrictEqual(each, other)) === at,
      );
      assert.deepEqual(from(values).distinct().toArray(), expected);
    }),
    seeded,
  );
});

test('an async query has every operator, apart from the count that it cannot know', () => {
  const names = (query) =>
    query === Object.prototype
      ? []
      : [...Object.getOwnPropertyNames(query), ...names(Object.getPrototypeOf(query))];
  const missing = from(names(from([]).order())).except(names(fromAsync([]).order()));
  assert.deepEqual([...missing], ['tryGetNonEnumeratedCount']);
});
