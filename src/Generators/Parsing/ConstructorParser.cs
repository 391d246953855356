namespace Weft.Generators;

/// <summary>Chooses the constructor that rows start from, and decides which constructors to add.</summary>
internal sealed class ConstructorParser
{
    private readonly INamedTypeSymbol _type;
    private readonly List<Member> _members;
    private readonly Compilation _compilation;
    private readonly List<IMethodSymbol> _written;
    private readonly bool _chainsToOwn;

    public ConstructorParser(INamedTypeSymbol type, List<Member> members, Compilation compilation)
    {
        (_type, _members, _compilation) = (type, members, compilation);
        _written = [.. type.InstanceConstructors.Where(c => !c.IsImplicitlyDeclared && !IsCopy(c))];
        Chosen = Best(Matches(_written));
        _chainsToOwn = Chosen is not null;

        // Every other constructor has to call a primary one, so there is no way round it.
        if (Chosen is null && !_written.Any(IsPrimary))
        {
            Chosen = type.IsValueType ? new Constructor(null, []) : Best(BaseConstructors());
        }
    }

    public Constructor? Chosen { get; }

    public Setter SetterOf(Member member) =>
        Chosen?.ArgumentFor(member) is not null ? Setter.Argument
        : member.IsAssignable ? Setter.Assignable
        : member.IsOwnReadOnly && !IsDerived(member) ? Setter.ReadOnly
        : Setter.Computed;

    /// <summary>Whether a constructor with a body, or one whose source cannot be seen, runs for each row.</summary>
    public bool RunsConstructorCode() => _type.Lineage().Any(part => !part.IsIn(_compilation) && !AvrogenClass.IsRecord(part))
        || _type.Lineage().SelectMany(part => part.InstanceConstructors).SelectMany(c => c.SyntaxIn(_compilation))
        .Any(syntax => syntax is ConstructorDeclarationSyntax { ExpressionBody: not null }
            or ConstructorDeclarationSyntax { Body.Statements.Count: > 0 });

