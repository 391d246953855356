namespace Weft.Generators;

/// <summary>A type in an Avro schema. A named type is one object, however often it is referred to.</summary>
internal sealed class AvroType(string kind, Json source)
{
    /// <summary>The specification's name: <c>int</c>, <c>record</c>, <c>union</c> and so on. An error is a record.</summary>
    public string Kind => kind;

    public Json Source => source;

    public string? Name { get; init; }

    public string Namespace { get; init; } = "";

    public string? FullName => Namespace.Length == 0 ? Name : $"{Namespace}.{Name}";

    /// <summary>The logical type, if it is a known one and valid here.</summary>
    public string? Logical { get; set; }

    public int Size { get; set; }

    public long Precision => source["precision"]?.AsInteger ?? 0;

    public long Scale => source["scale"] is { } scale ? scale.AsInteger ?? -1 : 0;

    /// <summary>A union's branches, or the one type in an array or a map.</summary>
    public List<AvroType> Parts { get; } = [];

    public List<AvroField> Fields { get; } = [];

    public List<string> Symbols { get; } = [];

    public bool IsNullable => kind == "null" || (kind == "union" && Parts.Exists(branch => branch.IsNullable));

    /// <summary>The only branch of a union that is not null.</summary>
    public AvroType? SoleBranch => kind == "union" && Parts.FindAll(branch => !branch.IsNullable) is { Count: 1 } rest ? rest[0] : null;

    /// <summary>This type and all within it, each once.</summary>
    public List<AvroType> Reachable()
    {
        List<AvroType> found = [this];
        var seen = new HashSet<AvroType>(found);
        for (var i = 0; i < found.Count; i++)
        {
            found.AddRange(found[i].Parts.Concat(found[i].Fields.Select(f => f.Type)).Where(seen.Add));
        }

        return found;
    }
}

internal sealed record AvroField(string Name, AvroType Type, Json Source)
{
    public Json? Default => Source["default"];
}
