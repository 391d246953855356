using System.Runtime.CompilerServices;
using Avro.Generic;

namespace Weft.Avro;

/// <summary>Reading and writing for a type that has no generated schema.</summary>
internal interface IUntypedBinding<T>
{
    Func<DatumInput, T> Reader(AvroType writer, string json);

    Action<DatumOutput, T> Writer(AvroType schema);

    string SchemaJsonOf(T record);
}

/// <summary>The only way from readers and writers to Apache.Avro's schema parser, which uses reflection.</summary>
internal sealed class GenericBinding : IUntypedBinding<GenericRecord>
{
    // Native AOT shares generic code between classes, so the test of T alone would keep the parser in every program.
    public static IUntypedBinding<T>? For<T>() =>
        typeof(T) != typeof(GenericRecord) ? null
        : RuntimeFeature.IsDynamicCodeSupported ? (IUntypedBinding<T>)(object)new GenericBinding()
        : throw new DatumException("GenericRecord needs Apache.Avro's schema parser, which Native AOT leaves out. Use a [Struct].");

    public Func<DatumInput, GenericRecord> Reader(AvroType writer, string json)
    {
        var read = new GenericDecoders(json).For(writer).Read;
        return input => read(input) as GenericRecord ?? throw new DatumException($"the file holds {writer}, and this is not a record.");
    }

    public Action<DatumOutput, GenericRecord> Writer(AvroType schema) => new GenericEncoders(schema).Write;

    public string SchemaJsonOf(GenericRecord record) =>
        GenericSchemas.JsonOf((record ?? throw new DatumException("the record is null.")).Schema);
}
