namespace Weft.Orleans;

/// <summary>Keeps a silo to the folders that it was given. Only paths that it has resolved are ever opened.</summary>
internal sealed class FolderGuard(IEnumerable<string> folders, string setting)
{
    private const int MaxLinks = 40;

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];
    private static readonly StringComparison Comparison =
        OperatingSystem.IsWindows() ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;

    private readonly string[] _roots = [.. folders.Select(Resolve)];

    public static FolderGuard ToRead(WeftSiloOptions options) => new(options.ReadFolders, nameof(options.ReadFolders));

    public static FolderGuard ToWrite(WeftSiloOptions options) => new(options.WriteFolders, nameof(options.WriteFolders));

    public static bool IsWithin(string path, string folder) => path.Equals(folder, Comparison)
        || path.StartsWith(Path.EndsInDirectorySeparator(folder) ? folder : folder + Path.DirectorySeparatorChar, Comparison);

    /// <summary>The path without links. A refusal tells neither where a link leads nor whether anything is there.</summary>
    public string Permit(string path) => Resolve(path) is var resolved && Allows(resolved) ? resolved : throw Refusal(path);

    /// <summary>Catches a link that was put in between the check and the opening, where the system can tell what was opened.</summary>
    public void Confirm(FileStream opened)
    {
        if (OperatingSystem.IsLinux()
            && new FileInfo($"/proc/self/fd/{opened.SafeFileHandle.DangerousGetHandle()}").LinkTarget is { } actual && !Allows(actual))
        {
            throw Refusal(opened.Name);
        }
    }

    /// <summary>As in .NET, a <c>..</c> in the path itself drops the name before it. In a link it leads to the real parent.</summary>
    private static string Resolve(string path)
    {
        var (resolved, pending, links) = ("", new Stack<string>(), 0);
        Follow(Path.GetFullPath(path));
        while (pending.TryPop(out var name))
        {
            var next = name switch
            {
                "." => resolved,
                ".." => Path.GetDirectoryName(resolved) ?? resolved,
                _ => Path.Join(resolved, name),
            };
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                resolved = next;
            }
            else
            {
                Follow(++links <= MaxLinks ? target : throw new IOException($"{path} leads through more than {MaxLinks} links."));
            }
        }

        return resolved;

        void Follow(string target)
        {
            var root = Path.GetPathRoot(target) ?? "";
            resolved = root == "" ? resolved : Path.GetFullPath(root, resolved == "" ? root : resolved);
            foreach (var name in Enumerable.Reverse(target[root.Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries)))
            {
                pending.Push(name);
            }
        }
    }

    private bool Allows(string resolved) => _roots.Any(root => IsWithin(resolved, root));

    private UnauthorizedAccessException Refusal(string path) => new(_roots.Length == 0
        ? $"{path} is refused, since WeftSiloOptions.{setting} is empty. Name the folders that jobs may use in AddWeft."
        : $"{path} is outside the folders in WeftSiloOptions.{setting}, or is reached by a link that leaves them.");
}
