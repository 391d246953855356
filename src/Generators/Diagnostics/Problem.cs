namespace Weft.Generators;

/// <summary>A diagnostic as comparable data. The location keeps its syntax tree, without which editors offer no code fix.</summary>
internal sealed record Problem(DiagnosticDescriptor Rule, Location Location, EquatableArray<string> Arguments)
{
    public static Problem At(ISymbol symbol, DiagnosticDescriptor rule, params string[] arguments) =>
        new(rule, symbol.Locations.FirstOrDefault(location => location.IsInSource) ?? Location.None, new(arguments));

    public Diagnostic ToDiagnostic() => Diagnostic.Create(Rule, Location, [.. Arguments]);
}
