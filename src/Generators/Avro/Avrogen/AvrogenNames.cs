namespace Weft.Generators;

/// <summary>Finds the classes and enums behind the named types of an avrogen record, whose namespaces may have been remapped.</summary>
internal static class AvrogenNames
{
    /// <summary>Null in a project without Weft.Avro. The records that the model mentions are added to <paramref name="used"/>.</summary>
    public static AvroModel? Parse(AvrogenClass record, Compilation compilation, List<ITypeSymbol> used)
    {
        if (!compilation.HasWeftAvro())
        {
            return null;
        }

        var types = Reachable(record, compilation);
        var named = record.Schema is { } schema ? Known(schema, types, compilation) : Unknown(types);
        used.AddRange(named.Select(pair => pair.Type));
        return new(
            record.Json is { } json ? Code.Literal(json) : $"{AvrogenClass.SchemaOf(record.Symbol)}.ToString()",
            named.Select(pair => new NamedTypeModel(pair.Condition, DataTypes.DescribeField(pair.Type, compilation))).ToEquatable());
    }

    private static string Is(string name) => $"fullName == {Code.Literal(name)}";

    /// <summary>Of the types with the right short name, the one with the right full name or symbols, or else the nearest.</summary>
    private static List<(string Condition, INamedTypeSymbol Type)> Known(
        AvroType root, List<INamedTypeSymbol> types, Compilation compilation)
    {
        var byName = types.ToLookup(type => type.Name);
        var left = new HashSet<INamedTypeSymbol>(types, SymbolEqualityComparer.Default);
        return
        [
            .. from named in root.Reachable()
               where named.Name is not null
               let rivals = byName[named.Name!].Where(type => (type.TypeKind == TypeKind.Enum) == (named.Kind == "enum")).ToList()
               let type = rivals.Count == 1 ? rivals[0] : rivals
                   .OrderByDescending(rival =>
                       (AvrogenClass.ReadSchema(rival, compilation).Schema?.FullName ?? rival.QualifiedName()) == named.FullName)
                   .ThenByDescending(rival => named.Symbols.SequenceEqual(rival.GetMembers().OfType<IFieldSymbol>().Select(f => f.Name)))
                   .FirstOrDefault(left.Contains)
               where type is not null && left.Remove(type)
               select (Is(named.FullName!), type),
        ];
    }

    /// <summary>Classes tell their Avro names at run time. An enum cannot, so its short name is the last resort.</summary>
    private static List<(string Condition, INamedTypeSymbol Type)> Unknown(List<INamedTypeSymbol> types)
    {
        var enums = types.FindAll(type => type.TypeKind == TypeKind.Enum);
        return
        [
            .. types.Where(AvrogenClass.HasSchema).Select(type => ($"fullName == {AvrogenClass.SchemaOf(type)}.Fullname", type)),
            .. enums.Select(type => (Is(type.QualifiedName()), type)),
            .. enums.Select(type => ($"fullName.EndsWith({Code.Literal("." + type.Name)}, global::System.StringComparison.Ordinal)", type)),
        ];
    }

    /// <summary>The types that properties mention, nearest first. A union is an <c>object</c>, which may be any in the assembly.</summary>
    private static List<INamedTypeSymbol> Reachable(AvrogenClass root, Compilation compilation)
    {
        static IEnumerable<ITypeSymbol> Within(ITypeSymbol type) => type.Components().SelectMany(Within).Prepend(type);

        List<INamedTypeSymbol> found = [root.Symbol];
        var seen = new HashSet<INamedTypeSymbol>(found, SymbolEqualityComparer.Default);
        var hasUnion = false;
        for (var i = 0; i < found.Count; i++)
        {
            var parts = found[i].GetMembers().OfType<IPropertySymbol>().SelectMany(p => Within(p.Type)).OfType<INamedTypeSymbol>().ToList();
            hasUnion |= parts.Exists(part => part.SpecialType == SpecialType.System_Object);
            found.AddRange(parts.Where(part => IsNamed(part, compilation) && seen.Add(part)));
        }

        return hasUnion ? [.. found, .. Neighbours(root.Symbol.ContainingAssembly.GlobalNamespace, compilation).Where(seen.Add)] : found;
    }

    private static bool IsNamed(INamedTypeSymbol type, Compilation compilation) =>
        (type.TypeKind == TypeKind.Enum || AvrogenClass.IsRecord(type) || AvrogenClass.IsFixed(type))
        && compilation.IsSymbolAccessibleWithin(type, compilation.Assembly) && !type.IsRetired();

    private static IEnumerable<INamedTypeSymbol> Neighbours(INamespaceSymbol scope, Compilation compilation)
    {
        var types = scope.GetTypeMembers().Where(type => IsNamed(type, compilation)).ToList();
        var own = types.Exists(AvrogenClass.HasSchema)
            ? types
            : types.Where(type => type.Attribute("System.CodeDom.Compiler.GeneratedCodeAttribute")?.Argument(0) is "avrogen");
        return own.Concat(scope.GetNamespaceMembers().SelectMany(inner => Neighbours(inner, compilation)));
    }
}
