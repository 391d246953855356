namespace Weft.Generators;

/// <summary>A record class that Apache's avrogen wrote, with its schema if the source can be seen.</summary>
internal sealed class AvrogenClass
{
    private const string SchemaField = "_SCHEMA";

    private AvrogenClass(INamedTypeSymbol symbol, Compilation compilation)
    {
        Symbol = symbol;
        (Json, Schema) = ReadSchema(symbol, compilation);

        // Without the schema, an auto-property is known to be the user's: avrogen writes out every accessor.
        var properties = symbol.GetMembers().OfType<IPropertySymbol>()
            .Where(p => p is { IsStatic: false, IsIndexer: false, GetMethod: not null })
            .Where(p => p.SetMethod?.DeclaredAccessibility == Accessibility.Public)
            .ToList();
        Properties = Schema is null
            ? properties.FindAll(p => p.GetMethod!.Attribute("System.Runtime.CompilerServices.CompilerGeneratedAttribute") is null)
            : [.. Schema.Fields.Select(field => properties.Find(p => p.Name == field.Name)).OfType<IPropertySymbol>()];
    }

    public INamedTypeSymbol Symbol { get; }

    public string? Json { get; }

    public AvroType? Schema { get; }

    /// <summary>The properties that are fields of the record, in the schema's order.</summary>
    public List<IPropertySymbol> Properties { get; }

    /// <summary>The class that avrogen wrote: the type itself, or one that it derives from.</summary>
    public static AvrogenClass? Behind(ITypeSymbol type, Compilation compilation) =>
        type is INamedTypeSymbol named && named.Lineage().LastOrDefault(IsRecord) is { } symbol ? new(symbol, compilation) : null;

    public static bool IsRecord(INamedTypeSymbol type) => HasSchema(type) && type.AllInterfaces.Any(i => i.Is(KnownNames.SpecificRecord));

    public static bool IsFixed(ITypeSymbol type) =>
        type is INamedTypeSymbol named && named.BaseType.Is(KnownNames.SpecificFixed) && CanBeCreated(named);

    public static bool HasSchema(INamedTypeSymbol type) =>
        type.GetMembers(SchemaField).Any(member => member is IFieldSymbol { IsStatic: true, DeclaredAccessibility: Accessibility.Public });

    public static bool CanBeCreated(INamedTypeSymbol type) => type is { IsAbstract: false, IsGenericType: false }
        && type.GetReach() != Reach.Hidden
        && type.InstanceConstructors.Any(c => c is { Parameters.IsEmpty: true, DeclaredAccessibility: Accessibility.Public });

    /// <summary>The expression of the class's own schema at run time.</summary>
    public static string SchemaOf(INamedTypeSymbol type) => $"{type.ToCode()}.{SchemaField}";

    public static (string? Json, AvroType? Schema) ReadSchema(INamedTypeSymbol type, Compilation compilation)
    {
        var declaration = type.GetMembers(SchemaField).SelectMany(member => member.SyntaxIn(compilation)).FirstOrDefault();
        if (declaration is not VariableDeclaratorSyntax { Initializer.Value: InvocationExpressionSyntax parse }
            || parse.ArgumentList.Arguments.FirstOrDefault()?.Expression is not { } argument
            || compilation.GetSemanticModel(parse.SyntaxTree).GetConstantValue(argument).Value is not string json)
        {
            return default;
        }

        try
        {
            return (json, SchemaParser.Parse(json));
        }
        catch (SchemaException)
        {
            // Apache.Avro is more lenient, and the class can still tell its schema at run time.
            return default;
        }
    }

    /// <summary>Puts the record's fields first. Members that the user added are computed, and Avro's own are no fields.</summary>
    public List<Member> Arrange(List<Member> members)
    {
        var stored = Properties.Select(property => members.Find(member => member.Name == property.Name)).OfType<Member>().ToList();
        stored.ForEach(member => member.StoreInAvro(Schema?.Fields.Find(field => field.Name == member.Name)?.Type.IsNullable));
        var added = members.Except(stored)
            .Where(member => !member.Type.Is("Avro.Schema") && member.Symbol.ContainingType.Lineage().Any(IsRecord)).ToList();
        added.ForEach(member => member.LeaveUnstored());
        return [.. stored, .. added];
    }
}
