namespace Weft;

/// <summary>Where the rows may be while an estimator learns from them. Each choice includes those before it.</summary>
public enum TrainingReach
{
    /// <summary>All in one machine's memory. A fit whose budget is too small for that says so before the estimator starts.</summary>
    Memory,

    /// <summary>
    /// On disk too. The estimator never changes what <see cref="Partitioned{TPartition}.Map"/> gave, and keeps no partition beyond a pass
    /// unless it has called <see cref="TrainingContext.RequireMemory"/> for that.
    /// </summary>
    Disk,

    /// <summary>
    /// On several machines, which all run the estimator. Its partial results are <see cref="IPortableResult"/>s, it makes one pass at a
    /// time, and it decides by their totals alone, so that all machines take the same steps.
    /// </summary>
    Cluster,
}
