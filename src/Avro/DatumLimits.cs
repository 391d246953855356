using System.Runtime.CompilerServices;

namespace Weft.Avro;

/// <summary>What one value may hold.</summary>
/// <param name="MaxDepth">Records within records.</param>
/// <param name="MaxCollectionLength">Items in an array or a map.</param>
internal readonly record struct DatumLimits(int MaxDepth, int MaxCollectionLength)
{
    public void CheckDepth(int depth)
    {
        if (depth > MaxDepth || (depth > 8 && !RuntimeHelpers.TryEnsureSufficientExecutionStack()))
        {
            throw TooDeep(depth);
        }
    }

    public DatumException TooLong(long count) =>
        new($"a collection of {count} items is over the limit of {MaxCollectionLength}. "
            + "Raise AvroOptions.MaxCollectionLength if it is real.");

    private DatumException TooDeep(int depth) => new(depth > MaxDepth
        ? $"records are nested more than {MaxDepth} deep. Raise AvroOptions.MaxDepth if that is real."
        : $"records are nested {depth} deep, which is more than the thread's stack allows.");
}
