namespace Weft.Generators;

/// <summary>The runtime's types, which the generator knows only by name.</summary>
internal static class KnownNames
{
    public const string Assembly = "Weft";
    public const string Struct = "Weft.StructAttribute";
    public const string Field = "Weft.FieldAttribute";
    public const string FieldRange = "Weft.FieldRangeAttribute";
    public const string Transformer = "Weft.TransformerAttribute";
    public const string Loader = "Weft.LoaderAttribute";
    public const string Catalog = "Weft.CatalogAttribute";
    public const string StructInterface = "Weft.IStruct";
    public const string Producer = "Weft.IProducer";
    public const string Savable = "Weft.ISavable";
    public const string StateReader = "Weft.StateReader";
    public const string Model = "Weft.Model";
    public const string AvroSchema = "Weft.Avro.IAvroSchema";
    public const string SpecificRecord = "Avro.Specific.ISpecificRecord";
    public const string SpecificFixed = "Avro.Specific.SpecificFixed";
}
