using System.Text;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Weft.Docs.Tests;

/// <summary>Blocks of a page as one program in a namespace of its own. <c>Context.md</c> has the rules.</summary>
internal sealed partial class PageProgram
{
    private static readonly Page Context = Page.Read("tests/Docs/Context.md");

    // What the web SDK and Orleans' packages add to a project's implicit usings.
    private static readonly string[] OrleansUsings = ["Orleans", "Orleans.Hosting", "Orleans.Runtime"];

    private static readonly string[] WebUsings =
    [
        "Microsoft.AspNetCore.Builder", "Microsoft.AspNetCore.Hosting", "Microsoft.AspNetCore.Http",
        "Microsoft.Extensions.Configuration", "Microsoft.Extensions.DependencyInjection", "Microsoft.Extensions.Hosting",
    ];

    private static readonly string[] ManualUsings =
    [
        "Examples", "System.Text", "System.Text.RegularExpressions", "Avro.Generic",
        .. Directory.GetFiles(AppContext.BaseDirectory, "Weft*.dll").Select(file => Path.GetFileNameWithoutExtension(file))
            .Except(["Weft.Generators", "Weft.CodeFixes", "Weft.Docs.Tests"]),
    ];

    private readonly StringBuilder usings = new();
    private readonly StringBuilder statements = new();
    private readonly StringBuilder types = new();
    private readonly List<string> files = [];

    private PageProgram(string page, int number, IReadOnlyList<CodeBlock> blocks)
    {
        PageName = page;
        Namespace = $"Manual.{NotInName().Replace(page, "_")}_{number}";
        var isWeb = blocks.Any(block => block.Text.Contains("WebApplication.Create", StringComparison.Ordinal));
        IsServer = isWeb || blocks.Any(block => block.Text.Contains("Host.Create", StringComparison.Ordinal));
        var showsItsUsings = !page.StartsWith("docs/", StringComparison.Ordinal) || page == "docs/tutorial.md";
        foreach (var name in (showsItsUsings ? [] : ManualUsings).Concat(isWeb ? WebUsings : IsServer ? OrleansUsings : []))
        {
            usings.Append("using ").Append(name).AppendLine(";");
        }

        foreach (var block in blocks)
        {
            Add(block);
        }
    }

    public static CSharpParseOptions Language { get; } = new(LanguageVersion.CSharp14);

    public string PageName { get; }

    public string Namespace { get; }

    /// <summary>Whether it would listen on a port or connect to one.</summary>
    public bool IsServer { get; }

    /// <summary>What is wrong with a block by itself, such as a statement after a type, which would not compile when pasted.</summary>
    public List<Diagnostic> SyntaxErrors { get; } = [];

    public IEnumerable<string> Sources => files.Append($$"""
        {{usings}}
        #line default
        using static Examples.Claims;
        namespace {{Namespace}};
        internal static class Program
        {
        public static async Task Run(string[] args)
        {
        {{statements}}
        #line default
        }
        }
        {{types}}
        """);

    public static IEnumerable<PageProgram> Of(Page page)
    {
        List<List<CodeBlock>> groups = [];
        foreach (var block in page.CSharp())
        {
            if (groups.Count == 0 || Parse(block).Usings.Count > 0)
            {
                groups.Add([]);
            }

            groups[^1].Add(block);
        }

        var context = Context.CSharp(under: page.Name).ToList();
        return groups.Select(
            (blocks, i) => new PageProgram(page.Name, i, [.. context.Take(1), .. blocks, .. i == 0 ? context.Skip(1) : []]));
    }

    private static CompilationUnitSyntax Parse(CodeBlock block) =>
        CSharpSyntaxTree.ParseText($"#line {block.Line} \"{block.Page}\"\n{block.Text}", Language).GetCompilationUnitRoot();

    private static void Append(StringBuilder target, SyntaxNode node)
    {
        var place = node.GetLocation().GetMappedLineSpan();
        target.AppendLine(null, $"#line {place.StartLinePosition.Line + 1} \"{place.Path}\"").AppendLine(node.ToString());
    }

    [GeneratedRegex("[^A-Za-z]")]
    private static partial Regex NotInName();

    private void Add(CodeBlock block)
    {
        var root = Parse(block);
        SyntaxErrors.AddRange(root.GetDiagnostics());
        if (root.Members.Any(member => member is BaseNamespaceDeclarationSyntax))
        {
            files.Add($"using Weft;\n{root.ToFullString()}");
            return;
        }

        foreach (var directive in root.Usings)
        {
            Append(usings, directive);
        }

        foreach (var member in root.Members)
        {
            Append(member is GlobalStatementSyntax ? statements : types, member);
        }
    }
}
