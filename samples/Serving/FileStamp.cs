namespace Serving;

/// <summary>Tells one model file from another without reading them whole.</summary>
/// <param name="Length">The size in bytes.</param>
/// <param name="WrittenAt">The time of the last write, which some ways of copying keep or reset.</param>
/// <param name="Ending">The last bytes. They hold the checksum, so they differ where length and time do not.</param>
internal readonly record struct FileStamp(long Length, DateTime WrittenAt, ulong Ending)
{
    public static FileStamp Of(string path)
    {
        using var file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
        var length = RandomAccess.GetLength(file);
        Span<byte> ending = stackalloc byte[sizeof(ulong)];
        RandomAccess.Read(file, ending, Math.Max(0, length - ending.Length));
        return new(length, File.GetLastWriteTimeUtc(file), BitConverter.ToUInt64(ending));
    }
}
