namespace Weft.Docs.Tests;

public class LinkTests
{
    [Test]
    public void Every_link_leads_to_a_file_and_a_heading() => Assert.That(Page.All.Select(Page.Read).SelectMany(BrokenLinks), Is.Empty);

    [Test]
    public void A_broken_link_names_its_page_and_line()
    {
        var page = new Page("docs/new.md", "# New\n\n[a](csv.md#writing) [b](#new)\n\n[d](gone.md)\n[e](csv.md#gone) [f](#gone)");

        Assert.That(
            BrokenLinks(page),
            Is.EqualTo(["docs/new.md line 5: gone.md", "docs/new.md line 6: csv.md#gone", "docs/new.md line 6: #gone"]));
    }

    [Test]
    public void The_readme_lists_every_page() =>
        Assert.That(Page.Manual.Except(Page.Read("README.md").Links.Select(link => link.Target)), Is.Empty);

    [Test]
    public void Every_package_has_a_readme_that_needs_no_other_file()
    {
        var packages = Directory.GetFiles(Path.Combine(Page.Root, "src"), "*.csproj", SearchOption.AllDirectories)
            .Where(project => File.ReadAllText(project).Contains("Package.props", StringComparison.Ordinal))
            .Select(project => Page.NameOf(Path.Combine(Path.GetDirectoryName(project)!, "README.md")));

        Assert.That(Page.PackageReadmes, Is.Not.Empty.And.EquivalentTo(packages));
        Assert.That(Page.PackageReadmes.SelectMany(name => Page.Read(name).Links).Where(link => IsRelative(link.Target)), Is.Empty);
    }

    private static bool IsRelative(string target) => !target.Contains("://", StringComparison.Ordinal);

    private static IEnumerable<string> BrokenLinks(Page page) =>
        page.Links.Where(link => IsRelative(link.Target) && !Resolves(page, link.Target))
            .Select(link => $"{page.Name} line {link.Line}: {link.Target}");

    private static bool Resolves(Page page, string target)
    {
        var parts = target.Split('#', 2);
        if (parts is ["", var own])
        {
            return page.Anchors.Contains(own);
        }

        var path = Path.GetFullPath(Path.Combine(Page.Root, page.Name, "..", parts[0]));
        return Path.Exists(path) && (parts is not [_, var anchor] || Page.Read(Page.NameOf(path)).Anchors.Contains(anchor));
    }
}
