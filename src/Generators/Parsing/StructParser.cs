namespace Weft.Generators;

/// <summary>Turns a [Struct] into its model.</summary>
internal static class StructParser
{
    /// <summary>Yields a model only for the declaration that carries the attribute, so that a type in several parts has one.</summary>
    public static Parsed<StructModel> Parse(
        INamedTypeSymbol type, SyntaxNode declaration, Compilation compilation, CancellationToken cancellation)
    {
        if (type.Attribute(KnownNames.Struct) is not { } attribute
            || attribute.ApplicationSyntaxReference?.GetSyntax(cancellation).Parent?.Parent != declaration)
        {
            return Parsed<StructModel>.Nothing;
        }

        if (TypeParser.FindProblem(type, compilation) is { } problem)
        {
            return Parsed<StructModel>.Failure(problem);
        }

        cancellation.ThrowIfCancellationRequested();
        var problems = new List<Problem>();
        var members = MemberParser.Parse(type, compilation, problems);
        var (fields, construction) = ParseInside(type, members, compilation, problems);
        var outside = TypeParser.Parse(type);
        var avrogen = AvrogenClass.Behind(type, compilation);
        var used = members.ConvertAll(member => member.Type);
        var model = new StructModel(
            Naming.FileName(type, outside.Reference),
            outside,
            ChooseNames(type, compilation),
            fields.ToEquatable(),
            construction,
            ValueMembersParser.Parse(type, attribute, fields, problems),
            compilation.HasExtensionMembers(),
            Warnings.CausedBy([type, .. type.InstanceConstructors, .. members.SelectMany(member => new[] { member.Symbol, member.Type })]),
            DataTypes.Registrations(type, compilation).Concat(TypeArgumentRegistrations(members, compilation)).ToEquatable())
        {
            Avro = avrogen is null ? null : AvrogenNames.Parse(avrogen, compilation, used),
            IsOblivious = avrogen is not null,
        };
        var schemaClass = SchemaClass.FileOf(type) is { } file ? SchemaClass.Parse(type, attribute, file, model) : null;
        return new(schemaClass is null ? model : null, problems.ToEquatable())
        {
            SchemaClass = schemaClass,
            Unmarked = UnmarkedRecords.Within(used, compilation),
        };
    }

    public static (List<FieldModel> Fields, ConstructionModel Construction) ParseInside(
        INamedTypeSymbol type, List<Member> members, Compilation compilation, List<Problem> problems)
    {
        var constructors = new ConstructorParser(type, members, compilation);
        var fields = FieldParser.Parse(type, members, constructors, compilation, problems);
        return (fields, constructors.Plan(fields, problems));
    }

    /// <summary>A generic struct finds its type arguments in the catalog, so a <c>Box&lt;Colour&gt;</c> field registers the enum.</summary>
    private static IEnumerable<string> TypeArgumentRegistrations(List<Member> members, Compilation compilation) =>
        from member in members
        where member.Type.Contains(part => part.Components().Any() && DataTypes.IsStruct(part, compilation))
        from statement in DataTypes.Registrations(member.Type, compilation)
        select statement;

    private static StructNames ChooseNames(INamedTypeSymbol type, Compilation compilation)
    {
        IEnumerable<ISymbol> Named(string name) => type.Lineage().SelectMany(part => part.GetMembers(name))
            .Concat(type.Nesting().SelectMany(part => part.TypeParameters).Concat<ISymbol>([type]).Where(symbol => symbol.Name == name));
        bool IsTaken(string name) => Named(name).Any();

        var userAssembles = type.GetMembers("Assemble").OfType<IMethodSymbol>()
            .Any(m => m.Parameters.All(p => p.Type.Is(KnownNames.Producer)));
        return new(
            Schema: Naming.Free("WeftSchema", IsTaken),
            Assemble: userAssembles ? null : Naming.Free("Assemble", name => Named(name).Any(symbol => symbol is not IMethodSymbol)),
            Descriptors: type.GetReach() == Reach.Hidden
                ? Naming.Free(
                    type.Name + "Fields",
                    name => IsTaken(name) || type.ContainingType.Name == name || type.ContainingType.GetMembers(name).Any())
                : Naming.Companion(type, "Fields", compilation, IsTaken),
            Accessors: Naming.Companion(
                type, type.Arity == 0 ? "Accessors" : $"Accessors{type.Arity}", compilation.GlobalNamespace, IsTaken),
            Cursor: Naming.Free("TCursor", IsTaken));
    }
}
