namespace Weft.Learners;

/// <summary>What a <see cref="TreeModel"/> and a <see cref="TreeEnsemble"/> have in common.</summary>
public abstract class TreePredictor : Predictor
{
    private protected TreePredictor(FeatureSpace features, IReadOnlyList<string> outputs, Tree[] trees)
        : base(features, outputs) => Structures = trees;

    /// <summary>The features that some node splits on, in the order of the features.</summary>
    public IReadOnlyList<TreeFeature> UsedFeatures => field ??= CountFeatures().AsReadOnly();

    internal Tree[] Structures { get; }

    internal TreeScorer Scorer => field ??= CreateScorer();

    /// <summary>How many leaves come before each tree, and then how many there are.</summary>
    internal int[] FirstLeaves => field ??= CountLeaves();

    /// <summary>The features with the most splits, most first. Ties go by gain.</summary>
    /// <param name="count">How many at most. A negative count means all that are used.</param>
    public IReadOnlyList<TreeFeature> TopFeatures(int count) =>
        First(count, UsedFeatures.OrderByDescending(feature => (feature.Splits, feature.Gain)));

    /// <summary>The features whose splits lowered the training loss most, most first.</summary>
    /// <param name="count">How many at most. A negative count means all that are used.</param>
    public IReadOnlyList<TreeFeature> TopFeaturesByGain(int count) => First(count, UsedFeatures.OrderByDescending(feature => feature.Gain));

    private protected abstract TreeScorer CreateScorer();

    private static TreeFeature[] First(int count, IEnumerable<TreeFeature> ranked) => [.. count < 0 ? ranked : ranked.Take(count)];

    private int[] CountLeaves()
    {
        var leaves = 0;
        return [0, .. Structures.Select(tree => leaves += tree.LeafCount)];
    }

    private TreeFeature[] CountFeatures()
    {
        var totals = Structures.SelectMany(tree => tree.Nodes).Where(node => !node.IsLeaf)
            .AggregateBy(node => node.Feature, (Splits: 0, Gain: 0.0), (sum, node) => (sum.Splits + 1, sum.Gain + node.Gain))
            .OrderBy(total => total.Key).ToArray();
        var gain = Math.Max(totals.Sum(total => total.Value.Gain), double.Epsilon);
        return [.. totals.Select(total => new TreeFeature(Features[total.Key], total.Key, total.Value.Splits, total.Value.Gain / gain))];
    }
}
