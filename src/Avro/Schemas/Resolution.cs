namespace Weft.Avro;

/// <summary>The specification's rules for reading data of one schema as another.</summary>
internal static class Resolution
{
    /// <summary>The reader's type, or its first branch, that takes the writer's values: unchanged if one can, or else promoted.</summary>
    public static AvroType? Match(AvroType writer, AvroType reader) =>
        reader.Branches.FirstOrDefault(branch => IsAlike(writer, branch) && branch.FullName == writer.FullName)
        ?? reader.Branches.FirstOrDefault(branch => IsAlike(writer, branch) && branch.Aliases.Contains(writer.FullName))
        ?? reader.Branches.FirstOrDefault(branch => IsAlike(writer, branch))
        ?? reader.Branches.FirstOrDefault(branch => Promotes(writer.Kind, branch.Kind));

    private static bool IsAlike(AvroType writer, AvroType reader) =>
        writer.Kind == reader.Kind && writer.Size == reader.Size
        && (!writer.IsNamed || reader.Aliases.Append(reader.FullName).Select(Unqualified).Contains(Unqualified(writer.FullName)));

    private static bool Promotes(AvroKind writer, AvroKind reader) => (writer, reader) is
        (AvroKind.Int, AvroKind.Long or AvroKind.Float or AvroKind.Double)
        or (AvroKind.Long, AvroKind.Float or AvroKind.Double)
        or (AvroKind.Float, AvroKind.Double)
        or (AvroKind.String, AvroKind.Bytes)
        or (AvroKind.Bytes, AvroKind.String);

    private static string Unqualified(string name) => name[(name.LastIndexOf('.') + 1)..];
}
