namespace Weft.Orleans;

/// <summary>What a silo lets its clients use. Threads and memory are for each job, and several jobs may run at once.</summary>
public sealed class WeftSiloOptions
{
    /// <summary>The folders in and below which jobs may read. There are none by default.</summary>
    public IList<string> ReadFolders { get; } = [];

    /// <summary>The folders in and below which scoring may write. There are none by default.</summary>
    public IList<string> WriteFolders { get; } = [];

    /// <summary>As <see cref="FitOptions.Threads"/>: by default, one for each processor.</summary>
    public int Threads { get; set; } = Environment.ProcessorCount;

    /// <summary>As <see cref="FitOptions.MemoryBudget"/>.</summary>
    public long? MemoryBudget { get; set; }

    /// <summary>As <see cref="FitOptions.SpillFolder"/>.</summary>
    public string? SpillFolder { get; set; }

    /// <summary>How long work goes on after its client was last heard from: a minute by default, and at least two seconds.</summary>
    public TimeSpan ClientTimeout { get; set; } = TimeSpan.FromMinutes(1);

    internal Platform Platform { get; set; } = Platform.Current;

    internal string? Problem => this switch
    {
        _ when ReadFolders.Concat(WriteFolders).Any(string.IsNullOrWhiteSpace) => "ReadFolders and WriteFolders must have no empty path",
        { Threads: < 1 } => "Threads must be positive",
        { MemoryBudget: < 0 } => "MemoryBudget must not be negative",
        { SpillFolder: "" } => "SpillFolder must not be empty",
        { ClientTimeout: { TotalSeconds: < 2 } or { TotalDays: > 1 } } => "ClientTimeout must be from two seconds to a day",
        _ => null,
    };
}
