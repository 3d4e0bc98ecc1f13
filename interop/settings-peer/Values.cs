using System.Collections.Specialized;
using System.Drawing;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Xml;

namespace Peer;

/// <summary>
/// Carries values to and from the scenarios as JSON. None of it uses the type converters that write
/// user.config, so a scenario compares the two sides and not one converter with itself.
/// </summary>
static class Values
{
    static readonly JsonSerializerOptions Options = new()
    {
        NumberHandling = JsonNumberHandling.AllowReadingFromString | JsonNumberHandling.AllowNamedFloatingPointLiterals,
        PropertyNameCaseInsensitive = true,
        Converters = { new JsonStringEnumConverter() },
    };

    public static object? Read(JsonElement json, Type type)
    {
        if (json.ValueKind == JsonValueKind.Null) return null;
        if (type == typeof(TimeSpan)) return XmlConvert.ToTimeSpan(json.GetString()!);
        if (type == typeof(Color)) return ReadColor(json.GetString()!);
        if (type == typeof(Access))
            return json.EnumerateArray().Aggregate(Access.None, (all, flag) => all | flag.Deserialize<Access>(Options));
        if (type != typeof(StringCollection)) return json.Deserialize(type, Options);
        var collection = new StringCollection();
        collection.AddRange(json.Deserialize<string[]>()!);
        return collection;
    }

    public static string Write(object? value) => JsonSerializer.Serialize(value switch
    {
        long or decimal => value.ToString(),
        TimeSpan span => XmlConvert.ToString(span),
        DateTime { Kind: DateTimeKind.Local } local => local.ToUniversalTime(),
        Access access => Enum.GetValues<Access>().Where(flag => (access & flag) != 0),
        Color { IsEmpty: true } => null,
        Color { IsKnownColor: true } color => color.Name,
        Color color => $"#{color.R:X2}{color.G:X2}{color.B:X2}{(color.A == 255 ? "" : color.A.ToString("X2"))}",
        Point point => new { x = point.X, y = point.Y },
        Size size => new { width = size.Width, height = size.Height },
        Rectangle box => new { x = box.X, y = box.Y, width = box.Width, height = box.Height },
        _ => value,
    }, Options);

    static Color ReadColor(string text)
    {
        if (!text.StartsWith('#')) return Color.FromName(text);
        var parts = Convert.FromHexString(text[1..]);
        return Color.FromArgb(parts.Length == 4 ? parts[3] : 255, parts[0], parts[1], parts[2]);
    }
}
