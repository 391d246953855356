using System.Text.Json;

namespace Weft.Avro;

internal sealed record AvroRecordField(string Name, AvroType Type, string[] Aliases, JsonElement? Default);

/// <summary>A parsed schema. Apache.Avro's own refuses some valid ones, and its parser cannot be compiled ahead of time.</summary>
internal sealed class AvroType(AvroKind kind)
{
    public AvroKind Kind => kind;

    /// <summary>The name with its namespace, for a record, an enum or a fixed.</summary>
    public string FullName { get; init; } = "";

    /// <summary>Earlier names, each with its namespace.</summary>
    public string[] Aliases { get; init; } = [];

    public AvroRecordField[] Fields { get; set; } = [];

    public string[] Symbols { get; init; } = [];

    public string? DefaultSymbol { get; init; }

    /// <summary>The branches of a union, or the one type of the items of an array or a map.</summary>
    public AvroType[] Parts { get; init; } = [];

    public int Size { get; init; }

    /// <summary>Null also for a logical type that is unknown or invalid, which the specification says to ignore.</summary>
    public LogicalType? Logical { get; set; }

    /// <summary>Whether a value takes no bytes, so that the length of the data does not bound how many there are.</summary>
    public bool IsEmpty { get; set; }

    public AvroType Items => Parts[0];

    public bool IsNamed => kind is AvroKind.Record or AvroKind.Enum or AvroKind.Fixed;

    public bool IsNullable => kind == AvroKind.Null || (kind == AvroKind.Union && Parts.Any(branch => branch.Kind == AvroKind.Null));

    /// <summary>A union's branches, or else the type itself.</summary>
    public AvroType[] Branches => kind == AvroKind.Union ? Parts : [this];

    public static AvroType Parse(string json) => SchemaParser.Parse(json);

    /// <summary>Whether values have the same names, encoding and meaning. Documentation, defaults and aliases may differ.</summary>
    public bool IsSameAs(AvroType other)
    {
        var compared = new HashSet<(AvroType, AvroType)>();
        var pending = new Stack<(AvroType, AvroType)>([(this, other)]);
        while (pending.TryPop(out var pair))
        {
            var (a, b) = pair;
            if ((a.Kind, a.FullName, a.Size, a.Logical, a.Parts.Length) != (b.Kind, b.FullName, b.Size, b.Logical, b.Parts.Length)
                || !a.Symbols.SequenceEqual(b.Symbols)
                || !a.Fields.Select(f => f.Name).SequenceEqual(b.Fields.Select(f => f.Name)))
            {
                return false;
            }

            foreach (var parts in compared.Add(pair) ? a.Children().Zip(b.Children()) : [])
            {
                pending.Push(parts);
            }
        }

        return true;
    }

    public override string ToString() => kind switch
    {
        AvroKind.Union => $"[{string.Join(", ", Parts.AsEnumerable())}]",
        AvroKind.Array or AvroKind.Map => $"{KindName} of {Items}",
        AvroKind.Fixed when Logical is null => $"fixed {FullName} of {Size} bytes",
        _ => $"{KindName}{(IsNamed ? $" {FullName}" : "")}{(Logical is null ? "" : $" ({Logical.Name})")}",
    };

    private string KindName => kind.ToString().ToLowerInvariant();

    private IEnumerable<AvroType> Children() => Parts.Concat(Fields.Select(f => f.Type));
}
