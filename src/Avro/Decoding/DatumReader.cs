using Avro.Generic;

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

        // Native AOT drops this branch, and Apache.Avro's parser with it, from a program that has no generic records.
        if (typeof(T) == typeof(GenericRecord))
        {
            var read = new GenericDecoders(json).For(writer).Read;
            return input =>
                read(input) is T record ? record : throw new DatumException($"the file holds {writer}, and this is not a record.");
        }

        return new DecoderFactory()
            .For(DataType.Of<T>(), new Binding(writer, null, null), nullable: DataType.Of<T>() is not StructSchema<T>, fields).Read;
    }
}
