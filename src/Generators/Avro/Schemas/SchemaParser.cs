using System.Text.RegularExpressions;

namespace Weft.Generators;

/// <summary>Reads an Avro schema and checks it against the specification. Defaults are checked as they become C#.</summary>
internal sealed class SchemaParser
{
    private const int MaxNamedTypes = 2000;

    private static readonly Regex ValidName = new(@"\A[A-Za-z_][A-Za-z0-9_]*\z");

    private readonly Dictionary<string, AvroType> _named = [];

    public static AvroType Parse(string text) => new SchemaParser().Read(JsonReader.Parse(text), "");

    private static bool IsPrimitive(string name) =>
        name is "null" or "boolean" or "int" or "long" or "float" or "double" or "bytes" or "string";

    private static Json Required(Json owner, string key, JsonKind? kind = null) =>
        Optional(owner, key, kind) ?? throw owner.Error($"\"{key}\" is missing");

    private static Json? Optional(Json owner, string key, JsonKind? kind) => owner[key] switch
    {
        null or { Kind: JsonKind.Null } => null,
        var value when kind is null || value.Kind == kind => value,
        var value => throw value.Error($"\"{key}\" must be a JSON {kind.ToString().ToLowerInvariant()}"),
    };

    private static string Name(Json name, bool isDotted = false) =>
        name.AsString is { } text && (isDotted ? text.Split('.') : [text]).All(ValidName.IsMatch)
            ? text
            : throw name.Error($"{name} is no Avro name, which has only letters, digits and _, and starts with no digit");

    private static void CheckAliases(Json owner)
    {
        if (Optional(owner, "aliases", JsonKind.Array)?.Items.Find(alias => alias.Kind != JsonKind.String) is { } wrong)
        {
            throw wrong.Error("an alias must be a JSON string");
        }
    }

    private static void ReadSymbols(AvroType type)
    {
        var seen = new HashSet<string>();
        foreach (var symbol in Required(type.Source, "symbols", JsonKind.Array).Items)
        {
            type.Symbols.Add(seen.Add(Name(symbol)) ? symbol.Text : throw symbol.Error($"the symbol {symbol} is given twice"));
            if (symbol.Text == "value__")
            {
                throw symbol.Error($"a C# enum cannot have the symbol {symbol}");
            }
        }

        if (Optional(type.Source, "default", JsonKind.String) is { } fallback && !seen.Contains(fallback.Text))
        {
            throw fallback.Error($"the default {fallback} is not one of the symbols");
        }
    }

    private AvroType Read(Json json, string space)
    {
        if (json.Kind == JsonKind.Array)
        {
            return ReadUnion(json, space);
        }

        // Apache.Avro prints the logical type of a fixed on an object around it.
        if (json["type"] is { Kind: JsonKind.Object } wrapped && json["logicalType"] is not null)
        {
            wrapped.Members.AddRange([.. json.Members.Where(member => wrapped[member.Key] is null)]);
            return Read(wrapped, space);
        }

        var name = json.Kind == JsonKind.Object ? Required(json, "type", JsonKind.String)
            : json.Kind == JsonKind.String ? json
            : throw json.Error("a type must be a name in quotes, an object or an array");
        if (IsPrimitive(name.Text))
        {
            var primitive = new AvroType(name.Text, json);
            primitive.Logical = LogicalTypes.Of(primitive);
            return primitive;
        }

        return (json.Kind == JsonKind.Object ? name.Text : null) switch
        {
            "array" => new("array", json) { Parts = { Read(Required(json, "items"), space) } },
            "map" => new("map", json) { Parts = { Read(Required(json, "values"), space) } },
            "record" or "error" => Define("record", json, space),
            "enum" or "fixed" => Define(name.Text, json, space),
            _ => (!name.Text.Contains('.') && _named.TryGetValue($"{space}.{name.Text}", out var type))
                || _named.TryGetValue(name.Text, out type)
                ? type
                : throw name.Error($"the type {name} is not defined before this place in the file"),
        };
    }

    private AvroType ReadUnion(Json json, string space)
    {
        var union = new AvroType("union", json);
        foreach (var item in json.Items)
        {
            var branch = item.Kind == JsonKind.Array ? throw item.Error("a union cannot be a branch of a union") : Read(item, space);
            union.Parts.Add(union.Parts.Exists(other => other.Kind == branch.Kind && other.FullName == branch.FullName)
                ? throw item.Error($"the union has two branches of type {branch.FullName ?? branch.Kind}")
                : branch);
        }

        return union;
    }

    private AvroType Define(string kind, Json json, string space)
    {
        var name = Required(json, "name", JsonKind.String);
        var dot = Name(name, isDotted: true).LastIndexOf('.');
        var type = new AvroType(kind, json)
        {
            Name = name.Text.Substring(dot + 1),
            Namespace = dot >= 0 ? name.Text.Substring(0, dot)
                : Optional(json, "namespace", JsonKind.String) is not { } given ? space
                : given.Text.Length == 0 ? ""
                : Name(given, isDotted: true),
        };
        var fault = IsPrimitive(type.Name) ? $"{name} is the name of a primitive type"
            : _named.ContainsKey(type.FullName!) ? $"the type {type.FullName} is defined twice"
            : _named.Count == MaxNamedTypes ? $"it has more than {MaxNamedTypes} named types"
            : null;
        _named.Add(fault is null ? type.FullName! : throw name.Error(fault), type);
        CheckAliases(json);
        if (kind == "record")
        {
            ReadFields(type);
        }
        else if (kind == "enum")
        {
            ReadSymbols(type);
        }
        else
        {
            var size = Required(json, "size");
            type.Size = size.AsInteger is >= 0 and <= int.MaxValue and long bytes
                ? (int)bytes
                : throw size.Error($"\"size\" must be a whole number from 0 to {int.MaxValue}");
            type.Logical = LogicalTypes.Of(type);
        }

        return type;
    }

    private void ReadFields(AvroType record)
    {
        var seen = new HashSet<string>();
        foreach (var json in Required(record.Source, "fields", JsonKind.Array).Items)
        {
            var name = json.Kind == JsonKind.Object
                ? Required(json, "name", JsonKind.String)
                : throw json.Error("a field must be an object");
            if (!seen.Add(Name(name)))
            {
                throw name.Error($"the field {name} is given twice");
            }

            if (Optional(json, "order", JsonKind.String) is { Text: not ("ascending" or "descending" or "ignore") } order)
            {
                throw order.Error("\"order\" must be \"ascending\", \"descending\" or \"ignore\"");
            }

            CheckAliases(json);
            record.Fields.Add(new(name.Text, Read(Required(json, "type"), record.Namespace), json));
        }
    }
}
