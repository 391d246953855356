using System.Numerics.Tensors;

namespace Weft.Learners;

/// <summary>Several classifier chains. A label's probability is the mean of those that the chains give it.</summary>
public sealed class ChainEnsembleModel : Predictor, ISavable
{
    private const string SavedId = "weft.chainEnsembleModel";

    internal ChainEnsembleModel(ClassifierChainModel[] chains)
        : base(chains[0].Features, chains[0].Outputs) => Chains = chains.AsReadOnly();

    /// <summary>The chains.</summary>
    public IReadOnlyList<ClassifierChainModel> Chains { get; }

    string ISavable.Id => SavedId;

    /// <inheritdoc/>
    protected internal override IEnumerable<object> Parts => LabelClassifiers.PartsOf(Chains);

    void ISavable.Save(StateWriter state) => state.WriteParts("chains", Chains);

    [Loader(SavedId)]
    internal static ChainEnsembleModel Load(StateReader state) =>
        state.ReadParts<ClassifierChainModel>("chains") is [var first, ..] chains
        && chains.All(chain => chain.Outputs.SequenceEqual(first.Outputs))
            ? new(chains)
            : throw state.Invalid("there are no chains, or their labels differ");

    /// <inheritdoc/>
    public override void Predict(FeatureBlock rows, long firstRow, Span<double> outputs)
    {
        using var own = new Scratch<double>(rows.Count * Outputs.Count);
        var sums = outputs[..own.Span.Length];
        foreach (var chain in Chains)
        {
            own.Span.Clear();
            chain.Predict(rows, firstRow, own.Span);
            TensorPrimitives.Add(sums, own.Span, sums);
        }

        TensorPrimitives.Divide(sums, Chains.Count, sums);
    }
}
