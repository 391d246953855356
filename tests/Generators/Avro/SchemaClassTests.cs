namespace Weft.Generators.Tests;

public class SchemaClassTests
{
    private const string Row = "[Struct(Schema = \"row.avsc\")] public partial class Row;";

    // Single quotes stand for double ones.
    private const string Awkward = """
        /* A licence. */ { 'type': 'record', 'name': 'Row', 'namespace': 'int.System',
            'doc': 'a < b && \n </summary> \u2028 \ud800', 'fields': [
          { 'name': 'user_id', 'type': 'int' }, { 'name': 'UserId', 'type': 'long' }, { 'name': 'row', 'type': 'null' },
          { 'name': 'schema', 'type': 'string' }, { 'name': 'types', 'type': ['int'] }, { 'name': '_1', 'type': [] },
          { 'name': 'TO_STRING', 'type': 'boolean', 'default': true }, { 'name': 'class', 'type': ['null', 'double'], 'default': 'NaN' },
          { 'name': 'get', 'type': { 'type': 'record', 'name': 'Put', 'namespace': '',
              'fields': [{ 'name': 'put', 'type': ['null', 'Put'] }] } },
          { 'name': 'any', 'default': 'A', 'type': [
            { 'type': 'enum', 'name': 'a.value', 'symbols': ['A', 'enum'] }, { 'type': 'fixed', 'name': 'b.value', 'size': 1 },
            { 'type': 'int', 'logicalType': 'date' }, { 'type': 'bytes', 'logicalType': 'decimal', 'precision': 4 },
            { 'type': 'fixed', 'name': 'D', 'size': 12, 'logicalType': 'duration' }, { 'type': 'long', 'logicalType': 'timestamp-nanos' },
            { 'type': 'array', 'items': 'Row' }, { 'type': 'map', 'values': ['null', 'D'] }] },
          { 'name': 'invalid', 'type': { 'type': 'fixed', 'name': 'Small', 'size': 1, 'logicalType': 'decimal', 'precision': 3 } } ] }
        """;

    [Test]
    public Task Awkward_names_and_unions_match_their_snapshot() =>
        Snapshot.Verify("Avro.Schema", AvroProject.With(Row, ("row.avsc", Json(Awkward))).AssertClean().Driver);

    [TestCase("namespace N; [Struct(Schema = \"row.avsc\", GenerateWith = true)] internal sealed partial record Row;")]
    [TestCase("partial class Outer { [Struct(Schema = \"row.avsc\", GenerateEquality = true)] private partial class Row; }")]
    [TestCase("[Struct(Schema = \"row.avsc\")] partial class Row { Row() { } public string UserId => Schema; public int Own = 1; }")]
    [TestCase("[Struct(Schema = \"row.avsc\")] partial class A; [Struct(Schema = \"row.avsc\")] partial class B; class @a; class Put;")]
    [TestCase("namespace @int.System; [Struct(Schema = \"row.avsc\")] partial class Row; [Struct] partial record Holder(Row Row);")]
    public void Any_ordinary_class_takes_a_schema(string source) =>
        Assert.That(AvroProject.With(source, ("row.avsc", Json(Awkward))).AssertClean().Text, Does.Contain("StoredName = \"user_id\""));

    // ^ marks where the error belongs.
    [TestCase("^", "JSON value")]
    [TestCase("{ 'type': 'record',\n ^}", "key")]
    [TestCase("{ 'type' ^'record' }", "':'")]
    [TestCase("{ 'type': 'record' ^'name' }", "',' or '}'")]
    [TestCase("{ 'type': ^'record\n}", "not closed")]
    [TestCase("{ 'type': 'a^\\x' }", "escape")]
    [TestCase("{ 'type': 'int', ^'type': 'int' }", "twice")]
    [TestCase("'int' ^1", "end of the file")]
    [TestCase("^'int'", "record at the top")]
    [TestCase("^{ 'type': 'record', 'name': 'R' }", "\"fields\" is missing")]
    [TestCase("{ 'type': 'record', 'name': ^'a..R', 'fields': [] }", "no Avro name")]
    [TestCase("{ 'type': 'record', 'name': ^'a.int', 'fields': [] }", "primitive")]
    [TestCase("{ 'type': 'record', 'name': 'R', 'fields': ^{} }", "JSON array")]
    [TestCase("{ 'type': 'record', 'name': 'R', 'fields': [^1] }", "must be an object")]
    public void A_bad_schema_is_reported_in_its_file(string marked, string reason)
    {
        var before = marked[..marked.IndexOf('^', StringComparison.Ordinal)].Split('\n');
        var run = AvroProject.With(Row, ("/app/row.avsc", Json(marked.Replace("^", "", StringComparison.Ordinal))));
        var (error, place) = (run.Reported.Single(), run.Reported.Single().Location.GetLineSpan());

        using var all = Assert.EnterMultipleScope();
        Assert.That((error.Id, place.Path), Is.EqualTo(("WEFT204", "/app/row.avsc")));
        Assert.That((place.StartLinePosition.Line, place.StartLinePosition.Character), Is.EqualTo((before.Length - 1, before[^1].Length)));
        Assert.That(error.ToString(), Does.Contain($"line {before.Length}, column {before[^1].Length + 1}").And.Contain(reason));
        Assert.That(run.CompilerDiagnostics(), Is.Empty);
    }

