namespace Weft.Generators;

/// <summary>A class marked <c>[Struct(Schema = ...)]</c>, as far as C# source describes it.</summary>
internal sealed record SchemaClass(
    StructModel Own,
    string File,
    Location Location,
    EquatableArray<string> TakenNames,
    EquatableArray<int> ConstructorLengths,
    bool IsRecord,
    bool IsSealed,
    bool WantsCopies)
{
    public static SchemaClass Parse(INamedTypeSymbol type, AttributeData attribute, string file, StructModel own) => new(
        own,
        file,
        attribute.ApplicationSyntaxReference!.GetSyntax().GetLocation(),
        type.Lineage().SelectMany(part => part.GetMembers()).Select(member => member.Name).Distinct().ToEquatable(),
        type.InstanceConstructors.Where(c => !c.IsImplicitlyDeclared).Select(c => c.Parameters.Length).ToEquatable(),
        type.IsRecord,
        type.IsSealed,
        attribute.Setting("GenerateWith") is true);

    public static string? FileOf(INamedTypeSymbol type) => type.Attribute(KnownNames.Struct)?.Setting("Schema") as string;

    /// <summary>What keeps the members of a schema from being added to the type, or from being seen in its base class.</summary>
    public static Problem? FindProblem(INamedTypeSymbol type, Compilation compilation)
    {
        var parent = type.BaseType?.Lineage().FirstOrDefault(part => part.IsIn(compilation) && FileOf(part) is not null);
        if (parent is not null)
        {
            return Problem.At(
                type, Rules.UnsupportedStruct, type.Name, $"the generator cannot see the members that '{parent.Name}' gets from a schema");
        }

        if (FileOf(type) is null)
        {
            return null;
        }

        var reason = type.IsValueType ? "it is not a class"
            : type.IsAbstract ? "it is abstract"
            : type.IsGenericType ? "it or a type around it is generic"
            : type.AllInterfaces.Any(i => i.Is(KnownNames.SpecificRecord)) ? "it is an ISpecificRecord already"
            : type.SyntaxIn(compilation).Any(s => s is TypeDeclarationSyntax { ParameterList: not null }) ? "it has a primary constructor"
            : type.BaseType?.InstanceConstructors.Any(c => c.Parameters.All(p => p.IsOptional)) == false
                ? "its base class has no parameterless constructor"
            : null;
        return reason is not null ? Problem.At(type, Rules.UnsupportedSchemaClass, type.Name, reason)
            : compilation.HasWeftAvro() ? null
            : Problem.At(type, Rules.NoAvroPackage, type.Name);
    }
}
