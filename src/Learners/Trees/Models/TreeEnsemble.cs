namespace Weft.Learners;

/// <summary>Several trees that predict together: a forest, boosted trees, or one tree for each target.</summary>
/// <remarks>
/// Unless they are averaged, each tree has one output, and they take turns: tree <c>i</c> adds to score <c>i % Biases.Count</c>.
/// </remarks>
public sealed class TreeEnsemble : TreePredictor, ISavable
{
    private const string SavedId = "weft.treeEnsemble";

    private readonly double[] _biases;

    internal TreeEnsemble(
        FeatureSpace features, IReadOnlyList<string> outputs, TreeCombination combination, double[] biases, TreeModel[] trees)
        : base(features, outputs, [.. trees.Select(tree => tree.Tree)]) =>
        (Combination, _biases, Trees) = (combination, biases, trees.AsReadOnly());

    /// <summary>The trees, in the order in which they are added up.</summary>
    public IReadOnlyList<TreeModel> Trees { get; }

    /// <summary>How their leaves become the outputs.</summary>
    public TreeCombination Combination { get; }

    /// <summary>What each score starts from. A mean has none.</summary>
    public IReadOnlyList<double> Biases => _biases.AsReadOnly();

    string ISavable.Id => SavedId;

    /// <inheritdoc/>
    protected internal override IEnumerable<object> Parts => Trees;

    /// <summary>The size of the ensemble.</summary>
    public override string ToString() => $"{Combination} of {Trees.Count} {(Trees.Count == 1 ? "tree" : "trees")}";

    /// <inheritdoc/>
    public override void Predict(FeatureBlock rows, long firstRow, Span<double> outputs)
    {
        var scores = outputs[..(rows.Count * (Combination == TreeCombination.Logistic ? 1 : Outputs.Count))];
        Scorer.AddTo(rows, scores);

        // Backwards, since one logistic score becomes two outputs in the same memory.
        for (var row = rows.Count - 1; row >= 0; row--)
        {
            var target = outputs.Slice(row * Outputs.Count, Outputs.Count);
            if (Combination == TreeCombination.Logistic)
            {
                (target[0], target[1]) = (0, scores[row] + _biases[0]);
            }
            else
            {
                for (var i = 0; i < target.Length; i++)
                {
                    target[i] = Combination == TreeCombination.Mean ? target[i] / Structures.Length : target[i] + _biases[i];
                }
            }

            if (Combination is TreeCombination.Logistic or TreeCombination.Softmax)
            {
                Softmax(target);
            }
        }
    }

    void ISavable.Save(StateWriter state)
    {
        var trees = Array.ConvertAll(Structures, TreeFormat.Write);
        var nodes = new List<byte>(trees.Sum(tree => tree.Length));
        Array.ForEach(trees, tree => nodes.AddRange(tree));
        state.WriteValues<string>("outputs", [.. Outputs]);
        state.WriteEnum("combination", Combination);
        state.Write("probabilities", Trees is [{ GivesProbabilities: true }, ..]);
        state.Write("biases", _biases);
        state.Write("lengths", Array.ConvertAll(trees, tree => tree.Length));
        state.Write("nodes", System.Runtime.InteropServices.CollectionsMarshal.AsSpan(nodes));
    }

    /// <summary>Trees of one output each, which take turns.</summary>
    internal static TreeEnsemble InTurns(
        FeatureSpace features, IReadOnlyList<string> outputs, TreeCombination combination, double[] biases, IEnumerable<Tree> trees) =>
        new(features, outputs, combination, biases, [.. trees.Select((tree, index) =>
            new TreeModel(features, OutputsOfTree(outputs, combination, index), tree, givesProbabilities: false))]);

    [Loader(SavedId)]
    internal static TreeEnsemble Load(StateReader state)
    {
        var (outputs, combination) = (state.ReadNames("outputs"), state.ReadEnum<TreeCombination>("combination"));
        var (lengths, nodes, givesProbabilities) =
            (state.ReadInt32s("lengths"), state.ReadBytes("nodes"), state.ReadBoolean("probabilities"));
        var biases = state.ReadDoubles(
            "biases", combination switch { TreeCombination.Mean => 0, TreeCombination.Logistic => 1, _ => outputs.Length });
        if (!(combination == TreeCombination.Logistic ? outputs.Length == 2 : outputs.Length > 0) || !biases.All(double.IsFinite)
            || (givesProbabilities && combination != TreeCombination.Mean))
        {
            throw state.Invalid("the outputs or the biases are invalid");
        }

        if (lengths.Length == 0 || lengths.Any(length => length < 0) || lengths.Sum(length => (long)length) != nodes.Length)
        {
            throw state.Invalid("the lengths of the trees are invalid");
        }

        var trees = new TreeModel[lengths.Length];
        for (int index = 0, start = 0; index < trees.Length; start += lengths[index++])
        {
            trees[index] = TreeModel.Read(
                state, nodes[start..(start + lengths[index])], OutputsOfTree(outputs, combination, index), givesProbabilities);
        }

        return new(state.Features, outputs, combination, biases, trees);
    }

    private protected override TreeScorer CreateScorer() => Combination == TreeCombination.Mean
        ? new(Structures, Outputs.Count, takeTurns: false)
        : new(Structures, _biases.Length, takeTurns: true);

    private static IReadOnlyList<string> OutputsOfTree(IReadOnlyList<string> outputs, TreeCombination combination, int tree) =>
        combination == TreeCombination.Mean ? outputs : [outputs[combination == TreeCombination.Logistic ? 1 : tree % outputs.Count]];

    private static void Softmax(Span<double> scores)
    {
        var (largest, sum) = (double.NegativeInfinity, 0.0);
        foreach (var score in scores)
        {
            largest = Math.Max(largest, score);
        }

        foreach (ref var score in scores)
        {
            sum += score = score == largest ? 1 : Math.Exp(score - largest);
        }

        foreach (ref var score in scores)
        {
            score /= sum;
        }
    }
}
