using System.Text.RegularExpressions;

namespace Weft.Tests;

public sealed partial class NamesPageTests
{
    [Test]
    public void EveryWeftNameOnThePageIsPublic()
    {
        var root = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(root.FullName, "Framework.sln")))
        {
            root = root.Parent ?? throw new DirectoryNotFoundException("The tests are not inside the repository.");
        }

        var api = string.Concat(root.EnumerateFiles("src/PublicAPI.*.txt", SearchOption.AllDirectories)
            .Select(file => TypeArguments().Replace(File.ReadAllText(file.FullName), "")));
        var mapped = File.ReadLines(Path.Combine(root.FullName, "docs/names.md")).TakeWhile(line => line != "## What Weft lacks");
        string[] names = [.. mapped.Where(line => line.StartsWith('|')).SelectMany(line => Code().Matches(line.Split('|')[2]))
            .Select(code => TypeArguments().Replace(code.Groups[1].Value, ""))
            .Select(name => name is ['[', .. var attribute, ']'] ? $"{attribute}Attribute" : name)];

        Assert.That(names, Has.Length.GreaterThan(100));
        Assert.That(names.Where(name => !Regex.IsMatch(api, $@"(?m)^[a-z ]*Weft[\w.]*\.{Regex.Escape(name)}\b")), Is.Empty);
    }

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex Code();

    [GeneratedRegex(@"<[\w, ]+>")]
    private static partial Regex TypeArguments();
}
