using Avro.Generic;

namespace Weft.Avro;

/// <summary>Reading and writing for a type that has no generated schema.</summary>
internal interface IUntypedBinding<T>
{
    Func<DatumInput, T> Reader(AvroType writer, string json);

    Action<DatumOutput, T> Writer(AvroType schema);

    string SchemaJsonOf(T record);
}

/// <summary>
/// The only way from readers and writers to Apache.Avro's schema parser. Native AOT shares generic code between classes, so a test of
/// <c>typeof(T)</c> would keep the parser in every program. An interface's methods are kept only for the type arguments in use.
/// </summary>
internal sealed class GenericBinding : IUntypedBinding<GenericRecord>
{
    private static readonly object Instance = new GenericBinding();

    public static IUntypedBinding<T>? For<T>() => Instance as IUntypedBinding<T>;

    public Func<DatumInput, GenericRecord> Reader(AvroType writer, string json)
    {
        var read = new GenericDecoders(json).For(writer).Read;
        return input => read(input) as GenericRecord ?? throw new DatumException($"the file holds {writer}, and this is not a record.");
    }

    public Action<DatumOutput, GenericRecord> Writer(AvroType schema) => new GenericEncoders(schema).Write;

    public string SchemaJsonOf(GenericRecord record) =>
        GenericSchemas.JsonOf((record ?? throw new DatumException("the record is null.")).Schema);
}
