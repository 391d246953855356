using System.Reflection;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Weft.Docs.Tests;

/// <summary>A fenced block. <paramref name="Line"/> is that of its text, from 1.</summary>
internal sealed record CodeBlock(string Page, int Line, string Text);

/// <summary>A Markdown file, named by its path from the repository's root.</summary>
internal sealed class Page(string name, string text)
{
    private static readonly MarkdownPipeline Markdown =
        new MarkdownPipelineBuilder().UsePipeTables().UseAutoIdentifiers(AutoIdentifierOptions.GitHub).UsePreciseSourceLocation().Build();

    private readonly MarkdownDocument document = Markdig.Markdown.Parse(text, Markdown);

    public static string Root { get; } =
        typeof(Page).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(item => item.Key == "RepositoryRoot").Value!;

    public static IEnumerable<string> Manual => Files("docs", "*.md");

    public static IEnumerable<string> PackageReadmes => Files("src", "README.md");

    public static IEnumerable<string> All => ["README.md", .. Manual, .. PackageReadmes, .. Files("samples", "README.md")];

    public string Name => name;

    public IEnumerable<(int Line, string Target)> Links =>
        document.Descendants<LinkInline>().Select(link => (link.Line + 1, link.Url ?? ""));

    public IEnumerable<string?> Anchors => document.Descendants<HeadingBlock>().Select(heading => heading.GetAttributes().Id);

    public static Page Read(string name) => new(name, File.ReadAllText(Path.Combine(Root, name)));

    public static string NameOf(string path) => Path.GetRelativePath(Root, path).Replace('\\', '/');

    public IEnumerable<CodeBlock> CSharp(string? under = null) => Blocks(["csharp", "cs", "c#"], under);

    /// <summary>The blocks in one of some languages, in the whole page or under one heading.</summary>
    public IEnumerable<CodeBlock> Blocks(string[] languages, string? under = null)
    {
        string? heading = null;
        foreach (var block in document.Descendants<LeafBlock>())
        {
            if (block is HeadingBlock)
            {
                heading = text[block.Span.Start..(block.Span.End + 1)].TrimStart('#').Trim();
            }
            else if (block is FencedCodeBlock code && languages.Contains(code.Info?.ToLowerInvariant()) && (under ?? heading) == heading)
            {
                yield return new(name, code.Line + 2, code.Lines.ToString());
            }
        }
    }

    private static IEnumerable<string> Files(string folder, string pattern) =>
        Directory.GetFiles(Path.Combine(Root, folder), pattern, SearchOption.AllDirectories).Select(NameOf).Order(StringComparer.Ordinal);
}
