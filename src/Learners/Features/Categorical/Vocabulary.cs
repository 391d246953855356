using System.Runtime.InteropServices;

namespace Weft.Learners;

// Null is never a key: it counts as missing, and is turned away before any lookup.
#pragma warning disable CS8714

/// <summary>The categories that have a feature of their own, and perhaps one last feature for all others.</summary>
internal sealed class Vocabulary<T>(Categories<T> categories, bool hasPool)
{
    public static Vocabulary<T> Learn(TrainingData data, Pooling pooling, bool isList)
    {
        var counts = data.Partitions.Aggregate(() => new RowCounts(), (partial, batch) =>
        {
            for (var row = 0; row < batch.Count; row++)
            {
                partial.Add(CategoryInput.At<T>(batch, row, isList), batch.FirstRow + row);
            }
        });
        var kept = counts.Seen.Where(entry => entry.Value.Rows >= pooling.MinCount);
        if (pooling.MaxCategories is { } most)
        {
            kept = kept.OrderByDescending(entry => entry.Value.Rows).ThenBy(entry => entry.Key, Categories<T>.Order).Take(most);
        }

        return new(Categories<T>.Of(kept.Select(entry => entry.Key)), pooling.IsOn);
    }

    public static Vocabulary<T> Load(StateReader state) =>
        new(Categories<T>.Load(state, "categories"), state.Has("pool") && state.ReadBoolean("pool"));

    public void Save(StateWriter state)
    {
        categories.Save(state, "categories");
        if (hasPool)
        {
            state.Write("pool", true);
        }
    }

    /// <summary>The feature of a value, or -1 if it has none.</summary>
    public int IndexOf(T value) =>
        categories.IndexOf(value) is var index && index < 0 && hasPool && !Categories<T>.IsMissing(value) ? categories.Count : index;

    public CategoryReader CreateReader() =>
        categories.Texts is { } texts ? new TextCategoryReader(texts, hasPool ? categories.Count : -1) : new CategoryReader<T>(this);

    // Every category's name has an equals sign after the input's, so none can be mistaken for the pool.
    public FeatureSpace Describe(string input) => new(
        categories.Count + (hasPool ? 1 : 0),
        index => index < categories.Count ? $"{input}={categories.NameOf(index)}" : $"{input} (other)",
        isSparse: true);

    private sealed class RowCounts : IPartialResult<RowCounts>, IPortableResult
    {
        public Dictionary<T, (long Rows, long LastRow)> Seen { get; } = [];

        public void Add(ReadOnlySpan<T> values, long row)
        {
            foreach (var value in values)
            {
                if (!Categories<T>.IsMissing(value))
                {
                    ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(Seen, value, out var known);
                    entry = known && entry.LastRow == row ? entry : (entry.Rows + 1, row);
                }
            }
        }

        public void Save(StateWriter state)
        {
            state.WriteValues<T>("values", [.. Seen.Keys]);
            state.WriteRaw<long>("rows", [.. Seen.Values.Select(entry => entry.Rows)]);
        }

        public void Load(StateReader state)
        {
            var rows = state.ReadRaw<long>("rows");
            foreach (var (index, value) in state.ReadValues<T>("values").Index())
            {
                Seen[value] = (rows[index], -1);
            }
        }

        public void Merge(RowCounts later)
        {
            foreach (var (value, entry) in later.Seen)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(Seen, value, out _).Rows += entry.Rows;
            }
        }
    }
}
