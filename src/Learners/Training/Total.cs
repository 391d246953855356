namespace Weft.Learners;

/// <summary>A sum over partitions.</summary>
internal sealed class Total : IPartialResult<Total>, IPortableResult
{
    public double Value { get; set; }

    public void Save(StateWriter state) => state.Write("value", Value);

    public void Load(StateReader state) => Value = state.ReadDouble("value");

    public void Merge(Total later) => Value += later.Value;
}
