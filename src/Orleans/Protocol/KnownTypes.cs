namespace Weft.Orleans;

internal static class KnownTypes
{
    public static DataType Find(string fullName) => DataType.Find(fullName) ?? throw new ModelFileException(
        $"This program lacks the type {fullName}. Deploy the project that declares it, as a [Struct] or a field of one. "
        + "For a generic struct, call DataType.StructOf at start-up.");
}
