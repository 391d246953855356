namespace Weft.Avro;

/// <summary>Decodes the records of one file's blocks.</summary>
internal sealed class DatumReader<T>(AvroType writerSchema, string writerJson, IReadOnlySet<string>? fields, DatumLimits limits)
{
    private readonly DatumInput _input = new(limits);
    private readonly Func<DatumInput, T> _read = Bind(writerSchema, writerJson, fields);

    public int Remaining => _input.Remaining;

    public void Start(byte[] block, int length) => _input.Start(block, length);

    public T Read() => _read(_input);

    private static Func<DatumInput, T> Bind(AvroType writer, string json, IReadOnlySet<string>? fields)
    {
        if (typeof(T) == typeof(SoundValue))
        {
            return input =>
            {
                input.Skip(writer, verify: true);
                return default!;
            };
        }

        if (GenericBinding.For<T>() is { } generic)
        {
            return generic.Reader(writer, json);
        }

        return new DecoderFactory()
            .For(DataType.Of<T>(), new Binding(writer, null, null), nullable: DataType.Of<T>() is not StructSchema<T>, fields).Read;
    }
}
