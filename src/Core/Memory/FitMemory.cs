using System.Globalization;

namespace Weft;

/// <summary>What one fit holds in memory of its budget, and the files that take the rest. Disposing it removes them all.</summary>
internal sealed class FitMemory : IDisposable
{
    // The rest is for rows on their way through, the model, and garbage.
    private const double DefaultShare = 0.4;
    private const double MostShare = 0.8;
    private const long SetAside = 16 << 20;

    private readonly string _folder;
    private readonly List<SpillFile> _files = [];
    private long _held;

    public FitMemory(FitOptions options)
    {
        var heap = GC.GetGCMemoryInfo();
        var free = Math.Max(
            heap.TotalAvailableMemoryBytes - (heap.HeapSizeBytes - heap.FragmentedBytes), heap.TotalAvailableMemoryBytes / 8);
        Budget = options.MemoryBudget ?? (long)(DefaultShare * Math.Max(0, free - SetAside));
        Ceiling = options.MemoryBudget ?? (long)(MostShare * free);
        _folder = options.SpillFolder ?? Path.GetTempPath();
    }

    public long Budget { get; }

    /// <summary>The limit for what cannot go to disk. It is above the budget unless the user has set that.</summary>
    public long Ceiling { get; }

    public long Held => Volatile.Read(ref _held);

    public static string Show(long bytes) => bytes switch
    {
        < 1_000_000 => string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e3:F0} kB"),
        < 10_000_000_000 => string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e6:N1} MB"),
        _ => string.Create(CultureInfo.InvariantCulture, $"{bytes / 1e9:N1} GB"),
    };

    /// <summary>Counts the bytes as held, unless that would take the total over the limit.</summary>
    public bool TryHold(long bytes, long limit)
    {
        for (var held = Held; held + bytes <= limit; held = Held)
        {
            if (Interlocked.CompareExchange(ref _held, held + bytes, held) == held)
            {
                return true;
            }
        }

        return false;
    }

    public void Release(long bytes) => Interlocked.Add(ref _held, -bytes);

    public WeftException TooLittle(string need, long bytes, string advice) => new(
        $"{need}, which takes at least {Show(bytes)}, and the fit may use {Show(Ceiling)}. Raise FitOptions.MemoryBudget, {advice}.");

    /// <summary>A file that comes into being when it is first written.</summary>
    public SpillFile NewFile()
    {
        lock (_files)
        {
            _files.RemoveAll(file => file.IsDisposed);
            _files.Add(new(_folder));
            return _files[^1];
        }
    }

    public void Dispose()
    {
        lock (_files)
        {
            _files.ForEach(file => file.Dispose());
        }
    }
}
