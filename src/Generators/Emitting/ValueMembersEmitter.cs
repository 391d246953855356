namespace Weft.Generators;

/// <summary>Writes equality, <c>ToString</c> and <c>With</c> copies.</summary>
internal static class ValueMembersEmitter
{
    public static string? Interface(StructModel model) =>
        model.Values.Members.HasFlag(ValueMembers.Equatable) ? $"global::System.IEquatable<{model.Type.Reference}>" : null;

    public static void Emit(SourceWriter code, StructModel model)
    {
        void Add(ValueMembers member, string text)
        {
            if (model.Values.Members.HasFlag(member))
            {
                code.Gap();
                code.Line("/// <inheritdoc/>");
                code.Line(text);
            }
        }

        var (row, isValue) = (model.Type.Reference, model.Type.IsValueType);
        var operand = isValue ? row : row + "?";

        // Where the user wrote Equals(object), that is the definition of equality.
        var comparison = !model.Values.Members.HasFlag(ValueMembers.ObjectEquals) ? "Equals((object?)other)"
            : (isValue ? "" : "other is not null && ((object)this).GetType() == ((object)other).GetType() && ")
                + Call("AreEqual", row, "this, other");
        var sameObject = $"obj is {row} other && Equals(other)";
        var equal = isValue ? "left.Equals(right)" : "left is null ? right is null : left.Equals(right)";
        Add(ValueMembers.TypedEquals, $"public bool Equals({operand} other) => {comparison};");
        Add(ValueMembers.ObjectEquals, $"public override bool Equals(object? obj) => {sameObject};");
        Add(ValueMembers.HashCode, $"public override int GetHashCode() => {Call("HashOf", row, "this")};");
        Add(ValueMembers.Operators, $"public static bool operator ==({operand} left, {operand} right) => {equal};");
        Add(ValueMembers.Operators, $"public static bool operator !=({operand} left, {operand} right) => !(left == right);");
        Add(ValueMembers.Text, $"public override string ToString() => {Call("Show", row, "this")};");
        foreach (var copy in model.Construction.CanBuild ? model.Values.Copies : default)
        {
            EmitCopy(code, model, copy.Name, model.Fields[copy.Field]);
        }
    }

    private static string Call(string method, string row, string arguments) => $"global::Weft.StructValues.{method}<{row}>({arguments})";

    private static void EmitCopy(SourceWriter code, StructModel model, string name, FieldModel changed)
    {
        var parameter = Code.Identifier(changed.Parameter);
        code.Summary($"A copy with another <c>{changed.Name}</c>.");
        using (code.Block($"{changed.Reach.Keyword()} {model.Type.Reference} {name}({changed.Type} {parameter})"))
        {
            ConstructorEmitter.EmitReturn(code, model, f => f.Index == changed.Index ? parameter : $"this.{f.Identifier}", _ => "true");
        }
    }
}
