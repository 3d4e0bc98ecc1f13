// DataContractJsonSerializer, for features/web/rest-dotnet.feature. `NAME write` prints the JSON of a sample.
// `NAME read` reads its input as that sample's type, and prints the JSON of what it read.
using System.Runtime.Serialization;
using System.Runtime.Serialization.Json;
using Zoo;

static (Type, object) Of<Declared>(Declared value) => (typeof(Declared), value);

var moment = new DateTime(2020, 1, 2, 3, 4, 5, 123, DateTimeKind.Utc);
var (type, sample) = args[0] switch
{
    "text" => Of("a/b \"é\" <\n\u0001\u2028😀"),
    "char" => Of('A'),
    "long" => Of(9007199254740993L),
    "decimal" => Of(1.50m),
    "doubles" => Of(new[] { 0.1, double.PositiveInfinity, double.NegativeInfinity, double.NaN }),
    "large" => Of(1e21),
    "utc" => Of(moment),
    "early" => Of(new DateTime(1, 1, 1, 0, 0, 0, DateTimeKind.Utc)),
    "local" => Of(moment.ToLocalTime()),
    "offset" => Of(new DateTimeOffset(moment).ToOffset(TimeSpan.FromMinutes(-330))),
    "span" => Of(new TimeSpan(1, 2, 3, 4, 500)),
    "guid" => Of(Guid.Parse("0f8fad5b-d9cb-469f-a165-70867728950e")),
    "uri" => Of(new Uri("https://example.com/a")),
    "bytes" => Of(new byte[] { 1, 2, 255 }),
    "enum" => Of(DayOfWeek.Tuesday),
    "flags" => Of(FileAccess.Read | FileAccess.Write),
    "nullables" => Of(new int?[] { 1, null }),
    "dictionary" => Of(new Dictionary<string, int> { ["a"] = 1 }),
    "map" => Of(new Dictionary<int, string> { [7] = "a" }),
    "animals" => Of(new[] { new Animal { Name = "Tom" }, new Dog { Name = "Rex", Tricks = 2 }, new Dog() }),
    "objects" => Of(new object[] { 1, 5000000000L, 1.5m, "a", true, new Dog { Name = "Rex", Tricks = 2 } }),
    _ => throw new ArgumentException($"No sample is named {args[0]}."),
};
var serializer = new DataContractJsonSerializer(type, [typeof(Dog)]);
serializer.WriteObject(Console.OpenStandardOutput(), args[1] == "read" ? serializer.ReadObject(Console.OpenStandardInput()) : sample);

namespace Zoo
{
    [DataContract]
    public class Animal
    {
        [DataMember] public string Name;
    }

    [DataContract]
    public class Dog : Animal
    {
        [DataMember(Name = "tricks", EmitDefaultValue = false)] public int Tricks;
    }
}
