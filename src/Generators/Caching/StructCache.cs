using System.Runtime.CompilerServices;

namespace Weft.Generators;

/// <summary>
/// Spares the parser the structs that an edit cannot have changed. The compiler reruns every semantic transform after any edit, and
/// binding a struct's members again costs more than writing its code.
/// </summary>
internal static class StructCache
{
    private static readonly ConditionalWeakTable<SyntaxNode, StrongBox<Entry?>> Entries = new();

    public static Parsed<StructModel> Parse(GeneratorSyntaxContext context, CancellationToken cancellation)
    {
        var compilation = context.SemanticModel.Compilation;
        var outline = Outline.Of(compilation);
        var slot = Entries.GetValue(context.Node, static _ => new());
        if (slot.Value is { } entry && entry.Outline == outline && entry.Files.All(compilation.ContainsSyntaxTree))
        {
            return entry.Result;
        }

        if (context.SemanticModel.GetDeclaredSymbol(context.Node, cancellation) is not INamedTypeSymbol type)
        {
            return Parsed<StructModel>.Nothing;
        }

        var result = StructParser.Parse(type, context.Node, compilation, cancellation);
        if (result.Model?.Avro is not null || result.Unmarked.Count > 0)
        {
            // These depend on the members of other avrogen classes, which the outline leaves out.
            return result;
        }

        var declarations = type.Lineage().Concat(type.Nesting()).SelectMany(part => part.SyntaxIn(compilation));
        slot.Value = new(outline, [.. declarations.Select(d => d.SyntaxTree).Distinct()], result);
        return result;
    }

    private sealed record Entry(Outline Outline, SyntaxTree[] Files, Parsed<StructModel> Result);
}
