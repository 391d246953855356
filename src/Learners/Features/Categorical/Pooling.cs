namespace Weft.Learners;

/// <summary>Which categories are too rare for a feature of their own.</summary>
internal readonly record struct Pooling(int MinCount, int? MaxCategories)
{
    public bool IsOn => MinCount > 1 || MaxCategories is not null;

    public static Pooling Of(int minCount, int? maxCategories) => new(
        Setting.AtLeast(1, minCount, nameof(minCount)),
        maxCategories is { } most ? Setting.AtLeast(1, most, nameof(maxCategories)) : null);

    public static Pooling Load(StateReader state)
    {
        var pooling = new Pooling(
            state.Has("minCount") ? state.ReadInt32("minCount") : 1, state.Has("maxCategories") ? state.ReadInt32("maxCategories") : null);
        return pooling is { MinCount: >= 1, MaxCategories: null or >= 1 } ? pooling : throw state.Invalid("a limit is below 1");
    }

    public void Save(StateWriter state)
    {
        if (MinCount > 1)
        {
            state.Write("minCount", MinCount);
        }

        if (MaxCategories is { } most)
        {
            state.Write("maxCategories", most);
        }
    }
}
