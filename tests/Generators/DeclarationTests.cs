namespace Weft.Generators.Tests;

/// <summary>Unusual but legal declarations, each of which must compile without a warning and match its snapshot.</summary>
public class DeclarationTests
{
    [TestCase("Empty", "[Struct] partial class Empty; [Struct] partial record Nothing(); [Struct] partial struct Void;")]
    [TestCase("SameNames", """
        namespace A { [Struct] public partial record Row(int X); [Struct] public partial record Row<T>(T X); }
        namespace B { [Struct] public partial record Row(int X); [Struct] public partial record @row(int X); }
        public partial class C { [Struct] public partial record Row(int X); }
        public partial class C<T> { [Struct] public partial record Row(T X); }
        public partial struct D { [Struct] public partial record Row(int X); }
        public partial record E { [Struct] public partial record Row<T>(T X); }
        [Struct] public partial record C_Row(int X);
        class Use { Producer<int>[] All(Placeholder<A.Row<int>> a, Placeholder<C.Row> c, Placeholder<C<int>.Row> g, Placeholder<D.Row> d) =>
            [A.RowFields<int>.X.Of(a), c.X, g.X, d.X]; }
        """)]
    [TestCase("Keywords", """
        namespace Shop.System { class String; }
        namespace Shop.Weft { class Producer; }
        namespace Shop.@class
        {
            [Struct(GenerateEquality = true, GenerateWith = true)] partial class @record { public List<int>? @this { get; init; } }
            static class @static { [Transformer] internal static int @int(int @in, int @default = 1) => @in; }
        }
        """)]
    [TestCase("TakenCompanions",
        "[Struct] public partial record Row(int A); public class RowFields; public class RowAccessors; namespace RowFields_ { }")]
    [TestCase("TakenParameters",
        "[Struct] partial record Row<TCursor, TRow, Instance>(TCursor Reader, TRow Index, Instance Value0, int Schema, int field);")]
    [TestCase("ObjectMembers",
        "[Struct] partial class Row { public new int GetType { get; set; } public new int ToString; public int Item { get; set; } }")]
    [TestCase("OwnAssemble", "[Struct] partial record Row(int A) { public static Producer<Row> Assemble(IProducer<int> a) => null!; }")]
    [TestCase("OtherAssemble",
        "[Struct] partial record Row(int A) { public static Row Assemble(int a) => new(a); public int this[int i] => i; }")]
    [TestCase("Select", """
        namespace Data { [Struct] partial record Row(int Select); }
        namespace App { class Use { Producer<int>[] All(Placeholder<Data.Row> r) => [r.Select, r.Select(x => 1)]; } }
        """)]
    [TestCase("Recursive", "[Struct] partial record Node { public Node? Next { get; init; } }")]
    [TestCase("IgnoredRequired",
        "[Struct] partial class Row { public required int A; [Field(Ignore = true)] public required Uri B { get; init; } }")]
    [TestCase("IgnoredParameter", "[Struct] partial record Row(int A, [Field(Ignore = true)] Uri? B = null);")]
    [TestCase("PrivateCtor", "[Struct] partial class Row { private Row(long a) => A = (int)a; public int A { get; } }")]
    [TestCase("UnmatchedCtor", "[Struct] partial class Row { public Row(string text) => A = text.Length; public int A { get; } }")]
    [TestCase("MisnamedCtor", "[Struct] partial class Row { public Row(int other) => A = other; public int A { get; } }")]
    [TestCase("StructCtor",
        "[Struct] partial struct Row { public Row() { } public int A { get; } = 4; public required string B { get; init; } }")]
    [TestCase("FieldKeyword",
        "[Struct] partial class Row { public int A { get; set => field = Math.Abs(value); } = 1; public int B => field; }")]
    [TestCase("PartialProperty",
        "[Struct] partial class Row { public partial int A { get; set; } public partial int A { get => 1; set { } } }")]
    [TestCase("BaseCtor",
        "class Base(int a) { public int A { get; } = a; } [Struct] partial class Row : Base { public int B { get; set; } }")]
    [TestCase("GenericBase",
        "[Struct] partial class Base<T> { public T? A { get; } } [Struct] partial class Row : Base<Uri>; class P : Base<int>;")]
    [TestCase("HiddenMember", "[Struct] partial class Base { public int A; } [Struct] partial class Row : Base { public new string? A; }")]
    [TestCase("InternalField", "[Struct] public partial class Row { internal Kind Kind { get; set; } } enum Kind { }")]
    [TestCase("OpaqueTypes",
        "[Struct] partial record Row(int[,] A, (int, int, int, int, int) B, object C, ISet<int> D, nint E = 1, char F = '\\'');")]
    [TestCase("Immutables",
        "using System.Collections.Immutable; [Struct] partial record R(ImmutableArray<int> A, ImmutableDictionary<int, int> B);")]
    [TestCase("Alias", "using Marked = Weft.StructAttribute; [Marked] partial record Row(int A); class Use { object A => RowFields.A; }")]
    [TestCase("Oblivious", "#nullable disable\n[Struct] partial class Row<T> { public string A { get; set; } public T[] B { get; set; } }")]
    [TestCase("Protected", "partial class A { private partial class B<T> { [Struct] protected partial record Row<U>(T X, U Y, int Z); } }")]
    [TestCase("Obsolete", """
        [Struct, Obsolete] partial class Old { [Obsolete("", DiagnosticId = "OLD1")] public int A { get; set; } }
        [Struct, System.Diagnostics.CodeAnalysis.Experimental("NEW1")] partial class New { [Obsolete("", true)] public int A { get; set; } }
        class Steps { [Transformer, System.Diagnostics.CodeAnalysis.Experimental("NEW2")] public static int F(int x) => x; }
        """)]
    [TestCase("ValueMembers", """
        [Struct(GenerateEquality = true, GenerateToString = true, GenerateWith = true)]
            abstract partial class Base { public int A { get; set; } }
        [Struct(GenerateEquality = true, GenerateToString = true, GenerateWith = true)]
            partial class Row : Base { public int a { get; set; } }
        [Struct(GenerateEquality = true, GenerateToString = true, GenerateWith = true)] partial record Record(int A, int WithA);
        [Struct(GenerateEquality = true)] partial class Own { public override bool Equals(object? o) => true;
            public override int GetHashCode() => 0; }
        """)]
    [TestCase("Params",
        "static class Steps { [Transformer] public static int Sum(this int a, params int[] b) => a; } class StepsTransformers;")]
    public Task Compiles_and_matches_its_snapshot(string name, string source) =>
        Snapshot.Verify($"Rare.{name}", Generation.Of(source).AssertClean().Driver);

    [Test]
    public Task A_struct_may_be_spread_over_files() => Snapshot.Verify("Rare.Spread", Generation.Of(
    [
        "[Serializable] partial class Row { public int A { get; set; } = 1; }",
        "[Struct] partial class Row { public int B { get; } }",
        "class Use { object[] All(Placeholder<Row> row) => [row.A, Row.Assemble(b: row.B), new Row(1, 2)]; }",
    ]).AssertClean().Driver);

    [Test]
    public void A_project_without_any_gets_no_code() =>
        Assert.That(Generation.Of("[Serializable] class Plain;").AssertClean().Text, Is.Empty);
}
