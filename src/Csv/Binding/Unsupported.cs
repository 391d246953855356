namespace Weft.Csv;

internal static class Unsupported
{
    public static string Describe(DataType type) =>
        $"a CSV cell cannot hold a {type.Name}. Spread a list of plain values over columns with [FieldRange], "
        + "or leave the field out with [Field(Ignore = true)].";
}
