using Avro;
using Avro.Generic;

namespace Weft.Avro;

/// <summary>Decodes any schema into the objects that Apache.Avro's generic reader makes.</summary>
internal sealed class GenericDecoders(string json)
{
    private readonly Dictionary<string, NamedSchema> _named = GenericSchemas.NamedTypes(json);
    private readonly Dictionary<AvroType, Decoder<object?>> _records = [];

    public Decoder<object?> For(AvroType type)
    {
        switch (type.Kind)
        {
            case AvroKind.Null:
                return new(_ => null);
            case AvroKind.Union:
                return DecoderFactory.Branches(type, For);
            case AvroKind.Array:
                var items = For(type.Items);
                return new(input => items.ReadArray(input, type));
            case AvroKind.Map:
                return For(type.Items).BoxedMap();
            case AvroKind.Record:
                return _records.GetValueOrDefault(type) ?? ForRecord(type, Named<RecordSchema>(type));
            case AvroKind.Enum:
                var symbols = Named<EnumSchema>(type);
                return new(input => new GenericEnum(symbols, type.Symbols[input.ReadIndex(type.Symbols.Length)]));
            case AvroKind.Fixed when type.Logical?.Meaning != Meaning.Decimal:
                var schema = Named<FixedSchema>(type);
                return new(input => new GenericFixed(schema, input.ReadRaw(type.Size).ToArray()));
            default:
                return ScalarDecoders.For(type, type.Logical)[0].Boxed();
        }
    }

    private TSchema Named<TSchema>(AvroType type)
        where TSchema : NamedSchema =>
        _named.GetValueOrDefault(type.FullName) as TSchema ?? throw new DatumException($"a GenericRecord cannot hold the type {type}.");

    private Decoder<object?> ForRecord(AvroType type, RecordSchema schema)
    {
        var fields = new Decoder<object?>[type.Fields.Length];
        var decoder = _records[type] = new(input =>
        {
            var record = new GenericRecord(schema);
            var next = 0;
            try
            {
                input.CountEmptyValues(type.IsEmpty ? 1 + fields.Length : 0);
                for (input.Enter(); next < fields.Length; next++)
                {
                    record.Add(next, fields[next].Read(input));
                }

                input.Leave();
                return record;
            }
            catch (DatumException error) when (next < fields.Length && error.Within(type.Fields[next].Name))
            {
                throw;
            }
        });
        for (var i = 0; i < fields.Length; i++)
        {
            fields[i] = For(type.Fields[i].Type);
        }

        return decoder;
    }
}
