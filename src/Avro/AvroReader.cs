using System.Collections;

namespace Weft.Avro;

/// <summary>
/// The records of an Avro file, of a folder of such files or of a stream. Nothing is read until the records are enumerated.
/// Each enumeration streams the data from its start, and several may run at once.
/// </summary>
/// <typeparam name="T">A [Struct], <c>GenericRecord</c>, or for a file of other values than records, their type.</typeparam>
public sealed class AvroReader<T> : IRowSource<T>
{
    private readonly AvroOptions _options;
    private readonly Func<IEnumerable<ContainerSource>> _sources;

    /// <summary>Reads a file, or the .avro files in and below a folder in the order of their paths.</summary>
    public AvroReader(string path, AvroOptions? options = null)
        : this(new ContainerPath(path), options)
    {
    }

    /// <summary>
    /// Reads a stream from its current position, and leaves it open. What is read from a stream that cannot seek is kept,
    /// in a temporary file once it is large, so that the records can be read again.
    /// </summary>
    /// <param name="stream">The bytes of an Avro file.</param>
    /// <param name="options">The limits on what is accepted.</param>
    /// <param name="name">What errors and provenance call the data.</param>
    public AvroReader(Stream stream, AvroOptions? options = null, string name = "stream")
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        var source = ContainerSource.Of(stream, name);
        (_sources, _options, Name) = (() => [source], AvroOptions.Checked(options), name);
    }

    internal AvroReader(ContainerPath path, AvroOptions? options) =>
        (_sources, _options, Name) = (path.List, AvroOptions.Checked(options), path.Name);

    /// <inheritdoc/>
    public string Name { get; }

    /// <summary>The number of records, as <see cref="LongCount"/> finds it.</summary>
    /// <exception cref="OverflowException">There are more than an <see cref="int"/> holds.</exception>
    public int Count() => checked((int)LongCount());

    /// <summary>The number of records, without decoding any: what each file's header states, or else the sum of its blocks.</summary>
    public long LongCount()
    {
        var total = 0L;
        foreach (var source in _sources())
        {
            using var stream = source.Open();
            var blocks = new BlockReader(stream, source.Name, _options);
            var count = blocks.Header.StatedCount ?? blocks.SkipToEnd();
            total += count <= long.MaxValue - total ? count : throw new AvroException(source.Name, $"{count} records cannot be true");
        }

        return total;
    }

    /// <inheritdoc/>
    public IEnumerable<T> Read(IReadOnlySet<string> fields)
    {
        ArgumentNullException.ThrowIfNull(fields);
        var type = DataType.Of<T>();
        return type is StructSchema<T> schema && fields.Except(schema.Fields.Select(f => f.Name)).FirstOrDefault() is { } unknown
            ? throw new ArgumentException($"{type.Name} has no field called {unknown}.", nameof(fields))
            : Records(fields);
    }

    /// <summary>Reads the records with all their fields.</summary>
    public IEnumerator<T> GetEnumerator() => Records(null).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private IEnumerable<T> Records(IReadOnlySet<string>? fields)
    {
        foreach (var source in _sources())
        {
            using var stream = source.Open();
            var blocks = new BlockReader(stream, source.Name, _options);
            using var decoder = new BlockDecoder<T>(source.Name, blocks.Header, fields, _options);
            while (blocks.Next() is { } block)
            {
                decoder.Start(block, blocks.ReadStored(block));
                for (var left = block.Count; left > 0; left--)
                {
                    yield return decoder.Read();
                }
            }
        }
    }
}
