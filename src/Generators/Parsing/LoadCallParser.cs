namespace Weft.Generators;

/// <summary>Finds the types in calls to <c>Model.Load</c>. A program that only serves a model may mention them nowhere else.</summary>
internal static class LoadCallParser
{
    public static bool IsCandidate(SyntaxNode node, CancellationToken cancellation) =>
        node is GenericNameSyntax { Identifier.ValueText: "Load", Arity: 2 };

    public static EquatableArray<string> Parse(GeneratorSyntaxContext context, CancellationToken cancellation)
    {
        // An argument that uses generated code does not bind yet, which leaves only candidates.
        var bound = context.SemanticModel.GetSymbolInfo(context.Node, cancellation);
        return (bound.Symbol ?? bound.CandidateSymbols.FirstOrDefault()) is IMethodSymbol method
            && method.ContainingType.Is(KnownNames.Model)
            ? method.TypeArguments.SelectMany(type => DataTypes.Registrations(type, context.SemanticModel.Compilation)).ToEquatable()
            : default;
    }
}
