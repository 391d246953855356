using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis.Text;

namespace Weft.Generators;

/// <summary>Finds and reads the additional file that a class names. These are two steps, so that editing one file reads no other.</summary>
internal static class SchemaFiles
{
    public static Match Find((SchemaClass Class, ImmutableArray<AdditionalText> Files) input, CancellationToken cancellation)
    {
        var (owner, wanted) = (input.Class, Normalize(input.Class.File));
        var files = input.Files.GroupBy(file => Normalize(file.Path)).ToDictionary(same => same.Key, same => same.First());
        var beside = Normalize($"{owner.Location.SourceTree?.FilePath}/../{owner.File}");
        var paths = files.ContainsKey(beside) ? [beside] : files.Keys.Where(p => p.EndsWith(wanted, StringComparison.Ordinal)).ToList();
        return paths.Count switch
        {
            1 => new(owner, files[paths[0]], null),
            0 => new(owner, null, new(Rules.NoSchemaFile, owner.Location, new([owner.File]))),
            _ => new(
                owner, null, new(Rules.AmbiguousSchemaFile, owner.Location, new([owner.File, paths.Select(p => files[p].Path).Commas()]))),
        };
    }

    public static Parsed<SchemaClassModel> Read(Match match, CancellationToken cancellation)
    {
        if (match.File?.GetText(cancellation) is not { } text)
        {
            return Parsed<SchemaClassModel>.Failure(
                match.Problem ?? new(Rules.NoSchemaFile, match.Class.Location, new([match.Class.File])));
        }

        try
        {
            return new(SchemaClassBuilder.Build(match.Class, SchemaParser.Parse(text.ToString())));
        }
        catch (SchemaException error)
        {
            var span = new TextSpan(error.Offset, error.Offset < text.Length ? 1 : 0);
            var lines = text.Lines.GetLinePositionSpan(span);
            static string Ordinal(int index) => (index + 1).ToString(CultureInfo.InvariantCulture);
            return Parsed<SchemaClassModel>.Failure(new(
                Rules.BadSchema,
                Location.Create(match.File.Path, span, lines),
                new([match.Class.File, Ordinal(lines.Start.Line), Ordinal(lines.Start.Character), error.Message])));
        }
    }

    /// <summary>The path with a slash before each part, and without <c>.</c> and <c>..</c>.</summary>
    private static string Normalize(string path)
    {
        var parts = new List<string>();
        foreach (var part in path.Split('/', '\\').Where(part => part is not ("" or ".")))
        {
            if (part != "..")
            {
                parts.Add(part);
            }
            else if (parts.Count > 0)
            {
                parts.RemoveAt(parts.Count - 1);
            }
        }

        return "/" + string.Join("/", parts);
    }

    internal sealed record Match(SchemaClass Class, AdditionalText? File, Problem? Problem);
}
