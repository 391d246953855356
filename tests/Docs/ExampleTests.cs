namespace Weft.Docs.Tests;

[SetCulture("")]
public class ExampleTests
{
    private static readonly PageProgram[] Programs = [.. Page.All.Select(Page.Read).SelectMany(PageProgram.Of)];
    private static readonly Lazy<ManualBuild> Build = new(() => new(Programs));

    private static IEnumerable<string> PagesThatRun =>
        Programs.Where(program => !program.IsServer).Select(program => program.PageName).Distinct();

    [Test]
    public void Every_block_compiles_without_a_warning() =>
        Assert.That(
            Build.Value.Faults.IsEmpty, $"{string.Join('\n', Build.Value.Faults)}\nWhat a page assumes belongs in tests/Docs/Context.md.");

    [TestCaseSource(nameof(PagesThatRun))]
    public void A_page_runs_and_prints_what_it_shows(string page)
    {
        Assume.That(Build.Value.Faults.IsEmpty, "No page runs until all compile.");
        using var folder = new ScratchFolder();
        File.Copy(Path.Combine(Page.Root, "samples", "Penguins", "penguins.csv"), folder.File("penguins.csv"));

        var programs = Programs.Where(program => program.PageName == page && !program.IsServer);
        var printed = string.Concat(programs.Select(program => Build.Value.Run(program, folder.Root))).ReplaceLineEndings("\n");

        foreach (var shown in Page.Read(page).Blocks(["output"]))
        {
            Assert.That(printed.Contains(shown.Text, StringComparison.Ordinal), $"{page} line {shown.Line}: it printed\n{printed}");
        }
    }

    [TestCase("var ok = 1;\n\nFeatures.Missspelt();", "line 6: CS0117")]
    [TestCase("string? none = null;\nConsole.Write(none.Length);", "line 5: CS8602")]
    [TestCase("Console.WriteLine();\n\n[Struct] record Row(int Age);", "line 6: WEFT001")]
    [TestCase("record Row(int Age);\nConsole.WriteLine();", "line 5: CS8803")]
    public void A_fault_names_its_page_and_line(string code, string fault)
    {
        var page = new Page("docs/new.md", $"# New\n\n```csharp\n{code}\n```\n");

        Assert.That(new ManualBuild([.. PageProgram.Of(page)]).Faults, Has.One.StartsWith($"docs/new.md {fault}"));
    }
}
