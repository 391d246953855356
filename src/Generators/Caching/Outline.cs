using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace Weft.Generators;

/// <summary>
/// All that a struct's model can depend on outside the files that declare it, its containers and its base classes: references, usings,
/// the headers of types, constants and conversions. Editing a field, a property or a method elsewhere leaves the outline equal.
/// </summary>
internal sealed record Outline(string? Assembly, CompilationOptions Options, ImmutableArray<MetadataReference> References, ulong Digest)
{
    private static readonly ConditionalWeakTable<Compilation, Outline> OfCompilation = new();
    private static readonly ConditionalWeakTable<SyntaxTree, StrongBox<ulong>> OfTree = new();

    public static Outline Of(Compilation compilation) => OfCompilation.GetValue(compilation, static whole => new(
        whole.AssemblyName,
        whole.Options,
        whole.ExternalReferences,
        whole.SyntaxTrees.Aggregate(
            0UL, (digest, tree) => Mix(digest, OfTree.GetValue(tree, static t => new(Add(0, t.GetRoot()))).Value))));

    private static ulong Add(ulong digest, SyntaxNode node)
    {
        if (!Matters(node))
        {
            return digest;
        }

        foreach (var child in node.ChildNodesAndTokens())
        {
            digest = child.AsNode() is { } inner
                ? Add(digest, inner)
                : child.AsToken().Text.Aggregate(Mix(digest, 1), (sum, c) => Mix(sum, c));
        }

        return digest;
    }

    private static bool Matters(SyntaxNode node) => node switch
    {
        FieldDeclarationSyntax field => field.Modifiers.Any(SyntaxKind.ConstKeyword),
        ConversionOperatorDeclarationSyntax => true,
        BaseMethodDeclarationSyntax or BasePropertyDeclarationSyntax or GlobalStatementSyntax
            or BlockSyntax or ArrowExpressionClauseSyntax => false,
        _ => node is not ParameterListSyntax { Parent: TypeDeclarationSyntax },
    };

    private static ulong Mix(ulong digest, ulong value)
    {
        var product = unchecked((digest + value + 1) * 0x9E3779B97F4A7C15);
        return product ^ (product >> 32);
    }
}
