namespace Weft.Generators;

/// <summary>Turns a [Struct] into its model.</summary>
internal static class StructParser
{
    // The generator is built against a compiler that has no name for this version yet.
    private const int CSharp14 = 1400;

    public static Parsed<StructModel> Parse(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        var compilation = context.SemanticModel.Compilation;

        // The compiler reports an attribute that is repeated on a second part.
        if (context.TargetSymbol is not INamedTypeSymbol type || type.Attribute(KnownNames.Struct) != context.Attributes[0])
        {
            return Parsed<StructModel>.Nothing;
        }

        if (TypeParser.FindProblem(type, compilation) is { } problem)
        {
            return Parsed<StructModel>.Failure(problem);
        }

        cancellation.ThrowIfCancellationRequested();
        var problems = new List<Problem>();
        var (fields, construction) = ParseInside(type, compilation, problems);
        var outside = TypeParser.Parse(type);
        var model = new StructModel(
            Naming.FileName(type, outside.Reference),
            outside,
            ChooseNames(type, compilation),
            fields.ToEquatable(),
            construction,
            (int)compilation.Language() >= CSharp14,
            DataTypes.Registrations(type, compilation).Concat(TypeArgumentRegistrations(type, fields, compilation)).ToEquatable());
        return new(model, problems.ToEquatable());
    }

    public static (List<FieldModel> Fields, ConstructionModel Construction) ParseInside(
        INamedTypeSymbol type, Compilation compilation, List<Problem> problems)
    {
        var members = MemberParser.Parse(type, compilation, problems);
        var constructors = new ConstructorParser(type, members, compilation);
        var fields = FieldParser.Parse(type, members, constructors, compilation, problems);
        return (fields, constructors.Plan(fields, problems));
    }

    /// <summary>A generic struct finds its type arguments in the catalog, so a field of type <c>Box&lt;Colour&gt;</c> registers the enum.</summary>
    private static IEnumerable<string> TypeArgumentRegistrations(INamedTypeSymbol type, List<FieldModel> fields, Compilation compilation) =>
        from symbol in fields.SelectMany(field => type.Lineage().SelectMany(part => part.GetMembers(field.Name)))
        let fieldType = (symbol as IPropertySymbol)?.Type ?? (symbol as IFieldSymbol)?.Type
        where fieldType is not null && fieldType.Contains(part => part.Components().Any() && DataTypes.IsStruct(part, compilation))
        from statement in DataTypes.Registrations(fieldType!, compilation)
        select statement;

    private static StructNames ChooseNames(INamedTypeSymbol type, Compilation compilation)
    {
        IEnumerable<ISymbol> Named(string name) => type.Lineage().SelectMany(part => part.GetMembers(name))
            .Concat(type.Nesting().SelectMany(part => part.TypeParameters).Concat<ISymbol>([type]).Where(symbol => symbol.Name == name));
        bool IsTaken(string name) => Named(name).Any();

        var userAssembles = type.GetMembers("Assemble").OfType<IMethodSymbol>().Any(m => m.Parameters.All(p => p.Type.Is(KnownNames.Producer)));
        return new(
            Schema: Naming.Free("WeftSchema", IsTaken),
            Assemble: userAssembles ? null : Naming.Free("Assemble", name => Named(name).Any(symbol => symbol is not IMethodSymbol)),
            Descriptors: type.GetReach() == Reach.Hidden
                ? Naming.Free(type.Name + "Fields", name => IsTaken(name) || type.ContainingType.Name == name || type.ContainingType.GetMembers(name).Any())
                : Naming.Companion(type, "Fields", compilation, IsTaken),
            Accessors: Naming.Companion(type, type.Arity == 0 ? "Accessors" : $"Accessors{type.Arity}", compilation, IsTaken),
            Reader: Naming.Free("TReader", IsTaken));
    }
}
