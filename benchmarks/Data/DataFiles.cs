namespace Weft.Benchmarks;

internal sealed class MissingDataException(string message) : Exception(message);

internal static class DataFiles
{
    public static string Find(string name) =>
        Environment.GetEnvironmentVariable("WEFT_DATA") is { Length: > 0 } root && Path.Exists(Path.Combine(root, name))
            ? Path.Combine(root, name)
            : throw new MissingDataException($"Set WEFT_DATA to the folder that holds {name}. docs/performance.md describes it.");
}
