using System.Collections;
using System.Text.Json;

/// <summary>Text that differs wherever two values do: in type, decimal scale, kind of date or shared objects.</summary>
public static class Description
{
    public static string Of(object value) => Of(value, []);

    public static string NameOf(Type type) =>
        type.IsGenericType
            ? $"{type.Name.Split('`')[0]}<{string.Join(", ", type.GetGenericArguments().Select(NameOf))}>"
            : type.Name;

    static string Of(object value, List<object> seen) =>
        value switch
        {
            null => "null",
            string text => JsonSerializer.Serialize(text),
            _ => $"{NameOf(value.GetType())}({ContentOf(value, seen)})",
        };

    static string ContentOf(object value, List<object> seen)
    {
        switch (value)
        {
            case char letter: return $"{(int)letter}";
            case DateTime or DateTimeOffset: return $"{value:O}";
            case byte[] bytes: return Convert.ToHexString(bytes);
            case IFormattable or bool: return $"{value}";
            case IEnumerable items: return string.Join(", ", items.Cast<object>().Select(item => Of(item, seen)));
        }
        var earlier = seen.FindIndex(other => ReferenceEquals(other, value));
        if (earlier >= 0) return $"#{earlier}";
        seen.Add(value);
        var type = value.GetType();
        var members = type.GetFields().Select(field => (field.Name, Value: field.GetValue(value)))
            .Concat(type.GetProperties().Select(property => (property.Name, Value: property.GetValue(value))));
        return string.Join(", ", members.Select(member => $"{member.Name} = {Of(member.Value, seen)}"));
    }
}
