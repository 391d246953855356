using System.Globalization;
using System.Runtime.InteropServices;

namespace Weft;

/// <summary>Hashes the values that training reads, so the same rows have the same hash from any kind of source.</summary>
internal sealed class DataFingerprint<T>
{
    private readonly Field<T>[]? _fields;
    private readonly DataHasher _total = new();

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

    /// <summary>Adds the hash of the next partition.</summary>
    public void Add(UInt128? partition)
    {
        if (partition is { } hash)
        {
            _total.Add(MemoryMarshal.AsBytes(new ReadOnlySpan<UInt128>(in hash)));
        }
        else
        {
            _total.MarkIncomplete();
        }
    }

    public DataProvenance Describe(string? source, long rowCount) => new(
        source,
        rowCount,
        _total.Finish()?.ToString("x32", CultureInfo.InvariantCulture),
        [.. (_fields ?? (DataType.Of<T>() as StructSchema<T>)?.Fields.Where(f => !f.IsComputed) ?? []).Select(f => f.Name)]);
}
