namespace Weft.Learners;

/// <summary>What each link of a chain sees: the features, and then a negative and a positive one for each earlier label.</summary>
internal sealed class ChainFeatures
{
    private readonly int[] _order;
    private readonly FeatureSpace[] _added;
    private readonly FeatureSpace[] _spaces;

    public ChainFeatures(FeatureSpace features, IReadOnlyList<string> labels, int[] order)
    {
        _order = order;

        // Naming every feature of a wide space is slow, so it waits until someone asks for a name.
        var prefix = new Lazy<string>(() => UnusedPrefix(features));
        _added = [.. order.Select((_, link) => new FeatureSpace(2 * link, AddedName, features.IsSparse))];
        _spaces = [.. _added.Select(added => new FeatureSpace(checked(features.Count + added.Count), Name, features.IsSparse))];

        string Name(int index) => index < features.Count ? features[index] : AddedName(index - features.Count);

        // The two endings are equally long, so different labels never make the same name.
        string AddedName(int index) =>
            prefix.Value + labels[order[index / 2]] + ClassifierChainTrainer.Separator + LabelClassifiers.Classes[index % 2];
    }

    /// <summary>The index of each link's label.</summary>
    public ReadOnlySpan<int> Order => _order;

    public FeatureSpace SpaceOf(int link) => _spaces[link];

    /// <summary>The features of a link, given a flag for each label of each row. Only the flags of earlier links are read.</summary>
    public FeatureBlock Extend(FeatureBlock rows, int link, ReadOnlySpan<bool> flags)
    {
        var added = new FeatureWriter(_added[link]);
        added.Start(rows.Count);
        var dense = added.IsSparse ? default : added.Dense;
        for (var row = 0; row < rows.Count; row++)
        {
            for (var earlier = 0; earlier < link; earlier++)
            {
                var feature = (2 * earlier) + (flags[(row * _order.Length) + _order[earlier]] ? 1 : 0);
                if (added.IsSparse)
                {
                    added.Add(feature, 1);
                }
                else
                {
                    dense[(row * added.Width) + feature] = 1;
                }
            }

            if (added.IsSparse)
            {
                added.EndRow();
            }
        }

        var all = new FeatureWriter(_spaces[link]);
        all.Start(rows.Count);
        all.Concat([rows, added.Finish()]);
        return all.Finish();
    }

    /// <summary>The usual prefix, with as many more separators as it takes for no feature's name to start with it.</summary>
    private static string UnusedPrefix(FeatureSpace features)
    {
        var prefix = ClassifierChainTrainer.Prefix + ClassifierChainTrainer.Separator;
        foreach (var name in features)
        {
            while (name.StartsWith(prefix, StringComparison.Ordinal))
            {
                prefix += ClassifierChainTrainer.Separator;
            }
        }

        return prefix;
    }
}
