namespace Weft.Learners;

/// <summary>Classifiers in a row, one for each label. Each sees the features and which labels the earlier ones chose.</summary>
public sealed class ClassifierChainModel : Predictor, ISavable
{
    private const string SavedId = "weft.classifierChainModel";

    private readonly ChainFeatures _links;

    private ClassifierChainModel(FeatureSpace features, IReadOnlyList<string> labels, ChainFeatures links, Predictor[] members)
        : base(features, labels)
    {
        (_links, Members) = (links, members.AsReadOnly());
        Order = [.. links.Order.ToArray().Select(label => labels[label])];
    }

    /// <summary>The names of the labels, in the order in which they are decided.</summary>
    public IReadOnlyList<string> Order { get; }

    /// <summary>The classifier of each label in <see cref="Order"/>. Its second class says that the label applies.</summary>
    public IReadOnlyList<Predictor> Members { get; }

    string ISavable.Id => SavedId;

    /// <inheritdoc/>
    protected internal override IEnumerable<object> Parts => LabelClassifiers.PartsOf(Members);

    void ISavable.Save(StateWriter state)
    {
        state.WriteValues<string>("outputs", [.. Outputs]);
        state.Write("order", _links.Order);
        state.WriteParts("members", Members);
    }

    [Loader(SavedId)]
    internal static ClassifierChainModel Load(StateReader state)
    {
        var labels = state.ReadNames("outputs");
        var order = state.ReadInt32s("order", labels.Length);
        if (!order.Order().SequenceEqual(Enumerable.Range(0, labels.Length)))
        {
            throw state.Invalid("the order does not have each label once");
        }

        var links = new ChainFeatures(state.Features, labels, order);
        return new(state.Features, labels, links, LabelClassifiers.Load(
            state, labels.Length, link => link < labels.Length ? links.SpaceOf(link) : throw state.Invalid("there are too many members")));
    }

    /// <summary>Trains a chain for each order. Links learn from the true labels, so none waits for another.</summary>
    internal static ClassifierChainModel[] Train(TrainingSet<bool> data, IClassificationTrainer trainer, long seed, int[][] orders)
    {
        ChainFeatures[] chains = [.. orders.Select(order => new ChainFeatures(data.Features, data.Outputs, order))];
        LabelJob[] jobs = [.. chains.SelectMany(chain => data.Outputs.Select((_, link) =>
            new LabelJob(chain.Order[link], chain.SpaceOf(link), examples => chain.Extend(examples.Features, link, examples.Targets))))];
        return [.. LabelClassifiers.Train(data, trainer, seed, jobs).Chunk(data.Outputs.Count)
            .Zip(chains, (members, chain) => new ClassifierChainModel(data.Features, data.Outputs, chain, members))];
    }

    /// <inheritdoc/>
    public override void Predict(FeatureBlock rows, long firstRow, Span<double> outputs)
    {
        var labels = Members.Count;
        using var chosen = new Scratch<bool>(rows.Count * labels);
        for (var link = 0; link < labels; link++)
        {
            var label = _links.Order[link];
            LabelClassifiers.Predict(Members[link], _links.Extend(rows, link, chosen.Span), firstRow, label, labels, outputs);
            for (var index = label; index < chosen.Span.Length; index += labels)
            {
                chosen.Span[index] = outputs[index] > MultiLabelClassification<string>.Threshold;
            }
        }
    }
}
