using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;
using Weft.CodeFixes;

namespace Weft.Generators.Tests;

public class CodeFixTests
{
    // A caret marks each place where the modifier belongs.
    [TestCase("[Struct] public sealed ^record Row(int A);")]
    [TestCase("[Struct] readonly ^record struct Row(int A);")]
    [TestCase("// Stays on top.\n^class Outer\n{\n    partial struct Middle\n    {\n        [Struct]\n        ^class Row;\n    }\n}")]
    public async Task The_fix_adds_every_missing_partial(string marked)
    {
        var source = marked.Replace("^", "", StringComparison.Ordinal);
        using var workspace = new AdhocWorkspace();
        var document = workspace.AddDocument(workspace.AddProject("App", LanguageNames.CSharp).Id, "Row.cs", SourceText.From(source));
        var actions = new List<CodeAction>();

        await new AddPartialFix().RegisterCodeFixesAsync(
            new CodeFixContext(document, Generation.Of(source).Reported.Single(), (action, _) => actions.Add(action), default));
        var change = (ApplyChangesOperation)(await actions.Single().GetOperationsAsync(default)).Single();
        var result = (await change.ChangedSolution.GetDocument(document.Id)!.GetTextAsync()).ToString();

        Assert.That(result, Is.EqualTo(marked.Replace("^", "partial ", StringComparison.Ordinal)));
        Generation.Of(result).AssertClean();
    }
}
