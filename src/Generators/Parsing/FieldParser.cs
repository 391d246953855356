namespace Weft.Generators;

/// <summary>Turns members into fields: their settings, their defaults and how they are set.</summary>
internal static class FieldParser
{
    public static List<FieldModel> Parse(
        INamedTypeSymbol type, List<Member> members, ConstructorParser constructors, Compilation compilation, List<Problem> problems)
    {
        var constructorMaySet = constructors.RunsConstructorCode();
        var parameters = new HashSet<string>(type.Nesting().SelectMany(part => part.TypeParameters).Select(p => p.Name));
        var storedNames = new Dictionary<string, string>();
        var fields = new List<FieldModel>();
        foreach (var member in members)
        {
            var settings = Member.FindAttribute(member.Symbol, type, KnownNames.Field);
            var range = Member.FindAttribute(member.Symbol, type, KnownNames.FieldRange);
            var setter = constructors.SetterOf(member);
            var argument = constructors.Chosen?.ArgumentFor(member);
            var initializer = setter is Setter.Assignable or Setter.ReadOnly ? member.Initializer : null;
            var isOptional = settings?.Setting("Optional") is true || argument?.Default is not null
                || (initializer is not null && !member.IsRequired && !OnlySilencesCompiler(initializer));
            var isDemanded = member.IsRequired || (argument is not null && constructors.Chosen?.Symbol is not null);
            var dataType = DataTypes.DescribeField(member.Type, compilation);
            var isNullable = member.IsNullableInAvro ?? member.Type.MayBeNull();
            var field = new FieldModel(fields.Count, member.Name, member.Type.ToCode(), dataType, setter)
            {
                Parameter = Naming.Free(Naming.CamelCase(member.Name), name => !parameters.Add(name)),
                Reach = ((member.Symbol as IPropertySymbol)?.GetMethod ?? member.Symbol).DeclaredAccessibility.ToReach()
                    .Min(member.Type.GetReach()),
                IsOpen = member.Type.IsOpen(),
                StoredName = member.IsInAvro ? member.Name : settings?.Argument(0) as string,
                Range = range is null ? null : (range.Argument(0) as string ?? "", range.Argument(1) as string ?? ""),
                IsNullable = isNullable,
                IsOptional = isOptional,
                CanBeLeftOut = isOptional || initializer is not null || (isNullable && !isDemanded),
                KeepsDefault = setter is Setter.Assignable or Setter.ReadOnly
                    && (initializer is not null || constructorMaySet || !member.IsPlain),
                Default = argument is not null ? argument.Default : ConstantOf(initializer, member.Type, compilation),
            };
            fields.Add(field);

            var place = member.Symbol.IsIn(compilation) ? member.Symbol : type;
            var storedName = field.StoredName ?? field.Name;
            if (FindFault(field, member) is { } fault)
            {
                problems.Add(Problem.At(place, Rules.BadFieldSetting, field.Name, fault));
            }
            else if (setter != Setter.Computed && storedNames.TryGetValue(storedName, out var earlier))
            {
                problems.Add(Problem.At(place, Rules.DuplicateStoredName, earlier, field.Name, storedName));
            }
            else if (setter != Setter.Computed)
            {
                storedNames.Add(storedName, field.Name);
            }
        }

        return fields;
    }

    private static string? FindFault(FieldModel field, Member member) => field switch
    {
        { StoredName: { } name } when string.IsNullOrWhiteSpace(name) => "has a blank stored name",
        { Range: var (first, last) } when string.IsNullOrWhiteSpace(first) || string.IsNullOrWhiteSpace(last) =>
            "has a blank header in its [FieldRange]",
        { Range: not null } when !DataTypes.IsList(member.Type) => "has a [FieldRange], but is not an array or a list",
        { Setter: Setter.Computed } and ({ StoredName: not null } or { Range: not null } or { IsOptional: true }) =>
            "has settings for data files, but is computed and so is in none",
        _ => null,
    };

    /// <summary>Blank values are there to avoid a nullability warning. Taking them for defaults would hide a mistyped header.</summary>
    private static bool OnlySilencesCompiler(ExpressionSyntax value) => value switch
    {
        PostfixUnaryExpressionSyntax { Operand: LiteralExpressionSyntax or DefaultExpressionSyntax } => true,
        LiteralExpressionSyntax literal => literal.Token.Value is "",
        MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Empty" } => true,
        InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Empty" } } => true,
        CollectionExpressionSyntax collection => collection.Elements.Count == 0,
        InitializerExpressionSyntax items => items.Expressions.Count == 0,
        BaseObjectCreationExpressionSyntax created =>
            created.ArgumentList?.Arguments.Count is null or 0 && created.Initializer?.Expressions.Count is null or 0,
        ArrayCreationExpressionSyntax array =>
            array.Initializer?.Expressions.Count == 0 || array.Type.RankSpecifiers[0].Sizes.ToString() == "0",
        _ => false,
    };

    private static string? ConstantOf(ExpressionSyntax? value, ITypeSymbol type, Compilation compilation) =>
        value is not null && compilation.GetSemanticModel(value.SyntaxTree).GetConstantValue(value) is { HasValue: true } constant
            ? Constants.Write(constant.Value, type)
            : null;
}
