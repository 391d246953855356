namespace Weft.Generators;

/// <summary>Decides which members of a type are its fields.</summary>
internal static class MemberParser
{
    /// <summary>The fields in declaration order, inherited ones first. An override keeps the place of what it overrides.</summary>
    public static List<Member> Parse(INamedTypeSymbol type, Compilation compilation, List<Problem> problems)
    {
        var symbols = new List<ISymbol>();
        var places = new Dictionary<string, int>();
        foreach (var symbol in type.Lineage().SelectMany(part => part.GetMembers()))
        {
            if (symbol is IMethodSymbol { MethodKind: not MethodKind.Ordinary } or IFieldSymbol { IsImplicitlyDeclared: true }
                || symbol.Name.Length == 0 || !compilation.IsSymbolAccessibleWithin(symbol, type.OriginalDefinition))
            {
                continue;
            }

            if (places.TryGetValue(symbol.Name, out var place))
            {
                symbols[place] = symbol;
            }
            else
            {
                places.Add(symbol.Name, symbols.Count);
                symbols.Add(symbol);
            }
        }

        var candidates = symbols.Where(s => s is IFieldSymbol or IPropertySymbol);
        List<Member> members = [.. candidates.Select(s => Admit(s, type, compilation, problems)).OfType<Member>()];
        if (type.IsIn(compilation) && SchemaClass.FileOf(type) is not null)
        {
            members.ForEach(member => member.LeaveUnstored());
        }

        return AvrogenClass.Behind(type, compilation)?.Arrange(members) ?? members;
    }

    private static Member? Admit(ISymbol symbol, INamedTypeSymbol type, Compilation compilation, List<Problem> problems)
    {
        if (Member.FindAttribute(symbol, type, KnownNames.Field)?.Setting("Ignore") is true)
        {
            return null;
        }

        var marked = symbol.Attribute(KnownNames.Field) is not null ? "Field"
            : symbol.Attribute(KnownNames.FieldRange) is not null ? "FieldRange"
            : null;
        var place = symbol.IsIn(compilation) ? symbol : type;
        if (WhyNoField(symbol) is { } reason)
        {
            if (marked is not null)
            {
                problems.Add(Problem.At(place, Rules.NotAField, marked, symbol.Name, reason));
            }

            return null;
        }

        var member = new Member(symbol, type, compilation);
        if (member.Type.WhyNotProducible() is not { } fault)
        {
            return member;
        }

        // A computed span is a convenience of the type's, and no data is lost by passing over it.
        if (member.IsAssignable || member.IsPlain || marked is not null)
        {
            problems.Add(Problem.At(place, Rules.UnsupportedFieldType, symbol.Name, member.Type.ToDisplayString(), fault));
        }

        return null;
    }

    private static string? WhyNoField(ISymbol symbol) => symbol switch
    {
        { IsStatic: true } => "it is static",
        IPropertySymbol { IsIndexer: true } => "it is an indexer",
        IPropertySymbol { IsWriteOnly: true } => "it has no getter",
        _ when ((symbol as IPropertySymbol)?.GetMethod ?? symbol).DeclaredAccessibility.ToReach() == Reach.Hidden =>
            "only members that can be read publicly or internally are fields",
        _ => symbol.IsRetired() ? "it is obsolete" : null,
    };
}