    public ConstructionModel Plan(IReadOnlyList<FieldModel> fields, List<Problem> problems)
    {
        if (Chosen is null)
        {
            // A field that was refused for its type leaves its parameter unmatched, and one error is enough.
            if (!_type.IsAbstract && !problems.Any(p => p.Rule == Rules.UnsupportedFieldType) && Unmatched() is { } parameter)
            {
                problems.Add(Problem.At(parameter.IsIn(_compilation) ? parameter : _type, Rules.NoConstructor, _type.Name, parameter.Name));
            }

            return new();
        }

        var stored = _members.Where(member => SetterOf(member) != Setter.Computed).ToList();
        var required = _type.Lineage().SelectMany(part => part.GetMembers())
            .Where(m => m is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true }).ToList();
        var hasReadOnly = fields.Any(f => f.Setter == Setter.ReadOnly);
        var hasImplicit = _written.Count == 0 && Matches(BaseSymbols()).Any(c => c.Symbol!.Parameters.All(p => p.IsOptional));
        var initializerServes = (_chainsToOwn || (_written.Count == 0 && Chosen.Arguments.Count == 0)) && !hasReadOnly
            && !fields.Any(f => f.KeepsDefault) && required.All(r => fields.Any(f => f.Name == r.Name && f.Setter == Setter.Assignable));
        var addsFull = stored.Count > 0 && (!_chainsToOwn || hasReadOnly) && !IsTaken(stored);
        var addsPrivate = !initializerServes && !_type.IsAbstract;
        return new()
        {
            CanBuild = !_type.IsAbstract,
            ChainsToOwn = _chainsToOwn,
            Arguments = Chosen.Arguments
                .Select(a => new ArgumentModel(Code.Identifier(a.Parameter), a.Type.ToCode(), _members.IndexOf(a.Member))).ToEquatable(),
            AddsFull = addsFull,
            AddsPrivate = addsPrivate,
            AddsParameterless = (addsFull || addsPrivate) && hasImplicit && !_type.IsValueType,
            HasRequiredMembers = required.Count > 0
                || Chosen.Symbol?.Attribute("System.Diagnostics.CodeAnalysis.SetsRequiredMembersAttribute") is not null,
            RunsUserCode = RunsConstructorCode() || stored.Any(member => !member.IsPlain) || InitializersUseArguments(),
        };
    }

    private static bool IsCopy(IMethodSymbol constructor) => constructor.ContainingType.IsRecord && constructor.Parameters.Length == 1
        && SymbolEqualityComparer.Default.Equals(constructor.Parameters[0].Type, constructor.ContainingType);

    private bool IsPrimary(IMethodSymbol constructor) => constructor.SyntaxIn(_compilation).Any(syntax => syntax is TypeDeclarationSyntax);

    private IEnumerable<Constructor> Matches(IEnumerable<IMethodSymbol> symbols) =>
        symbols.Where(symbol => !symbol.IsRetired())
            .Select(symbol => Constructor.Match(symbol, _members, _compilation)).OfType<Constructor>();

    /// <summary>The one that sets the most members that nothing else can set; among those, a primary one, and then the shortest.</summary>
    private Constructor? Best(IEnumerable<Constructor> candidates) => candidates
        .OrderByDescending(c => c.Arguments.Count(argument => !argument.Member.IsAssignable))
        .ThenByDescending(c => c.Symbol is not null && IsPrimary(c.Symbol))
        .ThenBy(c => c.Arguments.Count)
        .FirstOrDefault();

    private IEnumerable<IMethodSymbol> BaseSymbols() =>
        _type.BaseType?.InstanceConstructors
            .Where(c => !IsCopy(c) && _compilation.IsSymbolAccessibleWithin(c, _type.OriginalDefinition)) ?? [];

    private IEnumerable<Constructor> BaseConstructors()
    {
        if (_type.BaseType is not { } parent || !parent.IsIn(_compilation) || !DataTypes.IsStruct(parent, _compilation))
        {
            return Matches(BaseSymbols());
        }

        // A generator cannot see its own output, so the constructors of a base struct are worked out again.
        var (fields, construction) = StructParser.ParseInside(parent, MemberParser.Parse(parent, _compilation, []), _compilation, []);
        var visible = Matches(
            BaseSymbols().Where(c => !c.IsImplicitlyDeclared || construction is { AddsParameterless: true } or { AddsFull: false }));
        var arguments = ConstructorEmitter.FullParameters(fields)
            .Select(p => _members.Find(m => m.Name == p.Field.Name) is { } member
                ? new Constructor.Argument(p.Field.Parameter, member.Type, member, p.Field.IsOptional ? p.Field.Default ?? p.Default : null)
                : null)
            .ToList();
        return construction.AddsFull && !arguments.Contains(null) ? [.. visible, new Constructor(null, arguments!)] : visible;
    }

    private IParameterSymbol? Unmatched() => (_written.Any(IsPrimary) ? _written.Where(IsPrimary) : BaseSymbols())
        .SelectMany(c => c.Parameters).FirstOrDefault(p => !p.IsOptional && Constructor.FindMember(p, _members, _compilation) is null);

    private bool IsTaken(List<Member> stored) => _type.InstanceConstructors.Any(
        c => c.Parameters.Length == stored.Count
        && stored.Select((member, i) => _compilation.ClassifyCommonConversion(member.Type, c.Parameters[i].Type).IsIdentity)
            .All(same => same));

    /// <summary>Whether the chosen constructor works the member out from its arguments.</summary>
    private bool IsDerived(Member member) => _chainsToOwn && Chosen is { Arguments.Count: > 0 } && (
        MentionsArgument(member.Initializer)
        || _written.SelectMany(c => c.SyntaxIn(_compilation)).OfType<ConstructorDeclarationSyntax>()
            .SelectMany(syntax => syntax.DescendantNodes()).OfType<AssignmentExpressionSyntax>()
            .Any(assignment => assignment.Left.DescendantTokens().Any(token => token.ValueText == member.Name)));

    private bool MentionsArgument(SyntaxNode? node) => node is not null && node.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>()
        .Any(name => Chosen!.Arguments.Any(argument => argument.Parameter == name.Identifier.ValueText));

    /// <summary>Whether an initializer or a base call does more with a primary constructor's argument than pass it on.</summary>
    private bool InitializersUseArguments() =>
        _type.Lineage().SelectMany(part => part.SyntaxIn(_compilation)).OfType<TypeDeclarationSyntax>()
        .Where(declaration => declaration.ParameterList is not null)
        .SelectMany(declaration => declaration.DescendantNodes(node => node is not (BlockSyntax or ArrowExpressionClauseSyntax)))
        .Select(node => (node as EqualsValueClauseSyntax)?.Value ?? (node as ArgumentSyntax)?.Expression)
        .Any(value => value is not IdentifierNameSyntax && MentionsArgument(value));
}
