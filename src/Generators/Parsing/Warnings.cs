namespace Weft.Generators;

/// <summary>Finds the warnings that merely naming a symbol causes. Users cannot silence those in generated code.</summary>
internal static class Warnings
{
    public static EquatableArray<string> CausedBy(IEnumerable<ISymbol> symbols) => symbols
        .SelectMany(Named).SelectMany(symbol => symbol.GetAttributes()).Select(Id).OfType<string>()
        .Where(SyntaxFacts.IsValidIdentifier).Distinct().ToEquatable();

    private static IEnumerable<ISymbol> Named(ISymbol symbol) => symbol switch
    {
        ITypeSymbol { SpecialType: >= SpecialType.System_Boolean and <= SpecialType.System_String } => [],
        INamedTypeSymbol type => [.. type.Nesting(), .. type.Components().SelectMany(Named)],
        IArrayTypeSymbol array => Named(array.ElementType),
        _ => [symbol],
    };

    private static string? Id(AttributeData attribute) =>
        attribute.AttributeClass.Is("System.ObsoleteAttribute") ? attribute.Setting("DiagnosticId") as string
        : attribute.AttributeClass.Is("System.Diagnostics.CodeAnalysis.ExperimentalAttribute") ? attribute.Argument(0) as string
        : null;
}
