namespace Weft.Generators;

/// <summary>Writes the schema of a struct: its list of fields, and the methods that read and write a row.</summary>
internal static class SchemaEmitter
{
    /// <summary>The expression that gets a struct's schema, and registers it.</summary>
    public static string Lookup(string type) => $"global::Weft.DataType.StructOf<{type}>()";

    public static void Emit(SourceWriter code, StructModel model)
    {
        var (row, name) = (model.Type.Reference, model.Names.Schema);
        code.Gap();
        code.Line($"static global::Weft.StructSchema<{row}> global::Weft.IStruct<{row}>.Schema => {name}.Instance;");
        code.Gap();
        EmitClass(code, model, "private");
    }

    public static void EmitClass(SourceWriter code, StructModel model, string access)
    {
        var (row, name) = (model.Type.Reference, model.Names.Schema);
        var avro = model.Avro is null ? "" : $", global::{KnownNames.AvroSchema}";
        using (code.Block($"{access} sealed class {name} : global::Weft.StructSchema<{row}>{avro}"))
        {
            code.Line($"public static readonly {name} Instance = new {name}();");
            code.Gap();
            var parameters = model.Type.TypeParameters;
            var shortName = TypeName(model.Type.ShortName, parameters.Skip(parameters.Count - model.Type.OwnArity), "Name");
            code.Line($"private {name}() : base({shortName}, {TypeName(model.Type.FullName, parameters, "FullName")}) {{ }}");
            if (model.Construction.RunsUserCode)
            {
                code.Gap();
                code.Line("public override bool RunsUserCode => true;");
            }

            EmitAvro(code, model.Avro);
            EmitRead(code, model);
            EmitReadInOrder(code, model);
            EmitWrite(code, model);
            code.Gap();
            using (code.Block($"protected override global::Weft.Field<{row}>[] CreateFields() => new global::Weft.Field<{row}>[]", "};"))
            {
                foreach (var field in model.Fields)
                {
                    EmitField(code, row, field);
                }
            }
        }
    }

    private static string TypeName(string name, IEnumerable<TypeParameterModel> parameters, string property) =>
        parameters.Select(p => $"global::Weft.DataType.Of<{p.Name}>().{property}").ToList() is { Count: > 0 } arguments
            ? $"{Code.Literal(name + "<")} + {string.Join(" + \", \" + ", arguments)} + \">\""
            : Code.Literal(name);

    private static void EmitAvro(SourceWriter code, AvroModel? avro)
    {
        if (avro is null)
        {
            return;
        }

        code.Gap();
        code.Line($"string global::{KnownNames.AvroSchema}.Json => {avro.Json};");
        code.Gap();
        using var method = code.Block($"global::Weft.DataType? global::{KnownNames.AvroSchema}.FindNamed(string fullName)");
        foreach (var named in avro.Named)
        {
            code.Line($"if ({named.Condition}) return {named.DataType};");
        }

        code.Line("return null;");
    }

    private static void EmitRead(SourceWriter code, StructModel model)
    {
        code.Gap();
        using var method = code.Block(
            $"public override {model.Type.Reference} Read<{model.Names.Cursor}>(ref {model.Names.Cursor} reader)");
        if (!model.Construction.CanBuild)
        {
            var reason = model.Type.IsAbstract
                ? "it is abstract. Use a [Struct] that derives from it."
                : "no constructor takes its fields.";
            var message = $"Rows of {model.Type.ShortName} cannot be built, because {reason}";
            code.Line($"throw new global::Weft.WeftException({Code.Literal(message)});");
            return;
        }

        foreach (var field in model.StoredFields)
        {
            var initial = field.Setter == Setter.Argument ? field.Default : null;
            code.Line($"{field.Type} {ConstructorEmitter.Value(field)} = {initial ?? "default"};");
            if (field.KeepsDefault)
            {
                code.Line($"bool {ConstructorEmitter.Supplied(field)} = false;");
            }
        }

        using (code.Blocks(["for (int index = reader.NextField(); index >= 0;)", "switch (index)"]))
        {
            // Fields mostly come in order, and a test for the next is predicted better than the switch's jump.
            var stored = model.StoredFields.ToList();
            for (var i = 0; i < stored.Count; i++)
            {
                var field = stored[i];
                var mark = field.KeepsDefault ? $" {ConstructorEmitter.Supplied(field)} = true;" : "";
                var advance = i + 1 < stored.Count
                    ? $"if ((index = reader.NextField()) == {stored[i + 1].Index}) goto case {stored[i + 1].Index};"
                    : "index = reader.NextField();";
                code.Line($"case {field.Index}: {ConstructorEmitter.Value(field)} = reader.Read<{field.Type}>();{mark} {advance} break;");
            }

            code.Line("default: throw new global::Weft.WeftException($\"{Name} has no stored field at index {index}.\");");
        }

        code.Gap();
        ConstructorEmitter.EmitReturn(code, model, ConstructorEmitter.Value, ConstructorEmitter.Supplied);
    }

    private static void EmitReadInOrder(SourceWriter code, StructModel model)
    {
        if (!model.Construction.CanBuild)
        {
            return;
        }

        code.Gap();
        using var method = code.Block(
            $"public override {model.Type.Reference} ReadInOrder<{model.Names.Cursor}>(ref {model.Names.Cursor} reader)");
        foreach (var field in model.StoredFields)
        {
            code.Line($"{field.Type} {ConstructorEmitter.Value(field)} = reader.Read<{field.Type}>();");
        }

        ConstructorEmitter.EmitReturn(code, model, ConstructorEmitter.Value, _ => "true");
    }

    private static void EmitWrite(SourceWriter code, StructModel model)
    {
        var writer = model.Names.Cursor;
        code.Gap();
        using var method = code.Block($"public override void Write<{writer}>({model.Type.Reference} row, ref {writer} writer)");
        foreach (var field in model.StoredFields)
        {
            code.Line($"writer.Write<{field.Type}>(row.{field.Identifier});");
        }
    }

    private static void EmitField(SourceWriter code, string row, FieldModel field)
    {
        string?[] traits =
        [
            field.IsNullable ? "Nullable" : null,
            field.IsOptional ? "Optional" : null,
            field.Setter == Setter.Computed ? "Computed" : null,
        ];
        string?[] settings =
        [
            field.StoredName is { } stored ? $"StoredName = {Code.Literal(stored)}" : null,
            field.Range is var (first, last) ? $"Range = ({Code.Literal(first)}, {Code.Literal(last)})" : null,
        ];
        code.List(
            $"new global::Weft.Field<{row}, {field.Type}>(",
            [
                Code.Literal(field.Name),
                field.DataType,
                string.Join(" | ", traits.OfType<string>().DefaultIfEmpty("None").Select(trait => $"global::Weft.FieldTraits.{trait}")),
                $"static (rows, values) => {{ for (int i = 0; i < rows.Length; i++) values[i] = rows[i].{field.Identifier}; }}",
            ],
            settings.OfType<string>().Commas() is { Length: > 0 } given ? $") {{ {given} }}," : "),");
    }
}
