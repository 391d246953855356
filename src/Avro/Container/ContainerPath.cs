namespace Weft.Avro;

/// <summary>A path as the user gave it, and the Avro files that it stands for.</summary>
internal sealed class ContainerPath
{
    private readonly Lock _lock = new();
    private ContainerSource? _pipe;

    public ContainerPath(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        (Given, Full) = (path, Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
    }

    public string Given { get; }

    public string Full { get; }

    public string Name => Path.GetFileName(Full);

    public static FileStream OpenFile(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    public IEnumerable<ContainerSource> List()
    {
        if (!Directory.Exists(Full))
        {
            return [new(Given, OpenFileOrPipe, Full)];
        }

        // Sorting with one separator gives every system the same order.
        var files = Below(new DirectoryInfo(Full), "", []).Order(StringComparer.Ordinal).ToArray();
        return files.Length > 0
            ? files.Select(InFolder)
            : throw new AvroException(Given, "there are no .avro files in or below the folder");
    }

    private static IEnumerable<string> Below(DirectoryInfo folder, string prefix, HashSet<string> ancestors)
    {
        // A link back to a folder above would repeat its files.
        folder = folder.LinkTarget is null ? folder : new(folder.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
        var fullName = Path.TrimEndingDirectorySeparator(folder.FullName);
        if (ancestors.Contains(fullName))
        {
            return [];
        }

        return folder.EnumerateFileSystemInfos().SelectMany(entry => entry switch
        {
            // Hadoop and Spark keep the output of unfinished tasks in _temporary.
            { Name: ['.', ..] or "_temporary" } => [],
            DirectoryInfo child => Below(child, $"{prefix}{child.Name}/", [.. ancestors, fullName]),
            _ => entry.Name.EndsWith(".avro", StringComparison.OrdinalIgnoreCase) ? [prefix + entry.Name] : [],
        });
    }

    private ContainerSource InFolder(string file)
    {
        var fullPath = Path.GetFullPath(file, Full);
        return new(Path.Combine(Given, file), () => OpenFile(fullPath), fullPath);
    }

    private Stream OpenFileOrPipe()
    {
        lock (_lock)
        {
            if (_pipe is null)
            {
                var file = OpenFile(Full);
                if (file.CanSeek)
                {
                    return file;
                }

                // A pipe gives its bytes only once.
                _pipe = ContainerSource.Of(file, Given);
            }

            return _pipe.Open();
        }
    }
}
