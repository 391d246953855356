namespace Weft.Generators.Tests;

public class SnapshotTests
{
    private static readonly string ShapesFolder = Path.Combine(Snapshot.ProjectFolder, "Shapes");

    private static IEnumerable<string> Shapes() =>
        Directory.GetFiles(ShapesFolder, "*.cs").Select(file => Path.GetFileNameWithoutExtension(file)).Order();

    [TestCaseSource(nameof(Shapes))]
    public Task Compiles_without_warnings_and_matches_its_snapshot(string shape) =>
        Snapshot.Verify(shape, Generation.Of(Source(shape)).AssertClean().Driver);

    [TestCaseSource(nameof(Shapes))]
    public void Compiles_as_CSharp_12_without_extension_members(string shape) =>
        Assert.That(Generation.Of(Source(shape), LanguageVersion.CSharp12).AssertClean().Text, Does.Not.Contain("extension("));

    [Test]
    public void Descriptors_stand_in_for_accessors_in_CSharp_11() => Generation.Of(
        """
        [Struct] public partial record Row(int Age, string[] Tags) { public int Rank { get; init; } = 1; }
        public static class Steps
        {
            [Transformer] public static int Twice(int value) => 2 * value;
            public static Producer<Row> Use(Placeholder<Row> row) => Row.Assemble(RowFields.Age.Of(row).Twice(), RowFields.Tags.Of(row));
        }
        """,
        LanguageVersion.CSharp11).AssertClean();

    private static string Source(string shape) => File.ReadAllText(Path.Combine(ShapesFolder, shape + ".cs"));
}
