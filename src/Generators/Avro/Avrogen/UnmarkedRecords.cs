using System.Collections.Immutable;

namespace Weft.Generators;

/// <summary>
/// Describes, from outside, the avrogen records that structs contain and that nobody marked. What is generated for them is internal,
/// so that two libraries cannot clash, and each assembly repeats it for the records that its references describe.
/// </summary>
internal static class UnmarkedRecords
{
    public const string Namespace = "Weft.Generated.AvroRecords";

    public static bool Includes(ITypeSymbol type, Compilation compilation) => type is INamedTypeSymbol named
        && named.Lineage().Any(AvrogenClass.IsRecord) && AvrogenClass.CanBeCreated(named) && !DataTypes.IsStruct(named, compilation);

    public static string Lookup(ITypeSymbol type) => $"global::{Namespace}.{Stem(type)}.Instance";

    public static EquatableArray<TypeKey> Within(IEnumerable<ITypeSymbol> types, Compilation compilation) =>
        Find(types, compilation).Select(type => new TypeKey(type.ContainingAssembly.Name, MetadataName(type))).Distinct().ToEquatable();

    public static EquatableArray<StructModel> Parse((ImmutableArray<TypeKey> Keys, Compilation Compilation) input,
        CancellationToken cancellation)
    {
        var compilation = input.Compilation;
        var described = Namespace.Split('.')
            .Aggregate((INamespaceSymbol?)compilation.GlobalNamespace,
                (scope, name) => scope?.GetMembers(name).OfType<INamespaceSymbol>().FirstOrDefault())
            ?.GetTypeMembers().ToList() ?? [];
        var wanted = input.Keys
            .SelectMany(key => compilation.GetTypesByMetadataName(key.Name).Where(type => type.ContainingAssembly.Name == key.Assembly))
            .Concat(described.SelectMany(schema => schema.BaseType?.TypeArguments.Take(1) ?? []))
            .Where(type => compilation.IsSymbolAccessibleWithin(type, compilation.Assembly));
        var pending = new Queue<INamedTypeSymbol>(compilation.Language() < LanguageVersion.CSharp11 ? [] : Find(wanted, compilation));
        var (seen, models) = (new HashSet<string>(), new List<StructModel>());
        while (pending.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var (type, used) = (pending.Dequeue(), new List<ITypeSymbol>());

            // A reference that shares its internals has described the record for this assembly too.
            var stem = Stem(type);
            if (seen.Add(stem)
                && described.Count(s => s.Name == stem && compilation.IsSymbolAccessibleWithin(s, compilation.Assembly)) != 1)
            {
                models.Add(Describe(type, compilation, used));
                Find(used, compilation).ToList().ForEach(pending.Enqueue);
            }
        }

        return models.OrderBy(model => model.FileName, StringComparer.Ordinal).ToEquatable();
    }

    public static string Emit(StructModel model)
    {
        var code = new SourceWriter(model.Warnings, model.IsOblivious);
        using (code.Namespace(Namespace))
        {
            SchemaEmitter.EmitClass(code, model, "internal");
        }

        using (code.Namespace(model.Type.Namespace))
        {
            AccessorEmitter.EmitDescriptors(code, model);
        }

        AccessorEmitter.EmitExtensions(code, model);
        return code.ToString();
    }

    private static IEnumerable<INamedTypeSymbol> Find(IEnumerable<ITypeSymbol> types, Compilation compilation) => types.SelectMany(type =>
        Includes(type, compilation)
            ? [(INamedTypeSymbol)type.WithNullableAnnotation(NullableAnnotation.NotAnnotated)]
            : Find(type.Components(), compilation));

    private static string Stem(ITypeSymbol type) => $"{type.Name}_{Naming.Hash($"{type.QualifiedName()}, {type.ContainingAssembly.Name}")}";

    private static string MetadataName(INamedTypeSymbol type) =>
        type.ContainingType is { } outer ? $"{MetadataName(outer)}+{type.Name}" : type.QualifiedName();

    private static StructModel Describe(INamedTypeSymbol type, Compilation compilation, List<ITypeSymbol> used)
    {
        var members = MemberParser.Parse(type, compilation, []).FindAll(member => member.IsInAvro);
        var fields = StructParser.ParseInside(type, members, compilation, []).Fields
            .Select(field => field with { Setter = Setter.Assignable, KeepsDefault = false });
        var scope = compilation.GetCompilationNamespace(type.ContainingNamespace) ?? type.ContainingNamespace;
        var descriptors = Naming.Free(
            $"{type.Name}Fields",
            name => members.Exists(m => m.Name == name)
                || scope.GetMembers(name).Any(s => compilation.IsSymbolAccessibleWithin(s, compilation.Assembly)));
        used.AddRange(members.Select(member => member.Type));
        return new(
            $"{Stem(type)}.g.cs",
            TypeParser.Parse(type) with { Reach = Reach.Internal },
            new(Stem(type), null, descriptors, $"{Stem(type)}Accessors", "TCursor"),
            fields.ToEquatable(),
            new() { CanBuild = true },
            new(ValueMembers.None, default),
            compilation.HasExtensionMembers(),
            new(["CS0436", .. Warnings.CausedBy([type, .. members.Select(member => member.Type)])]),
            default)
        {
            Avro = AvrogenNames.Parse(AvrogenClass.Behind(type, compilation)!, compilation, used),
            IsOblivious = true,
            Lookup = Lookup(type),
        };
    }
}

/// <summary>Names a type without holding its symbol.</summary>
internal sealed record TypeKey(string Assembly, string Name);
