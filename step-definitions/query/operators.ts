// Each operator as the random pipelines use it. interop/linq-peer/Operators.cs has the same, line for line.
import { empty, from, infiniteSequence, range, repeat, sequence } from '@keelson/query';

export const mix = (a, b) => (a * 7 + b * 3 + 1) % 23;
const mixAll = (items) => [...items].reduce(mix, 1);
const position = (number) => (number % 2 === 0 ? number / 2 : { fromEnd: (number - 1) / 2 });
const mixed = (q, m) => q.select((x) => (x % 7 === m ? 'text' : x));

type Uses = Record<string, (query: any, step: any) => any>;

export const sources: Uses = {
  from: (_, s) => from(s.input(s.items)),
  empty: () => empty(),
  range: (_, s) => range(s.m, s.n),
  repeat: (_, s) => repeat(s.m, s.n),
  sequence: (_, s) => sequence(s.m, s.list.length, s.n - 1),
  infiniteSequence: (_, s) => infiniteSequence(s.m, s.n + 1).take(9),
};

export const steps: Uses = {
  where: (q, s) => q.where((x, i) => (s.seen(x) + i) % 3 !== 0),
  select: (q, s) => q.select((x, i) => mix(s.seen(x), i)),
  selectMany: (q, s) => q.selectMany((x, i) => s.input(s.list.slice(0, (s.seen(x) + i) % 3))),
  'selectMany result': (q, s) =>
    q.selectMany(
      (x) => s.input(s.list.slice(0, s.seen(x) % 3)),
      (x, y) => mix(x, s.seen(y)),
    ),
  ofType: (q, s) => mixed(q, s.m).ofType('number'),
  cast: (q, s) => mixed(q, s.m).cast('number'),
  index: (q) => q.index().select(([index, x]) => mix(index, x)),
  take: (q, s) => q.take(s.n),
  'take range': (q, s) => q.take({ start: position(s.n + 1), end: position(s.m) }),
  takeLast: (q, s) => q.takeLast(s.n),
  takeWhile: (q, s) => q.takeWhile((x, i) => s.seen(x) + i < 12),
  skip: (q, s) => q.skip(s.n),
  skipLast: (q, s) => q.skipLast(s.n),
  skipWhile: (q, s) => q.skipWhile((x, i) => s.seen(x) + i < 8),
  chunk: (q, s) => q.chunk(s.n).select(mixAll),
  concat: (q, s) => q.concat(s.other),
  append: (q, s) => q.append(s.m),
  prepend: (q, s) => q.prepend(s.m),
  defaultIfEmpty: (q, s) => q.defaultIfEmpty(s.m),
  zip: (q, s) => q.zip(s.other).select(([a, b]) => mix(a, b)),
  'zip result': (q, s) => q.zip(s.other, (a, b) => mix(s.seen(a), b)),
  'zip three': (q, s) => q.zip(s.other, s.input(s.items)).select(([a, b, c]) => mix(mix(a, b), c)),
  reverse: (q) => q.reverse(),
  shuffle: (q) => q.shuffle().order(),
  distinct: (q, s) => q.distinct(s.same),
  distinctBy: (q, s) => q.distinctBy(s.key, s.same),
  union: (q, s) => q.union(s.other, s.same),
  unionBy: (q, s) => q.unionBy(s.other, s.key, s.same),
  intersect: (q, s) => q.intersect(s.other, s.same),
  intersectBy: (q, s) => q.intersectBy(from(s.other).select(s.key), s.key, s.same),
  except: (q, s) => q.except(s.other, s.same),
  exceptBy: (q, s) => q.exceptBy(from(s.other).select(s.key), s.key, s.same),
  order: (q) => q.order(),
  orderDescending: (q) => q.orderDescending(),
  orderBy: (q, s) => q.orderBy(s.key, s.ordering),
  orderByDescending: (q, s) => q.orderByDescending(s.key, s.ordering),
  thenBy: (q, s) => q.orderByDescending((x) => s.seen(x) % 2).thenBy(s.key, s.ordering),
  thenByDescending: (q, s) => q.orderBy(s.key, s.ordering).thenByDescending((x) => s.seen(x) % 3),
  groupBy: (q, s) => q.groupBy(s.key, s.same).select(mixAll),
  'groupBy result': (q, s) =>
    q.groupBy(
      s.key,
      (x) => s.seen(x) + 1,
      (_, items) => s.seen(mixAll(items)),
      s.same,
    ),
  countBy: (q, s) => q.countBy(s.key, s.same).select(([, count]) => count),
  aggregateBy: (q, s) =>
    q.aggregateBy(s.key, s.m, (total, x) => mix(total, s.seen(x)), s.same).select(([, total]) => total),
  'aggregateBy seeded': (q, s) =>
    q.aggregateBy((x) => s.seen(x) % 4, s.seen, mix).select(([own, total]) => mix(own, total)),
  join: (q, s) => q.join(s.other, s.key, s.key, (a, b) => mix(s.seen(a), b), s.same),
  leftJoin: (q, s) => q.leftJoin(s.other, s.key, s.key, (a, b) => mix(a, b ?? 22), s.same),
  rightJoin: (q, s) => q.rightJoin(s.other, s.key, s.key, (a, b) => mix(a ?? 22, b), s.same),
  groupJoin: (q, s) => q.groupJoin(s.other, s.key, s.key, (a, matches) => mix(a, mixAll(matches)), s.same),
};

