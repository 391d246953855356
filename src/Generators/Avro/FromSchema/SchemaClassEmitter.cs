namespace Weft.Generators;

/// <summary>Writes the members and nested types that a schema gives a class. What every struct gets is written as for any other.</summary>
internal static class SchemaClassEmitter
{
    private const string Specific = "global::Avro.Specific.ISpecificRecord";
    private const string Schema = "global::Avro.Schema";

    public static string Emit(SchemaClassModel model)
    {
        var root = model.Records[0];
        var declarations = root.Struct.Type.Declarations;

        // An assembly that shares its internals has a helper class of the same name.
        var code = new SourceWriter(new([.. root.Struct.Warnings, "CS0436"]));
        using (code.Namespace(root.Struct.Type.Namespace))
        using (code.Blocks(declarations.Take(declarations.Count - 1)))
        {
            code.Summary(root.Summary);
            using var type = code.Block($"{declarations[declarations.Count - 1]} : {Specific}");
            EmitMembers(code, root);
            if (model.Records.Count + model.Enums.Count + model.Fixeds.Count > 1)
            {
                EmitContainer(code, model);
            }
        }

        return code.ToString();
    }

    private static void EmitContainer(SourceWriter code, SchemaClassModel model)
    {
        code.Summary("The records, enums and fixeds in the schema.");
        using var container = code.Block($"public static partial class {model.Container}");
        foreach (var record in model.Records.Skip(1))
        {
            code.Summary(record.Summary);
            using var type = code.Block($"public sealed partial class {record.Struct.Type.Identifier} : {Specific}");
            EmitMembers(code, record);
        }

        foreach (var choice in model.Enums)
        {
            code.Summary(choice.Summary);
            using var type = code.Block($"public enum {choice.Identifier}");
            foreach (var symbol in choice.Symbols)
            {
                code.Summary($"The symbol <c>{symbol}</c>.");
                code.Line($"{Code.Identifier(symbol)},");
            }
        }

        foreach (var bytes in model.Fixeds)
        {
            code.Summary(bytes.Summary);
            using var type = code.Block($"public sealed partial class {bytes.Identifier} : global::Avro.Specific.SpecificFixed");
            code.Summary($"Creates {bytes.Size} zero bytes.");
            code.Line($"public {bytes.Identifier}() : base({bytes.Size}) {{ }}");
            EmitSchema(code, $"public override {Schema} Schema", bytes.ApacheJson);

            // The inherited ones compare schemas, which would keep the parser in a trimmed program.
            code.Summary("Whether the bytes are the same.");
            code.Line($"public override bool Equals(object? obj) => obj is {bytes.Identifier} other");
            code.Line("    && global::System.MemoryExtensions.SequenceEqual<byte>(Value, other.Value);");
            code.Summary("A hash of the bytes.");
            code.Line("public override int GetHashCode()");
            code.Line("    { global::System.HashCode hash = default; hash.AddBytes(Value); return hash.ToHashCode(); }");
        }
    }

    private static void EmitMembers(SourceWriter code, RecordModel record)
    {
        string Declare(string type, string name) =>
            record.ExplicitMembers.Contains(name) ? $"{type} {Specific}.{name}" : $"public {type} {name}";

        foreach (var (field, summary, initializer, _, _) in record.Properties)
        {
            code.Summary(summary);
            code.Line($"public {field.Type} {field.Identifier} {{ get; set; }}{(initializer is null ? "" : $" = {initializer};")}");
        }

        EmitSchema(code, Declare(Schema, "Schema"), record.ApacheJson);
        EmitSwitch(code, $"{Declare("object?", "Get")}(int fieldPos)", record, p => $"return {p.ToApache};");
        EmitSwitch(
            code,
            $"{Declare("void", "Put")}(int fieldPos, object? fieldValue)",
            record,
            p => $"this.{p.Field.Identifier} = {p.FromApache}; break;");
    }

    /// <summary>The schema is parsed on first use, so that a program which never asks for it can be trimmed of the parser.</summary>
    private static void EmitSchema(SourceWriter code, string declaration, string json)
    {
        code.Gap();
        code.Line($"private static {Schema}? _apacheSchema;");
        code.Summary("The schema, as Apache.Avro has it.");
        code.Line($"{declaration} => _apacheSchema ??= {Schema}.Parse({Code.Literal(json)});");
    }

    private static void EmitSwitch(SourceWriter code, string declaration, RecordModel record, Func<PropertyModel, string> statement)
    {
        code.Gap();
        code.Line("/// <inheritdoc/>");
        using var method = code.Blocks([declaration, "switch (fieldPos)"]);
        foreach (var property in record.Properties)
        {
            code.Line($"case {property.Field.Index}: {statement(property)}");
        }

        var name = record.Struct.Type.ShortName;
        code.Line($"default: throw new global::Avro.AvroRuntimeException($\"{name} has no field at {{fieldPos}}.\");");
    }
}
