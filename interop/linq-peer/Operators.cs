partial class Run
{
    IEnumerable<int> Source(Step s) => s.Name switch
    {
        "from" => Input(pipeline.Items),
        "empty" => Enumerable.Empty<int>(),
        "range" => Enumerable.Range(s.M, s.N),
        "repeat" => Enumerable.Repeat(s.M, s.N),
        "sequence" => Enumerable.Sequence(s.M, s.Other.Length, s.N - 1),
        "infiniteSequence" => Enumerable.InfiniteSequence(s.M, s.N + 1).Take(9),
        _ => throw new NotSupportedException(s.Name),
    };

    static Index Position(int number) => number % 2 == 0 ? number / 2 : ^(number / 2);

    static IComparer<object> Ordering(Step s) =>
        s.Compared ? Comparer<object>.Create((a, b) => Comparer<object>.Default.Compare(b, a)) : null;

    static IEnumerable<object> Boxed(IEnumerable<int> items) => items.Select(item => (object)item);

    IEnumerable<int> Apply(IEnumerable<int> q, Step s)
    {
        var (key, other, n) = (KeyOf(s), Input(s.Other), s.N);
        var same = s.Compared ? new SameRemainder() : null;
        var sameItem = s.Compared ? EqualityComparer<int>.Create((a, b) => a % 3 == b % 3, a => a % 3) : null;
        var mixed = Hide(q.Select(x => x % 7 == s.M ? (object)"text" : x));
        return s.Name switch
        {
            "where" => q.Where((x, i) => (Seen(x) + i) % 3 != 0),
            "select" => q.Select((x, i) => Mix(Seen(x), i)),
            "selectMany" => q.SelectMany((x, i) => Input([.. s.Other.Take((Seen(x) + i) % 3)])),
            "selectMany result" => q.SelectMany(x => Input([.. s.Other.Take(Seen(x) % 3)]), (x, y) => Mix(x, Seen(y))),
            "ofType" => mixed.OfType<int>(),
            "cast" => mixed.Cast<int>(),
            "index" => q.Index().Select(pair => Mix(pair.Index, pair.Item)),
            "take" => q.Take(n),
            "take range" => q.Take(Position(n + 1)..Position(s.M)),
            "takeLast" => q.TakeLast(n),
            "takeWhile" => q.TakeWhile((x, i) => Seen(x) + i < 12),
            "skip" => q.Skip(n),
            "skipLast" => q.SkipLast(n),
            "skipWhile" => q.SkipWhile((x, i) => Seen(x) + i < 8),
            "chunk" => q.Chunk(n).Select(MixAll),
            "concat" => q.Concat(other),
            "append" => q.Append(s.M),
            "prepend" => q.Prepend(s.M),
            "defaultIfEmpty" => q.DefaultIfEmpty(s.M),
            "zip" => q.Zip(other).Select(pair => Mix(pair.First, pair.Second)),
            "zip result" => q.Zip(other, (a, b) => Mix(Seen(a), b)),
            "zip three" => q.Zip(other, Input(pipeline.Items)).Select(row => Mix(Mix(row.First, row.Second), row.Third)),
            "reverse" => q.Reverse(),
            "shuffle" => q.Shuffle().Order(),
            "distinct" => q.Distinct(sameItem),
            "distinctBy" => q.DistinctBy(key, same),
            "union" => q.Union(other, sameItem),
            "unionBy" => q.UnionBy(other, key, same),
            "intersect" => q.Intersect(other, sameItem),
            "intersectBy" => q.IntersectBy(other.Select(key), key, same),
            "except" => q.Except(other, sameItem),
            "exceptBy" => q.ExceptBy(other.Select(key), key, same),
            "order" => q.Order(),
            "orderDescending" => q.OrderDescending(),
            "orderBy" => q.OrderBy(key, Ordering(s)),
            "orderByDescending" => q.OrderByDescending(key, Ordering(s)),
            "thenBy" => q.OrderByDescending(x => Seen(x) % 2).ThenBy(key, Ordering(s)),
            "thenByDescending" => q.OrderBy(key, Ordering(s)).ThenByDescending(x => Seen(x) % 3),
            "groupBy" => q.GroupBy(key, same).Select(MixAll),
            "groupBy result" => q.GroupBy(key, x => Seen(x) + 1, (_, items) => Seen(MixAll(items)), same),
            "countBy" => q.CountBy(key, same).Select(pair => pair.Value),
            "aggregateBy" => q.AggregateBy(key, s.M, (total, x) => Mix(total, Seen(x)), same).Select(pair => pair.Value),
            "aggregateBy seeded" => q.AggregateBy(x => Seen(x) % 4, own => Seen(own), Mix).Select(pair => Mix(pair.Key, pair.Value)),
            "join" => q.Join(other, key, key, (a, b) => Mix(Seen(a), b), same),
            "leftJoin" => q.LeftJoin(Boxed(other), key, b => key((int)b), (a, b) => Mix(a, (int?)b ?? 22), same),
            "rightJoin" => Boxed(q).RightJoin(other, a => key((int)a), key, (a, b) => Mix((int?)a ?? 22, b), same),
            "groupJoin" => q.GroupJoin(other, key, key, (a, matches) => Mix(a, MixAll(matches)), same),
            _ => throw new NotSupportedException(s.Name),
        };
    }

    object Answer(IEnumerable<int> q, Step s)
    {
        var key = KeyOf(s);
        var same = s.Compared ? new SameRemainder() : null;
        var sameItem = s.Compared ? EqualityComparer<int>.Create((a, b) => a % 3 == b % 3, a => a % 3) : null;
        bool Test(int x) => Seen(x) % 7 == s.M;
        int? Sparse(int x) => Seen(x) % 3 == 0 ? null : x;
        // On no elements .NET gives null or throws by the static type, which TypeScript cannot see.
        var some = Hide(q.DefaultIfEmpty(s.M));
        switch (s.Name)
        {
            case "iterate":
                foreach (var item in q)
                {
                    events.Add($"got {item}");
                    if (item == s.M) break;
                }
                return null;
            case "toLookup":
                var lookup = q.ToLookup(key, x => Seen(x) + 1, same);
                return new object[] { lookup, lookup[key(s.M)], lookup.Contains(key(s.M)) };
            case "toDictionary":
                var dictionary = q.ToDictionary(x => key(x) ?? -1, x => x + 1, same);
                return new object[] { dictionary.Values, dictionary.ContainsKey(key(s.M) ?? -1) };
        }
        return s.Name switch
        {
            "toArray" => q.ToArray(),
            "toList" => q.ToList(),
            "toHashSet" => q.ToHashSet(sameItem),
            "toDictionary null" => q.ToDictionary(x => x == s.M ? null : (object)x).Count,
            "first" => s.Compared ? q.First(Test) : q.First(),
            "last" => s.Compared ? q.Last(Test) : q.Last(),
            "single" => s.Compared ? q.Single(Test) : q.Single(),
            "firstOrDefault" => s.Compared ? q.FirstOrDefault(Test, -1) : q.FirstOrDefault(-1),
            "lastOrDefault" => s.Compared ? q.LastOrDefault(Test, -1) : q.LastOrDefault(-1),
            "singleOrDefault" => s.Compared ? q.SingleOrDefault(Test, -1) : q.SingleOrDefault(-1),
            "elementAt" => s.Compared ? q.ElementAt(^s.M) : q.ElementAt(s.N),
            "elementAtOrDefault" => s.Compared ? Hide(Boxed(q)).ElementAtOrDefault(^s.M) : Hide(Boxed(q)).ElementAtOrDefault(s.N),
            "any" => s.Compared ? q.Any(Test) : q.Any(),
            "all" => q.All(x => !Test(x)),
            "contains" => q.Contains(s.M, sameItem),
            "sequenceEqual" => q.SequenceEqual(Input(pipeline.Items), sameItem),
            "count" => s.Compared ? q.Count(Test) : q.Count(),
            "tryGetNonEnumeratedCount" => Input(s.Other).Select(Seen).TryGetNonEnumeratedCount(out var count) ? count : null,
            "sum" => s.Compared ? q.Sum(Sparse) : q.Sum(),
            "average" => s.Compared ? some.Average(Sparse) : q.Average(),
            "min" => s.Compared ? some.Min(Sparse) : q.Min(),
            "max" => s.Compared ? some.Max(Sparse) : q.Max(),
            "min double" => q.Min(x => x == s.M ? double.NaN : x / 2.0),
            "max double" => q.Max(x => x % 2 == 0 ? double.NaN : x / 2.0),
            "minBy" => q.MinBy(key, Ordering(s)),
            "maxBy" => q.MaxBy(key, Ordering(s)),
            "aggregate" => q.Aggregate((total, x) => Mix(total, Seen(x))),
            "aggregate seeded" => q.Aggregate(s.M, (total, x) => Mix(total, Seen(x)), total => -1 - total),
            _ => throw new NotSupportedException(s.Name),
        };
    }
}
