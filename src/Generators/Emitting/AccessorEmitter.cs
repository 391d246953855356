namespace Weft.Generators;

/// <summary>Writes the two ways to a field's producer: <c>PersonFields.Age.Of(person)</c> and <c>person.Age</c>.</summary>
internal static class AccessorEmitter
{
    /// <summary>Extensions are top-level and cannot name a private struct, so they apply to an interface that only it implements.</summary>
    public static string? Marker(StructModel model) => model is { HasExtensionMembers: true, Type.Reach: Reach.Hidden }
        ? $"global::{model.Names.Accessors}.IRow"
        : null;

    public static void EmitDescriptors(SourceWriter code, StructModel model)
    {
        var type = model.Type;
        var isNested = type.Reach == Reach.Hidden;
        var parameters = type.TypeParameters.Skip(isNested ? type.TypeParameters.Count - type.OwnArity : 0).ToList();
        code.Summary($"The fields of <c>{type.ShortName}</c>.");
        var access = isNested ? "private" : type.Reach.Keyword();
        using (code.Block($"{access} static class {model.Names.Descriptors}{Names(parameters)}{Constraints(parameters)}"))
        {
            foreach (var field in model.Fields)
            {
                code.Summary($"The field <c>{field.Name}</c>.");
                code.Line($"{field.Reach.Keyword()} static global::Weft.Field<{type.Reference}, {field.Type}> {field.Identifier} =>");
                code.Line($"    {Descriptor(model, type.Reference, field)};");
            }
        }
    }

    /// <summary>
    /// The class is in the global namespace, where it needs no using directive and is searched before any that one brings in.
    /// So a field called <c>Select</c> is not ambiguous with Weft's method of that name.
    /// </summary>
    public static void EmitExtensions(SourceWriter code, StructModel model)
    {
        if (!model.HasExtensionMembers)
        {
            return;
        }

        var type = model.Type;
        code.Summary($"Gives producers of <c>{type.ShortName}</c> a property for each field.");
        code.Line(Code.Hidden);
        using (code.Block($"{type.Reach.Keyword()} static class {model.Names.Accessors}"))
        {
            var (row, parameters) = (type.Reference, type.TypeParameters.ToList());
            if (Marker(model) is { } marker)
            {
                code.Line("internal interface IRow { }");
                row = Free(model, "TRow");
                parameters = [new(row, $" where {row} : {(type.IsValueType ? "struct" : "class")}, {marker}, global::Weft.IStruct<{row}>")];
            }

            if (type.IsValueType)
            {
                EmitBlock(code, model, parameters, row, isNullable: false);
            }

            EmitBlock(code, model, parameters, row, isNullable: true);
        }
    }

    private static void EmitBlock(SourceWriter code, StructModel model, List<TypeParameterModel> parameters, string row, bool isNullable)
    {
        var receiver = Free(model, "row");
        var producer = $"global::Weft.IProducer<{row}{(isNullable ? "?" : "")}>";
        code.Gap();
        using (code.Block($"extension{Names(parameters)}({producer} {receiver}){Constraints(parameters)}"))
        {
            foreach (var field in model.Fields.Where(f => f.Reach != Reach.Hidden && !(f.IsOpen && model.Type.Reach == Reach.Hidden)))
            {
                code.Summary($"The producer of each row's <c>{field.Name}</c>.");
                code.Line($"{field.Reach.Keyword()} global::Weft.Producer<{field.Type}> {field.Identifier} =>");
                code.Line(isNullable && model.Type.IsValueType
                    ? $"    global::Weft.NullableFields.Of({Descriptor(model, row, field)}, {receiver});"
                    : $"    ({Descriptor(model, row, field)}).Of({receiver});");
            }
        }
    }

    private static string Descriptor(StructModel model, string row, FieldModel field) =>
        $"(global::Weft.Field<{row}, {field.Type}>){model.Lookup ?? SchemaEmitter.Lookup(row)}.Fields[{field.Index}]";

    private static string Free(StructModel model, string name) =>
        Naming.Free(name, taken => model.Fields.Any(f => f.Name == taken) || model.Type.TypeParameters.Any(p => p.Name == taken));

    private static string Names(IEnumerable<TypeParameterModel> parameters) => parameters.Select(p => p.Name).Angled();

    private static string Constraints(IEnumerable<TypeParameterModel> parameters) => string.Concat(parameters.Select(p => p.Constraints));
}
