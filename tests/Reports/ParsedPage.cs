using System.Globalization;
using System.Text;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;

namespace Weft.Reports.Tests;

/// <summary>A report as a browser parses it. Every page that a test writes is also checked to be valid, inert and self-contained.</summary>
internal sealed class ParsedPage
{
    private static readonly string[] Elements = ("html head meta title style body header main section nav a div p h1 h2 h3 bdi dl dt dd "
        + "b i small span figure figcaption ol li table thead tbody tr th td svg g path text polyline circle rect").Split(' ');

    private static readonly string[] TextAttributes = ["title", "aria-label", "content"];

    public ParsedPage(Action<string> write)
    {
        using var folder = new ScratchFolder();
        write(folder.File("report.html"));
        var bytes = File.ReadAllBytes(Directory.GetFiles(folder.Root).Single());
        (Size, Source) = (bytes.Length, new UTF8Encoding(false, throwOnInvalidBytes: true).GetString(bytes));
        Document = new HtmlParser(new() { IsStrictMode = true }).ParseDocument(Source);

        var attributes = Document.All.SelectMany(element => element.Attributes).ToArray();
        Assert.That(Document.All.Select(element => element.LocalName).Distinct(), Is.SubsetOf(Elements));
        Assert.That(attributes.Select(each => each.Name).Distinct(), Has.None.StartsWith("on").And.None.EqualTo("src"));
        Assert.That(attributes.Where(each => each.Name == "href").Select(each => each.Value), Has.All.StartsWith("#"));
        Assert.That(
            string.Join(' ', attributes.Where(each => !TextAttributes.Contains(each.Name)).Select(each => each.Value)),
            Does.Not.Match("NaN|Infinity|url\\("));
        Assert.That(Document.QuerySelectorAll("style").Single().TextContent, Does.Not.Match("url\\(|@import"));
        Assert.That(Document.QuerySelectorAll("main > section"), Has.Length.EqualTo(5));
    }

    public int Size { get; }

    public string Source { get; }

    public IDocument Document { get; }

    public string[] Notes => Texts(".note");

    public static double Number(string text) => double.Parse(text.TrimEnd('%'), CultureInfo.InvariantCulture);

    public string[] Texts(string selector) => [.. Document.QuerySelectorAll(selector).Select(element => element.TextContent)];

    public string Metric(string name) =>
        Document.QuerySelectorAll(".metrics div").Single(tile => tile.Children[0].TextContent == name).QuerySelector("b")!.TextContent;

    public IElement Card(string title) =>
        Document.QuerySelectorAll("figure").Single(card => card.QuerySelector("h3")!.TextContent == title);

    public string[][] Table(string title) =>
        [.. Card(title).QuerySelectorAll("tbody tr").Select(row => row.Children.Select(cell => cell.TextContent).ToArray())];

    public (string Name, double Figure)[] Bars(string title) =>
        [.. Card(title).QuerySelectorAll("li").Select(bar => (bar.Children[0].TextContent, Number(bar.Children[2].TextContent)))];
}
