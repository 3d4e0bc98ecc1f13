// With a file of pipelines, runs each on System.Linq and prints what happened. With none, lists the operators.
// step-definitions/query/pipelines.ts is the other half.
using System.Reflection;
using System.Text.Json;

if (args.Length == 0)
{
    var methods = typeof(Enumerable).GetMethods(BindingFlags.Public | BindingFlags.Static);
    Console.WriteLine(JsonSerializer.Serialize(methods.Select(method => method.Name).Distinct()));
    return;
}

var pipelines = JsonSerializer.Deserialize<Pipeline[]>(File.ReadAllText(args[0]), JsonSerializerOptions.Web);
Console.WriteLine(JsonSerializer.Serialize(pipelines.Select(pipeline => new Run(pipeline).Events())));

record Step(string Name, int N, int M, string Key, bool Compared, int[] Other);

record Pipeline(bool Traced, int FailsOn, int[] Items, Step Source, Step[] Steps, Step Answer);

class Planted : Exception;

class SameRemainder : IEqualityComparer<object>
{
    static object Reduced(object key) => key is int number ? number % 3 : key;
    public new bool Equals(object a, object b) => object.Equals(Reduced(a), Reduced(b));
    public int GetHashCode(object key) => Reduced(key)?.GetHashCode() ?? 0;
}
