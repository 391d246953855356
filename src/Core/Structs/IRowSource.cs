namespace Weft;

/// <summary>Rows from storage, which can be read again and can leave out the fields that a pipeline does not use.</summary>
public interface IRowSource<out T> : IEnumerable<T>
{
    /// <summary>What provenance calls this data: a file's name, for instance.</summary>
    string Name { get; }

    /// <summary>Reads the rows. Only the given fields have to exist in the data and be filled in.</summary>
    /// <param name="fields">Member names, as in <see cref="Field{TRow}.Name"/>.</param>
    IEnumerable<T> Read(IReadOnlySet<string> fields);
}
