using System.Globalization;
using Microsoft.Win32.SafeHandles;
using Weft;

namespace BeyondMemory;

/// <summary>
/// The most that the fit had on disk at the end of any stage. Its files have no names, but Linux lists those that are open.
/// </summary>
internal sealed class SpillWatch : IProgress<FitProgress>
{
    public long MostBytes { get; private set; }

    public void Report(FitProgress value)
    {
        if (value.IsFinished && OperatingSystem.IsLinux())
        {
            MostBytes = Math.Max(MostBytes, Directory.GetFiles("/proc/self/fd").Where(IsSpill).Sum(LengthOf));
        }
    }

    private static bool IsSpill(string link) => new FileInfo(link).LinkTarget?.Contains(".spill", StringComparison.Ordinal) == true;

    private static long LengthOf(string link)
    {
        using var file = new SafeFileHandle(int.Parse(Path.GetFileName(link), CultureInfo.InvariantCulture), ownsHandle: false);
        return RandomAccess.GetLength(file);
    }
}
