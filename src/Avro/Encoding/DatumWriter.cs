namespace Weft.Avro;

/// <summary>Encodes records into the bytes of a block.</summary>
internal sealed class DatumWriter<T>(AvroType schema, DatumLimits limits)
{
    private readonly DatumOutput _output = new(limits);
    private readonly Action<DatumOutput, T> _write = Bind(schema);

    /// <summary>The declared or derived schema of the type, or null if only a record can tell.</summary>
    public static string? SchemaJson =>
        GenericBinding.For<T>() is not null ? null : SchemaTrees.Standard(DerivedSchema.Of(DataType.Of<T>())).ToJsonString();

    public ReadOnlySpan<byte> Written => _output.Written;

    public static string SchemaJsonOf(T record) => SchemaJson ?? GenericBinding.For<T>()!.SchemaJsonOf(record);

    /// <summary>Appends a record, or nothing at all if it cannot be written.</summary>
    public void Write(T record)
    {
        var start = _output.Length;
        try
        {
            _write(_output, record);
        }
        catch
        {
            _output.Rewind(start);
            throw;
        }
    }

    public void Clear() => _output.Rewind(0);

    private static Action<DatumOutput, T> Bind(AvroType schema) =>
        GenericBinding.For<T>()?.Writer(schema) ?? new EncoderFactory().For(DataType.Of<T>(), schema, classes: null).Write;
}
