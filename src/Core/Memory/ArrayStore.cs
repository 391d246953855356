namespace Weft;

/// <summary>The memory and the file that one estimator's arrays take. All of it is given back when the estimator returns.</summary>
internal sealed class ArrayStore(FitMemory memory) : IDisposable
{
    private readonly Lazy<SpillFile> _file = new(memory.NewFile);
    private long _held;

    public FitMemory Memory => memory;

    public SpillFile File => _file.Value;

    public bool TryHold(long bytes, long? limit = null)
    {
        var isHeld = memory.TryHold(bytes, limit ?? memory.Budget);
        Interlocked.Add(ref _held, isHeld ? bytes : 0);
        return isHeld;
    }

    public void Release(long bytes)
    {
        Interlocked.Add(ref _held, -bytes);
        memory.Release(bytes);
    }

    public void Dispose()
    {
        Release(_held);
        if (_file.IsValueCreated)
        {
            File.Dispose();
        }
    }
}
