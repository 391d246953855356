namespace Weft;

/// <summary>What a pass gathers from some partitions: sums, a gradient, histograms.</summary>
public interface IPartialResult<in TSelf>
{
    /// <summary>Adds the result of the partitions that come next. That result is not used again, so its buffers may be.</summary>
    void Merge(TSelf later);
}
