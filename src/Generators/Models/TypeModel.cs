namespace Weft.Generators;

/// <summary>A type that generated code adds to. Declarations and type parameters start with those of containing types.</summary>
internal sealed record TypeModel(
    string? Namespace,
    EquatableArray<string> Declarations,
    string Identifier,
    string Reference,
    string ShortName,
    string FullName,
    EquatableArray<TypeParameterModel> TypeParameters,
    int OwnArity,
    Reach Reach,
    Reach ContainerReach,
    bool IsValueType,
    bool IsAbstract);

/// <summary>A type parameter, with its <c>where</c> clause or an empty string.</summary>
internal sealed record TypeParameterModel(string Name, string Constraints);

/// <summary>From where a symbol can be named, counting its containing types and type arguments.</summary>
internal enum Reach
{
    Hidden,
    Internal,
    Public,
}
