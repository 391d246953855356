namespace Weft.Benchmarks;

/// <summary>Related jobs, each done by Weft and by a peer.</summary>
internal interface ISuite
{
    /// <summary>The command-line argument that selects the suite.</summary>
    string Name { get; }

    void Run(Comparison comparison);
}
