namespace Weft.Generators;

/// <summary>A field or a property that counts as a field of a struct, while its symbols are still at hand.</summary>
internal sealed class Member
{
    public Member(ISymbol symbol, INamedTypeSymbol owner, Compilation compilation)
    {
        Symbol = symbol;
        var syntax = symbol.SyntaxIn(compilation).FirstOrDefault();
        Initializer = ((syntax as PropertyDeclarationSyntax)?.Initializer ?? (syntax as VariableDeclaratorSyntax)?.Initializer)?.Value;
        IsVisibleInSource = syntax is not null;
        if (symbol is IPropertySymbol property)
        {
            var accessors = (syntax as PropertyDeclarationSyntax)?.AccessorList?.Accessors;
            var setter = Overridden(property).Select(p => p.SetMethod).FirstOrDefault(method => method is not null);
            Type = property.Type;
            IsRequired = property.IsRequired;
            IsAssignable = setter is not null && compilation.IsSymbolAccessibleWithin(setter, owner.OriginalDefinition);
            IsPlain = syntax is ParameterSyntax || (accessors?.All(a => a is { Body: null, ExpressionBody: null }) == true
                && !property.IsAbstract && !((PropertyDeclarationSyntax)syntax!).Modifiers.Any(SyntaxKind.PartialKeyword));
        }
        else
        {
            var field = (IFieldSymbol)symbol;
            (Type, IsRequired, IsAssignable, IsPlain) = (field.Type, field.IsRequired, !field.IsReadOnly, true);
        }

        IsOwnReadOnly = !IsAssignable && IsPlain && SymbolEqualityComparer.Default.Equals(symbol.ContainingType, owner);
    }

    public ISymbol Symbol { get; }

    public string Name => Symbol.Name;

    public ITypeSymbol Type { get; }

    public ExpressionSyntax? Initializer { get; }

    public bool IsVisibleInSource { get; }

    public bool IsRequired { get; }

    public bool IsAssignable { get; private set; }

    /// <summary>Whether the member is known to be mere storage: a field or an auto-property.</summary>
    public bool IsPlain { get; private set; }

    /// <summary>Whether a constructor added to the struct, and nothing else, could set the member.</summary>
    public bool IsOwnReadOnly { get; private set; }

    /// <summary>Whether avrogen wrote the member for a field of its record.</summary>
    public bool IsInAvro { get; private set; }

    /// <summary>Whether the Avro schema allows null, where it can be seen.</summary>
    public bool? IsNullableInAvro { get; private set; }

    public void StoreInAvro(bool? isNullable) => (IsInAvro, IsPlain, IsNullableInAvro) = (true, true, isNullable);

    /// <summary>Makes the member computed. An Avro record stores the fields of its schema and no others.</summary>
    public void LeaveUnstored() => (IsAssignable, IsOwnReadOnly) = (false, false);

    /// <summary>Finds an attribute on a member, on what it overrides, or on the constructor parameter that stands for it.</summary>
    public static AttributeData? FindAttribute(ISymbol symbol, INamedTypeSymbol owner, string name)
    {
        IEnumerable<ISymbol> declared = symbol is IPropertySymbol property ? Overridden(property) : [symbol];
        var parameters = owner.Lineage().Reverse().SelectMany(type => type.InstanceConstructors).SelectMany(c => c.Parameters)
            .Where(parameter => IsNamedBy(symbol, parameter));
        return parameters.Concat(declared).Select(holder => holder.Attribute(name)).FirstOrDefault(found => found is not null);
    }

    /// <summary>Whether the names agree. Case counts only where another member has the parameter's very name.</summary>
    public static bool IsNamedBy(ISymbol member, IParameterSymbol parameter) => member.Name == parameter.Name || (
        string.Equals(member.Name, parameter.Name, StringComparison.OrdinalIgnoreCase)
        && !member.ContainingType.GetMembers(parameter.Name).Any(other => other.DeclaredAccessibility.ToReach() != Reach.Hidden));

    private static IEnumerable<IPropertySymbol> Overridden(IPropertySymbol property) =>
        property.OverriddenProperty is { } parent ? [property, .. Overridden(parent)] : [property];
}