    [TestCase("'type': ^'Missing'", "not defined")]
    [TestCase("'type': 'string', 'doc': '\uFFFD', 'default': 'Bod^\uFFFD'", "not valid UTF-8")]
    [TestCase("'type': ^3", "a type must be")]
    [TestCase("'type': 'int' }, { 'name': ^'f', 'type': 'int'", "twice")]
    [TestCase("'type': 'int', 'order': ^'up'", "ascending")]
    [TestCase("'type': 'int', 'aliases': [^1]", "alias")]
    [TestCase("'type': ['int', ^['long']]", "branch of a union")]
    [TestCase("'type': ['int', ^{ 'type': 'int', 'logicalType': 'date' }]", "two branches")]
    [TestCase("'type': ^{ 'type': 'array' }", "\"items\" is missing")]
    [TestCase("'type': { 'type': 'fixed', 'name': ^'R', 'size': 1 }", "defined twice")]
    [TestCase("'type': { 'type': 'fixed', 'name': 'F', 'size': ^-1 }", "whole number")]
    [TestCase("'type': { 'type': 'enum', 'name': 'E', 'symbols': ['A', ^'A'] }", "twice")]
    [TestCase("'type': { 'type': 'enum', 'name': 'E', 'symbols': [^'value__'] }", "C# enum")]
    [TestCase("'type': { 'type': 'enum', 'name': 'E', 'symbols': ['A'], 'default': ^'B' }", "not one of the symbols")]
    [TestCase("'type': 'int', 'default': ^2147483648", "no value of its type")]
    [TestCase("'type': 'float', 'default': ^1e39", "no value of its type")]
    [TestCase("'type': 'string', 'default': ^null", "no value of its type")]
    [TestCase("'type': 'bytes', 'default': ^'\\u0100'", "no value of its type")]
    [TestCase("'type': { 'type': 'int', 'logicalType': 'date' }, 'default': ^2147483647", "DateOnly")]
    [TestCase("'type': ['R', 'null'], 'default': ^{}", "this default again")]
    public void A_bad_field_is_reported_in_its_file(string marked, string reason) =>
        A_bad_schema_is_reported_in_its_file(Record(marked), reason);

    [Test]
    public void Deep_nesting_is_refused() =>
        A_bad_schema_is_reported_in_its_file(new string('[', 256) + "^" + new string('[', 100_000), "256 levels");

    [Test]
    public void A_damaged_schema_gives_a_diagnostic_or_code_that_compiles()
    {
        var (schema, random) = (Json(Awkward), new Random(1));
        for (var i = 0; i < 40; i++)
        {
            var run = AvroProject.With(Row, ("row.avsc", schema.Remove(random.Next(schema.Length - 2), 2)));
            Assert.That(run.Reported.Where(d => d.Id != "WEFT204").Concat(run.CompilerDiagnostics()), Is.Empty);
        }
    }

    [TestCase("WEFT201", Row, "/app/arrow.avsc")]
    [TestCase("WEFT202", Row, "/a/row.avsc", "/b/row.avsc")]
    [TestCase("WEFT205", "[Struct(Schema = \"row.avsc\")] partial struct Row;", "row.avsc")]
    [TestCase("WEFT205", "[Struct(Schema = \"row.avsc\")] partial class Row<T>;", "row.avsc")]
    [TestCase("WEFT205", "[Struct(Schema = \"row.avsc\")] partial record Row(int A);", "row.avsc")]
    [TestCase("WEFT002", Row + "[Struct] partial class Derived : Row;", "row.avsc")]
    [TestCase(null, Row, "row.avsc", "/b/row.avsc")]
    [TestCase(null, "[Struct(Schema = \"b/row.avsc\")] partial class Row;", "C:\\a\\row.avsc", "C:\\b\\row.avsc")]
    public void The_class_and_its_file_are_checked(string? id, string source, params string[] paths)
    {
        var run = AvroProject.With(source, [.. paths.Select(path => (path, Json(Record("'type': 'int'"))))]);
        Assert.That(run.Reported.Concat(run.CompilerDiagnostics()).SingleOrDefault()?.Id, Is.EqualTo(id));
    }

    [Test]
    public void A_missing_reference_is_reported() => Assert.That(Generation.Of(Row).Reported.Single().Id, Is.EqualTo("WEFT203"));

    [Test]
    public void Editing_a_schema_reruns_only_what_depends_on_it()
    {
        static AvroProject.File File(string name, string type) => new(name, Json(Record($"'type': '{type}'")));
        var (row, other) = (File("row.avsc", "int"), File("other.avsc", "int"));
        var run = Generation.Of(
            [Row, "[Struct(Schema = \"other.avsc\")] partial class Other;", "[Struct] partial record Plain(int A);"],
            references: AvroProject.References).With(row, other);
        var edited = run.Replace(row, File("row.avsc", "long")).AssertClean();

        using var all = Assert.EnterMultipleScope();
        Assert.That(CachingTests.Regenerated(edited).Distinct(), Is.EqualTo(["Row"]));
        Assert.That(edited.Text, Does.Contain("public long F"));
        Assert.That(CachingTests.Regenerated(edited.Edit(2, "int A", "long A")), Is.EqualTo(["Plain"]));
        Assert.That(other.Reads, Is.EqualTo(1));
    }

    private static string Record(string field) => $"{{ 'type': 'record', 'name': 'R', 'fields': [\n  {{ 'name': 'f', {field} }}] }}";

    private static string Json(string text) => text.Replace('\'', '"');
}
