namespace Weft.Generators;

/// <summary>Questions about symbols that several parsers ask.</summary>
internal static class Symbols
{
    private static readonly SymbolDisplayFormat CodeFormat =
        SymbolDisplayFormat.FullyQualifiedFormat
            .AddMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier);

    public static string ToCode(this ITypeSymbol type) => type.ToDisplayString(CodeFormat);

    /// <summary>Whether the symbol is the top-level type of that name, of any arity.</summary>
    public static bool Is(this ISymbol? symbol, string fullName) =>
        symbol is INamedTypeSymbol { ContainingType: null } && fullName.EndsWith(symbol.Name, StringComparison.Ordinal)
        && symbol.QualifiedName() == fullName;

    public static string QualifiedName(this ISymbol symbol) =>
        symbol.ContainingSymbol is null or IModuleSymbol or INamespaceSymbol { IsGlobalNamespace: true }
            ? symbol.Name
            : $"{symbol.ContainingSymbol.QualifiedName()}.{symbol.Name}";

    public static string? NamespaceCode(this ISymbol symbol) =>
        symbol.ContainingNamespace.IsGlobalNamespace ? null : symbol.ContainingNamespace.ToDisplayString();

    public static AttributeData? Attribute(this ISymbol symbol, string fullName) =>
        symbol.GetAttributes().FirstOrDefault(attribute => attribute.AttributeClass.Is(fullName));

    public static object? Argument(this AttributeData attribute, int index) =>
        attribute.ConstructorArguments.ElementAtOrDefault(index) is { Kind: TypedConstantKind.Primitive } argument ? argument.Value : null;

    public static object? Setting(this AttributeData attribute, string name) =>
        attribute.NamedArguments.FirstOrDefault(pair => pair.Key == name).Value is { Kind: TypedConstantKind.Primitive } setting
            ? setting.Value
            : null;

    /// <summary>The containing types, outermost first, and then the type itself.</summary>
    public static IEnumerable<INamedTypeSymbol> Nesting(this INamedTypeSymbol type) => [.. type.ContainingType?.Nesting() ?? [], type];

    /// <summary>The base classes below <c>object</c>, most basic first, and then the type itself.</summary>
    public static IEnumerable<INamedTypeSymbol> Lineage(this INamedTypeSymbol type) =>
        type.BaseType is { SpecialType: SpecialType.None, TypeKind: TypeKind.Class } parent ? [.. parent.Lineage(), type] : [type];

    /// <summary>The types that this one is written with: its element type, or its own and its containers' type arguments.</summary>
    public static IEnumerable<ITypeSymbol> Components(this ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => [array.ElementType],
        INamedTypeSymbol { IsGenericType: true } named => named.Nesting().SelectMany(part => part.TypeArguments),
        _ => [],
    };

    public static bool Contains(this ITypeSymbol type, Func<ITypeSymbol, bool> test) =>
        test(type) || type.Components().Any(c => c.Contains(test));

    public static bool IsOpen(this ITypeSymbol type) => type.Contains(part => part is ITypeParameterSymbol);

    public static bool MayBeNull(this ITypeSymbol type) => type.IsValueType
        ? type.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T
        : type.NullableAnnotation != NullableAnnotation.NotAnnotated;

    /// <summary>Why the type cannot be a type argument of a producer, or null if it can.</summary>
    public static string? WhyNotProducible(this ITypeSymbol type) =>
        type.IsRefLikeType ? "is a ref struct"
        : type.Contains(part => part.TypeKind is TypeKind.Pointer or TypeKind.FunctionPointer) ? "is a pointer"
        : type.Contains(part => part.TypeKind == TypeKind.Dynamic) ? "is dynamic"
        : type.Contains(part => part.TypeKind == TypeKind.Error) ? "is unknown, or comes from another source generator"
        : null;

    public static Reach GetReach(this ISymbol symbol)
    {
        var own = symbol switch
        {
            IArrayTypeSymbol or ITypeParameterSymbol or IDynamicTypeSymbol => Reach.Public,
            INamedTypeSymbol { IsFileLocal: true } or ITypeSymbol { IsAnonymousType: true } => Reach.Hidden,
            _ => symbol.DeclaredAccessibility.ToReach().Min(symbol.ContainingType?.GetReach() ?? Reach.Public),
        };
        return symbol is ITypeSymbol type ? type.Components().Aggregate(own, (reach, part) => reach.Min(part.GetReach())) : own;
    }

    public static Reach ToReach(this Accessibility accessibility) => accessibility switch
    {
        Accessibility.Public => Reach.Public,
        Accessibility.Internal or Accessibility.ProtectedOrInternal => Reach.Internal,
        _ => Reach.Hidden,
    };

    public static Reach Min(this Reach left, Reach right) => left < right ? left : right;

    /// <summary>The symbol's declarations. Another project has none even in an editor, so that editors and builds agree.</summary>
    public static IEnumerable<SyntaxNode> SyntaxIn(this ISymbol symbol, Compilation compilation) =>
        symbol.IsIn(compilation) ? symbol.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax()) : [];

    public static bool IsIn(this ISymbol symbol, Compilation compilation) =>
        SymbolEqualityComparer.Default.Equals(symbol.ContainingAssembly, compilation.Assembly);

    /// <summary>Whether any use of the symbol is a compile error.</summary>
    public static bool IsRetired(this ISymbol symbol) => symbol.Attribute("System.ObsoleteAttribute")?.Argument(1) is true;

    public static bool HasWeftAvro(this Compilation compilation) => compilation.GetTypeByMetadataName(KnownNames.AvroSchema) is not null;

    // The generator is built against a compiler that has no name for C# 14 yet.
    public static bool HasExtensionMembers(this Compilation compilation) => (int)compilation.Language() >= 1400;

    public static LanguageVersion Language(this Compilation compilation) => ((CSharpCompilation)compilation).LanguageVersion;

    public static Problem? LanguageProblem(this Compilation compilation, ISymbol symbol) =>
        compilation.Language() < LanguageVersion.CSharp11
            ? Problem.At(symbol, Rules.OldLanguage, symbol.Name, compilation.Language().ToDisplayString())
            : null;
}
