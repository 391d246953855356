using System.Collections.Concurrent;

namespace Weft.Csv;

/// <summary>The files that a path stands for.</summary>
internal sealed class PathSources(string path, string? pattern)
{
    private static readonly string[] Endings = [".csv", ".tsv", ".csv.gz", ".tsv.gz"];

    private readonly string _fullPath = Path.GetFullPath(path);
    private readonly ConcurrentDictionary<string, SharedFile> _files = [];

    public IEnumerable<ByteSource> List()
    {
        if (!Directory.Exists(_fullPath))
        {
            return [new(path, () => Open(_fullPath), _fullPath)];
        }

        var files = Directory.GetFiles(_fullPath, pattern ?? "*").Where(IsData).Order(StringComparer.Ordinal).ToArray();
        return files.Length > 0
            ? files.Select(file => new ByteSource(Path.Combine(path, Path.GetFileName(file)), () => Open(file), file))
            : throw new CsvException(path, null, null, null,
                $"the folder has no {pattern ?? ".csv or .tsv"} files. Choose its files with CsvOptions.FilePattern.");
    }

    private bool IsData(string file) =>
        // Hidden files, and the lock files of Office, take the name of the file that they go with.
        Path.GetFileName(file) is not (['.', ..] or ['~', '$', ..])
        && (pattern is not null || Endings.Any(ending => file.EndsWith(ending, StringComparison.OrdinalIgnoreCase)));

    private Stream Open(string file) => _files.GetOrAdd(file, static name => new(name)).Open();
}
