namespace Weft.Generators;

/// <summary>Works out which of equality, <c>ToString</c> and <c>With</c> copies were asked for and are still missing.</summary>
internal static class ValueMembersParser
{
    public static ValueMembersModel Parse(INamedTypeSymbol type, AttributeData attribute, List<FieldModel> fields, List<Problem> problems)
    {
        bool Asks(string setting) => attribute.Setting(setting) is true;

        var equality = Asks("GenerateEquality") && !type.IsRecord ? Equality(type, problems) : ValueMembers.None;
        var text = Asks("GenerateToString") && !type.IsRecord && !Has(type, "ToString", m => m.Parameters.IsEmpty);
        return new(equality | If(text, ValueMembers.Text), Asks("GenerateWith") ? Copies(type, fields).ToEquatable() : default);
    }

    private static ValueMembers Equality(INamedTypeSymbol type, List<Problem> problems)
    {
        if (type.GetMembers("Equals").Any(member => member is not IMethodSymbol))
        {
            problems.Add(Problem.At(type, Rules.NoEquality, type.Name, "a member that is not a method is called Equals"));
            return ValueMembers.None;
        }

        bool IsSelf(IParameterSymbol parameter) => SymbolEqualityComparer.Default.Equals(parameter.Type, type);
        var hasTyped = Has(type, "Equals", m => m.Parameters.Length == 1 && IsSelf(m.Parameters[0]));
        var hasObject = Has(type, "Equals", m => m.Parameters.Length == 1 && m.Parameters[0].Type.SpecialType == SpecialType.System_Object);
        var hasHash = Has(type, "GetHashCode", m => m.Parameters.IsEmpty);
        if ((hasTyped || hasObject) && !hasHash)
        {
            problems.Add(Problem.At(
                type, Rules.NoEquality, type.Name, "it has its own Equals, which a generated GetHashCode may not agree with"));
            return ValueMembers.None;
        }

        return ValueMembers.Equatable | If(!hasTyped, ValueMembers.TypedEquals) | If(!hasObject, ValueMembers.ObjectEquals)
            | If(!hasHash, ValueMembers.HashCode) | If(!Has(type, "op_Equality", m => m.Parameters.All(IsSelf)), ValueMembers.Operators);
    }

    private static IEnumerable<CopyMethod> Copies(INamedTypeSymbol type, List<FieldModel> fields)
    {
        var names = new HashSet<string> { type.Name };
        return
            from field in fields
            where field.Setter != Setter.Computed
            let name = Naming.Free($"With{char.ToUpperInvariant(field.Name[0])}{field.Name.Substring(1)}", taken => !names.Add(taken))
            where !Has(type, name, m => m.Parameters.Length == 1) && !fields.Any(other => other.Name == name)
            select new CopyMethod(name, field.Index);
    }

    /// <summary>Whether the user wrote the method, sealed it in a base class, or gave its name to another kind of member.</summary>
    private static bool Has(INamedTypeSymbol type, string name, Func<IMethodSymbol, bool> matches) =>
        type.GetMembers(name).Concat(type.Lineage().SelectMany(part => part.GetMembers(name)).Where(member => member.IsSealed))
            .Any(member => member is not IMethodSymbol method || matches(method));

    private static ValueMembers If(bool condition, ValueMembers members) => condition ? members : ValueMembers.None;
}
