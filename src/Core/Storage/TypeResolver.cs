namespace Weft;

/// <summary>Finds the types that a model file names among those that the program has described.</summary>
internal sealed class TypeResolver(DataType input, DataType result)
{
    /// <summary>The model's own types first, then all others.</summary>
    public IEnumerable<DataType> Known => DataType.Reachable([input, result]).Concat(DataType.Reachable(Catalog.Types));

    /// <summary>
    /// By full name, or else by plain name if only one type has it: a serving program may keep its types in another namespace.
    /// </summary>
    public DataType? Find(string fullName) =>
        Known.FirstOrDefault(type => type.FullName == fullName)
        ?? OnlyNamed(DataType.Reachable([input, result]), fullName)
        ?? OnlyNamed(DataType.Reachable(Catalog.Types), fullName);

    private static DataType? OnlyNamed(IEnumerable<DataType> types, string fullName)
    {
        var name = TypeNames.Short(fullName);
        return types.Where(type => TypeNames.Short(type.FullName) == name).Take(2).ToArray() is [var only] ? only : null;
    }
}
