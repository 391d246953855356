namespace Weft.Learners;

/// <summary>One classifier for each label, each of which sees only the features.</summary>
public sealed class BinaryRelevanceModel : Predictor, ISavable
{
    private const string SavedId = "weft.binaryRelevanceModel";

    internal BinaryRelevanceModel(FeatureSpace features, IReadOnlyList<string> labels, Predictor[] members)
        : base(features, labels) => Members = members.AsReadOnly();

    /// <summary>The classifier of each of <see cref="Predictor.Outputs"/>. Its second class says that the label applies.</summary>
    public IReadOnlyList<Predictor> Members { get; }

    string ISavable.Id => SavedId;

    /// <inheritdoc/>
    protected internal override IEnumerable<object> Parts => LabelClassifiers.PartsOf(Members);

    void ISavable.Save(StateWriter state)
    {
        state.WriteValues<string>("outputs", [.. Outputs]);
        state.WriteParts("members", Members);
    }

    [Loader(SavedId)]
    internal static BinaryRelevanceModel Load(StateReader state)
    {
        var labels = state.ReadNames("outputs");
        return new(state.Features, labels, LabelClassifiers.Load(state, labels.Length));
    }

    /// <inheritdoc/>
    public override void Predict(FeatureBlock rows, long firstRow, Span<double> outputs)
    {
        for (var label = 0; label < Members.Count; label++)
        {
            LabelClassifiers.Predict(Members[label], rows, firstRow, label, Members.Count, outputs);
        }
    }
}
