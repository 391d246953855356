using System.Globalization;

namespace Weft.Generators;

/// <summary>A JSON value and where it starts. The text is a string's content, or any other scalar as it was written.</summary>
internal sealed class Json(JsonKind kind, int offset, string text = "")
{
    public JsonKind Kind => kind;

    public int Offset => offset;

    public string Text => text;

    public List<Json> Items { get; } = [];

    public List<(string Key, Json Value)> Members { get; } = [];

    public string? AsString => kind == JsonKind.String ? text : null;

    public long? AsInteger =>
        kind == JsonKind.Number && long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var n) ? n : null;

    public Json? this[string key] => Members.Find(member => member.Key == key).Value;

    public static string Quote(string text) =>
        $"\"{string.Concat(text.Select(c => c is '"' or '\\' ? $"\\{c}" : c < ' ' ? $"\\u{(int)c:x4}" : $"{c}"))}\"";

    public static string Object(IEnumerable<(string Key, string Value)> members) =>
        $"{{{string.Join(",", members.Select(member => $"{Quote(member.Key)}:{member.Value}"))}}}";

    public static string Array(IEnumerable<string> items) => $"[{string.Join(",", items)}]";

    public SchemaException Error(string reason) => new(offset, reason);

    public override string ToString() => kind switch
    {
        JsonKind.Object => Object(Members.Select(member => (member.Key, member.Value.ToString()))),
        JsonKind.Array => Array(Items.Select(item => item.ToString())),
        JsonKind.String => Quote(text),
        _ => text,
    };
}

internal enum JsonKind
{
    Null,
    Boolean,
    Number,
    String,
    Array,
    Object,
}

/// <summary>What is wrong with a schema, and at which character.</summary>
internal sealed class SchemaException(int offset, string reason) : Exception(reason)
{
    public int Offset => offset;
}
