namespace Weft.Csv;

/// <summary>The files that a path stands for.</summary>
internal sealed class PathSources(string path, string? pattern)
{
    private static readonly string[] Endings = [".csv", ".tsv", ".csv.gz", ".tsv.gz"];

    private readonly string _fullPath = Path.GetFullPath(path);
    private readonly Dictionary<string, SharedStream> _pipes = [];

    public IEnumerable<ByteSource> List()
    {
        if (!Directory.Exists(_fullPath))
        {
            return [new(path, () => Open(_fullPath))];
        }

        var files = Directory.GetFiles(_fullPath, pattern ?? "*").Where(IsData).Order(StringComparer.Ordinal).ToArray();
        return files.Length > 0
            ? files.Select(file => new ByteSource(Path.Combine(path, Path.GetFileName(file)), () => Open(file)))
            : throw new CsvException(path, null, null, null,
                $"the folder has no {pattern ?? ".csv or .tsv"} files. Choose its files with CsvOptions.FilePattern.");
    }

    private bool IsData(string file) =>
        // Hidden files, and the lock files of Office, take the name of the file that they go with.
        Path.GetFileName(file) is not (['.', ..] or ['~', '$', ..])
        && (pattern is not null || Endings.Any(ending => file.EndsWith(ending, StringComparison.OrdinalIgnoreCase)));

    private Stream Open(string file)
    {
        lock (_pipes)
        {
            if (!_pipes.TryGetValue(file, out var pipe))
            {
                // Excel holds its files open for writing.
                var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
                if (stream.CanSeek)
                {
                    return stream;
                }

                // Opening a pipe again would give only what is left in it.
                _pipes[file] = pipe = new SharedStream(stream);
            }

            return pipe.OpenView();
        }
    }
}
