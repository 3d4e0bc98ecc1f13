/// <summary>One run of a pipeline. A traced one also records each read, close and callback, in order.</summary>
partial class Run(Pipeline pipeline)
{
    readonly List<string> events = [];

    public List<string> Events()
    {
        try
        {
            var query = Hide(Source(pipeline.Source));
            foreach (var step in pipeline.Steps) query = Hide(Apply(query, step));
            events.Add("built");
            events.Add($"answer {Show(Answer(query, pipeline.Answer))}");
        }
        catch (Exception error)
        {
            events.Add($"error {CodeOf(error)}");
        }
        return events;
    }

    static string CodeOf(Exception error) => error switch
    {
        Planted => "planted",
        ArgumentOutOfRangeException => "out-of-range",
        ArgumentNullException => "invalid-argument",
        ArgumentException when error.Message.Contains("same key") => "duplicate-key",
        InvalidCastException => "wrong-type",
        InvalidOperationException when error.Message.Contains("more than one") => "more-than-one",
        InvalidOperationException when error.Message.Contains("contains no") => "no-elements",
        _ => error.ToString(),
    };

    static string Show(object value) => value switch
    {
        null => "null",
        bool flag => flag ? "true" : "false",
        System.Collections.IEnumerable items => $"[{string.Join(",", items.Cast<object>().Select(Show))}]",
        _ => value.ToString(),
    };

    // .NET skips some callbacks when it recognises the operator before. Hiding each from the next stops that.
    IEnumerable<T> Hide<T>(IEnumerable<T> items) => pipeline.Traced ? Opaque(items) : items;

    static IEnumerable<T> Opaque<T>(IEnumerable<T> items)
    {
        foreach (var item in items) yield return item;
    }

    IEnumerable<int> Input(int[] items) => pipeline.Traced ? Watched(items) : items;

    IEnumerable<int> Watched(int[] items)
    {
        try
        {
            foreach (var item in items)
            {
                events.Add($"read {item}");
                yield return item;
            }
        }
        finally
        {
            events.Add($"close {items.Length}");
        }
    }

    /// <summary>Every callback passes its element through this.</summary>
    int Seen(int item)
    {
        if (!pipeline.Traced) return item;
        events.Add($"call {item}");
        return item == pipeline.FailsOn ? throw new Planted() : item;
    }

    Func<int, object> KeyOf(Step step) => item =>
    {
        var part = Seen(item) % 5;
        return step.Key switch
        {
            "number" => (object)part,
            "nullable" => part == 0 ? null : part,
            "double" => new[] { double.NaN, -0.0, 0.0, 1.5, double.NegativeInfinity }[part],
            "bigint" => long.MaxValue - part,
            "string" => new[] { "b", "B", "a", "é", null }[part],
            "date" => new DateTime(2012, 10, 23).AddDays(-part),
            "tuple" => (part % 2, part == 3 ? null : $"{item % 3}"),
            "record" => new { A = part % 2, B = $"{item % 3}" },
            _ => throw new NotSupportedException(step.Key),
        };
    };

    static int Mix(int a, int b) => (a * 7 + b * 3 + 1) % 23;

    static int MixAll(IEnumerable<int> items) => items.Aggregate(1, Mix);
}