const matching = (s) => (s.compared ? [s.test] : []);
const at = (s) => (s.compared ? { fromEnd: s.m } : s.n);
const overSparse = (name) => (q, s) => (s.compared ? q.defaultIfEmpty(s.m)[name](s.sparse) : q[name]());

export const answers: Uses = {
  async iterate(q, s) {
    for await (const item of q) {
      s.events.push(`got ${item}`);
      if (item === s.m) break;
    }
  },
  async toLookup(q, s) {
    const lookup = await q.toLookup(s.key, (x) => s.seen(x) + 1, s.same);
    return [lookup, lookup.get(s.key(s.m)), lookup.has(s.key(s.m))];
  },
  async toDictionary(q, s) {
    const dictionary = await q.toDictionary(
      (x) => s.key(x) ?? -1,
      (x) => x + 1,
      s.same,
    );
    return [dictionary.values(), dictionary.has(s.key(s.m) ?? -1)];
  },
  toArray: (q) => q.toArray(),
  toList: (q) => q.toList(),
  toHashSet: (q, s) => q.toHashSet(s.same),
  'toDictionary null': async (q, s) => (await q.toDictionary((x) => (x === s.m ? null : x))).size,
  first: (q, s) => q.first(...matching(s)),
  last: (q, s) => q.last(...matching(s)),
  single: (q, s) => q.single(...matching(s)),
  firstOrDefault: (q, s) => q.firstOrDefault(...matching(s), -1),
  lastOrDefault: (q, s) => q.lastOrDefault(...matching(s), -1),
  singleOrDefault: (q, s) => q.singleOrDefault(...matching(s), -1),
  elementAt: (q, s) => q.elementAt(at(s)),
  elementAtOrDefault: (q, s) => q.elementAtOrDefault(at(s)),
  any: (q, s) => q.any(...matching(s)),
  all: (q, s) => q.all((x) => !s.test(x)),
  contains: (q, s) => q.contains(s.m, s.same),
  sequenceEqual: (q, s) => q.sequenceEqual(s.input(s.items), s.same),
  count: (q, s) => q.count(...matching(s)),
  tryGetNonEnumeratedCount: (_, s) => from(s.other).select(s.seen).tryGetNonEnumeratedCount(),
  sum: (q, s) => (s.compared ? q.sum(s.sparse) : q.sum()),
  average: overSparse('average'),
  min: overSparse('min'),
  max: overSparse('max'),
  'min double': (q, s) => q.min((x) => (x === s.m ? NaN : x / 2)),
  'max double': (q) => q.max((x) => (x % 2 === 0 ? NaN : x / 2)),
  minBy: (q, s) => q.minBy(s.key, s.ordering),
  maxBy: (q, s) => q.maxBy(s.key, s.ordering),
  aggregate: (q, s) => q.aggregate((total, x) => mix(total, s.seen(x))),
  'aggregate seeded': (q, s) =>
    q.aggregate(
      s.m,
      (total, x) => mix(total, s.seen(x)),
      (total) => -1 - total,
    ),
};
