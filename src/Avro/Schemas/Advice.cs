namespace Weft.Avro;

/// <summary>The way out of a mismatch between a file and a class.</summary>
internal static class Advice
{
    public static string ForReading(AvroType written) => $"Read it as {Target(written)}.";

    public static string ForResolving(AvroType written, AvroType declared) =>
        written.IsNamed && declared.Branches.Any(branch => (branch.Kind, branch.Size) == (written.Kind, written.Size))
            ? $"If it was renamed, add \"aliases\": [\"{written.FullName}\"] to the class's schema."
            : "Change the class's schema, or make the type a union with the file's.";

    private static string Target(AvroType written) => written.Logical?.Meaning switch
    {
        Meaning.Decimal or Meaning.BigDecimal => "decimal, double or AvroDecimal",
        Meaning.Uuid => "Guid",
        Meaning.Date => "DateOnly",
        Meaning.Time => "TimeOnly",
        Meaning.Timestamp or Meaning.LocalTimestamp => "DateTime",
        Meaning.Duration => "AvroDuration",
        Meaning.Elapsed => "TimeSpan",
        _ => written.Kind switch
        {
            AvroKind.Boolean => "bool",
            AvroKind.Bytes or AvroKind.Fixed => "byte[]",
            AvroKind.Enum => "an enum or string",
            AvroKind.Array => "an array or a list",
            AvroKind.Map => "a dictionary",
            AvroKind.Record => "a class marked [Struct]. A generic one must be spelled out where the AvroReader is created",
            _ => written.ToString(),
        },
    };
}
