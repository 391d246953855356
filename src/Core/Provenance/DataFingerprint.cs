using System.Globalization;

namespace Weft;

/// <summary>Hashes the values that training reads, so the same rows have the same hash from any kind of source.</summary>
internal sealed class DataFingerprint<T>
{
    private readonly Field<T>[]? _fields;

    public DataFingerprint(IReadOnlySet<string>? wantedFields)
    {
        if (wantedFields is not null && DataType.Of<T>() is StructSchema<T> schema)
        {
            _fields = [.. schema.Fields.Where(f => wantedFields.Contains(f.Name)).OrderBy(f => f.Name, StringComparer.Ordinal)];
        }
    }

    /// <summary>The hash of one partition. Any thread may call this.</summary>
    public UInt128? Hash(RowChunk<T> chunk)
    {
        var hasher = new DataHasher();
        var rows = new ReadOnlySpan<T>(chunk.Rows, 0, chunk.Count);
        hasher.Add(rows.Length);
        if (_fields is null)
        {
            DataType.Of<T>().Hash(rows, hasher);
        }

        foreach (var wanted in _fields ?? [])
        {
            wanted.Hash(rows, hasher);
        }

        return hasher.Finish();
    }

    public DataProvenance Describe(string? source, long rowCount, PartitionHashes hashes) => new(
        source,
        rowCount,
        hashes.Total()?.ToString("x32", CultureInfo.InvariantCulture),
        [.. (_fields ?? (DataType.Of<T>() as StructSchema<T>)?.Fields.Where(f => !f.IsComputed) ?? []).Select(f => f.Name)]);
}
