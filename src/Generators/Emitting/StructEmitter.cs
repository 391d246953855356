namespace Weft.Generators;

/// <summary>Writes the file of one [Struct].</summary>
internal static class StructEmitter
{
    public static string Emit(StructModel model)
    {
        var code = new SourceWriter(model.Warnings, model.IsOblivious);
        using (code.Namespace(model.Type.Namespace))
        {
            EmitTypeAndDescriptors(code, model);
        }

        AccessorEmitter.EmitExtensions(code, model);
        return code.ToString();
    }

    private static void EmitTypeAndDescriptors(SourceWriter code, StructModel model)
    {
        var type = model.Type;
        using (code.Blocks(type.Declarations.Take(type.Declarations.Count - 1)))
        {
            string?[] interfaces =
                [$"global::Weft.IStruct<{type.Reference}>", ValueMembersEmitter.Interface(model), AccessorEmitter.Marker(model)];
            using (code.Block($"{type.Declarations[type.Declarations.Count - 1]} : {interfaces.OfType<string>().Commas()}"))
            {
                ConstructorEmitter.Emit(code, model);
                EmitAssemble(code, model);
                ValueMembersEmitter.Emit(code, model);
                SchemaEmitter.Emit(code, model);
            }

            if (type.Reach == Reach.Hidden)
            {
                AccessorEmitter.EmitDescriptors(code, model);
                EmitOwnRegistration(code, model);
            }
        }

        if (type.Reach != Reach.Hidden)
        {
            AccessorEmitter.EmitDescriptors(code, model);
        }
    }

    private static void EmitAssemble(SourceWriter code, StructModel model)
    {
        if (model.Names.Assemble is not { } name || !model.Construction.CanBuild)
        {
            return;
        }

        code.Summary("The producer of rows that are built from a producer for each field.");
        code.List(
            $"{ConstructorEmitter.Access(model)} static global::Weft.Producer<{model.Type.Reference}> {name}(",
            model.StoredFields.OrderBy(f => f.CanBeLeftOut).Select(f => f.CanBeLeftOut
                ? $"global::Weft.IProducer<{f.Type}>? {Code.Identifier(f.Parameter)} = null"
                : $"global::Weft.IProducer<{f.Type}> {Code.Identifier(f.Parameter)}"),
            ")");
        using (code.Block())
        {
            foreach (var field in model.StoredFields.Where(f => !f.CanBeLeftOut))
            {
                code.Line($"global::System.ArgumentNullException.ThrowIfNull({Code.Identifier(field.Parameter)});");
            }

            var producers = model.Fields.Select(f => f.Setter == Setter.Computed ? "null" : Code.Identifier(f.Parameter));
            var schema = SchemaEmitter.Lookup(model.Type.Reference);
            code.Line($"return {schema}.Assemble(new global::Weft.IProducer?[] {{ {producers.Commas()} }});");
        }
    }

    /// <summary>The catalog cannot name a private struct, so the type around it registers it.</summary>
    private static void EmitOwnRegistration(SourceWriter code, StructModel model)
    {
        if (model.Type is { ContainerReach: not Reach.Hidden, TypeParameters.Count: 0 })
        {
            code.Gap();
            code.Line(Code.Hidden);
            code.Line(Code.ModuleInitializer);
            var row = model.Type.Reference;
            code.Line($"internal static void Register_{Naming.Hash(row)}() => {SchemaEmitter.Lookup(row)};");
        }
    }
}
