namespace Weft.Generators;

/// <summary>
/// Apache.Avro's specific reader creates a type by its Avro name. Classes from schemas are nested instead, so that two schemas may
/// define one name, and a hidden type of that name takes the values, which <c>Put</c> then copies.
/// </summary>
internal sealed record StandIn(string Namespace, string Name, string Keyword, string Definition)
{
    public string FullName => Namespace.Length == 0 ? Name : $"{Namespace}.{Name}";

    public static StandIn For(AvroType type, string? baseClass) => new(
        type.Namespace,
        type.Name!,
        type.Kind == "enum" ? "enum" : "sealed class",
        type.Kind switch
        {
            "enum" => "{ }",
            "fixed" => $": {ApacheHelper.Reference}.Raw {{ public {Code.Identifier(type.Name!)}() "
                + $": base({Code.Literal(SchemaWriter.WriteForApache(type))}, new byte[{type.Size}]) {{ }} }}",
            _ => $": {baseClass ?? ApacheHelper.Reference + ".Values"} {{ }}",
        });

    /// <summary>One for each name that nothing else has.</summary>
    public static EquatableArray<StandIn> Choose(IEnumerable<StandIn> wanted, Compilation compilation)
    {
        var all = wanted.Distinct().ToList();
        return (
            from claim in all
            group claim by claim.FullName into rivals
            let first = rivals.First()
            where IsFree(first, compilation)
                && !all.Exists(other => $"{other.Namespace}.".StartsWith($"{rivals.Key}.", StringComparison.Ordinal))
            orderby rivals.Key.ToUpperInvariant()
            select rivals.Count() > 1 && first.Keyword != "enum" && !first.Definition.Contains(".Raw {")
                ? first with { Definition = $": {ApacheHelper.Reference}.Values {{ }}" }
                : first).ToEquatable();
    }

    public static string Emit(EquatableArray<StandIn> standIns)
    {
        var code = new SourceWriter();
        code.Line("#pragma warning disable");
        using (code.Namespace("Weft.Generated"))
        {
            code.Lines(ApacheHelper.Source);
        }

        // A name without a namespace is found in any, and in the global one it would hide the user's types.
        foreach (var group in standIns.GroupBy(standIn => standIn.Namespace.Length == 0 ? "Weft.Generated.AvroNames" : standIn.Namespace))
        {
            using var scope = code.Namespace(string.Join(".", group.Key.Split('.').Select(Code.Identifier)));
            foreach (var standIn in group)
            {
                code.Line(Code.Hidden);
                code.Line($"internal {standIn.Keyword} {Code.Identifier(standIn.Name)} {standIn.Definition}");
            }
        }

        return code.ToString();
    }

    private static bool IsFree(StandIn standIn, Compilation compilation)
    {
        if (standIn.Namespace.Length == 0)
        {
            return !compilation.ContainsSymbolsWithName(standIn.Name, SymbolFilter.Type);
        }

        var scope = compilation.GlobalNamespace;
        foreach (var members in standIn.FullName.Split('.').Select(part => scope.GetMembers(part).ToList()))
        {
            if (members.Count == 0 || members.Exists(member => member.IsType))
            {
                return members.Count == 0;
            }

            scope = (INamespaceSymbol)members[0];
        }

        return false;
    }
}
