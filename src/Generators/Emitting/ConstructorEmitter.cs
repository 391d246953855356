namespace Weft.Generators;

/// <summary>Writes the constructors that a struct is given, and the expression that builds a row.</summary>
internal static class ConstructorEmitter
{
    private const string Services = "global::System.Runtime.CompilerServices";

    public static void Emit(SourceWriter code, StructModel model)
    {
        if (model.Construction.AddsParameterless)
        {
            code.Summary("Creates a row whose fields have their defaults.");
            code.Line($"{(model.Type.IsAbstract ? "protected" : "public")} {model.Type.Identifier}() {{ }}");
        }

        if (model.Construction.AddsFull)
        {
            code.Summary("Creates a row from the value of each field.");
            var parameters = FullParameters(model.Fields)
                .Select(p => $"{p.Field.Type} {Named(p.Field)}{(p.Default is null ? "" : $" = {p.Default}")}");
            EmitConstructor(code, model, Access(model), parameters, Named, _ => "");
        }

        if (model.Construction.AddsPrivate)
        {
            code.Gap();
            var parameters = model.StoredFields.Select(f => $"{f.Type} {Value(f)}{(f.KeepsDefault ? $", bool {Supplied(f)}" : "")}");
            static string Guard(FieldModel field) => field.KeepsDefault ? $"if ({Supplied(field)}) " : "";

            // Inlining spares a row's values a trip through the stack, and drops the guards of fields that are sure to be supplied.
            code.Line($"[{Services}.MethodImpl({Services}.MethodImplOptions.AggressiveInlining)]");
            EmitConstructor(code, model, "private", [$"{model.Names.Schema} schema", .. parameters], Value, Guard);
        }
    }

    /// <summary>Writes a statement that returns a new row, from a value for each field and whether it was supplied.</summary>
    public static void EmitReturn(SourceWriter code, StructModel model, Func<FieldModel, string> value, Func<FieldModel, string> supplied)
    {
        var creation = $"return new {model.Type.Reference}(";
        if (model.Construction.AddsPrivate)
        {
            var values = model.StoredFields.Select(f => f.KeepsDefault ? $"{value(f)}, {supplied(f)}" : value(f));
            code.List(creation, [$"{model.Names.Schema}.Instance", .. values], ");");
        }
        else if (model.Fields.Where(f => f.Setter == Setter.Assignable).ToList() is { Count: > 0 } assigned)
        {
            code.List(creation, Arguments(model, value), ")");
            using (code.Block(end: "};"))
            {
                assigned.ForEach(f => code.Line($"{f.Identifier} = {value(f)},"));
            }
        }
        else
        {
            code.List(creation, Arguments(model, value), ");");
        }
    }

    /// <summary>The parameters of the public constructor, in field order. Only the trailing ones can have defaults.</summary>
    public static IEnumerable<(FieldModel Field, string? Default)> FullParameters(IEnumerable<FieldModel> fields)
    {
        static string? DefaultOf(FieldModel field) => !field.IsOptional ? null : field.Default ?? (field.KeepsDefault ? null : "default");

        var stored = fields.Where(f => f.Setter != Setter.Computed).ToList();
        var lastMandatory = stored.FindLastIndex(f => DefaultOf(f) is null);
        return stored.Select((f, i) => (f, i > lastMandatory ? DefaultOf(f) : null));
    }

    /// <summary>A member that takes every field can be public only if they all are.</summary>
    public static string Access(StructModel model) =>
        model.Type.Reach != Reach.Public || model.StoredFields.All(f => f.Reach == Reach.Public) ? "public" : "internal";

    public static string Value(FieldModel field) => $"value{field.Index}";

    public static string Supplied(FieldModel field) => $"supplied{field.Index}";

    private static string Named(FieldModel field) => Code.Identifier(field.Parameter);

    private static void EmitConstructor(
        SourceWriter code,
        StructModel model,
        string access,
        IEnumerable<string> parameters,
        Func<FieldModel, string> value,
        Func<FieldModel, string> guard)
    {
        if (model.Construction.HasRequiredMembers)
        {
            code.Line("[global::System.Diagnostics.CodeAnalysis.SetsRequiredMembers]");
        }

        code.List($"{access} {model.Type.Identifier}(", parameters, ")");
        if (model.Construction.ChainsToOwn || model.Construction.Arguments.Count > 0)
        {
            code.Line($"    : {(model.Construction.ChainsToOwn ? "this" : "base")}({Arguments(model, value).Commas()})");
        }

        using (code.Block())
        {
            foreach (var field in model.Fields.Where(f => f.Setter is Setter.Assignable or Setter.ReadOnly))
            {
                code.Line($"{guard(field)}this.{field.Identifier} = {value(field)};");
            }
        }
    }

    /// <summary>Names and casts make the compiler pick the same overload as the parser did.</summary>
    private static IEnumerable<string> Arguments(StructModel model, Func<FieldModel, string> value) =>
        from argument in model.Construction.Arguments
        let source = model.Fields[argument.Field]
        select $"{argument.Parameter}: {(argument.Type == source.Type ? "" : $"({argument.Type})")}{value(source)}";
}
