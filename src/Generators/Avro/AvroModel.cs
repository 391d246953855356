namespace Weft.Generators;

/// <summary>What makes a struct's schema an <c>IAvroSchema</c>: the expression of its JSON, and how to find each named type.</summary>
internal sealed record AvroModel(string Json, EquatableArray<NamedTypeModel> Named);

/// <summary>A condition on <c>fullName</c>, and the expression of the data type that it selects.</summary>
internal sealed record NamedTypeModel(string Condition, string DataType)
{
    public static NamedTypeModel Called(string fullName, string dataType) => new($"fullName == {Code.Literal(fullName)}", dataType);
}
