namespace Weft;

/// <summary>What all stages of one fit share.</summary>
internal sealed record FitSession(FitOptions Options, Team? Team = null) : IDisposable
{
    public FitMemory Memory { get; } = new(Options);

    public void Dispose() => Memory.Dispose();
}
