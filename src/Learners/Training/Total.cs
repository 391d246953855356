namespace Weft.Learners;

/// <summary>A sum over partitions.</summary>
internal sealed class Total : IPartialResult<Total>
{
    public double Value { get; set; }

    public void Merge(Total later) => Value += later.Value;
}
