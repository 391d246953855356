namespace Weft.Learners;

internal static class Classifier
{
    public const string Id = "weft.classify";

    [Loader(Id)]
    internal static ISavable Load(StateReader state) => state.ReadType("labelType").Accept(new Loader(state));

    private sealed class Loader(StateReader state) : DataTypeVisitor<ISavable>
    {
        public override ISavable VisitScalar<T>(ScalarType<T> type) =>
            new Classifier<T>(state.ReadString("name"), Categories<T>.Load(state, "labels"), state.ReadPart<Predictor>("predictor"));

        protected override ISavable Otherwise(DataType type) => throw state.Invalid($"{type.Name} cannot be a label");
    }
}

/// <summary>Puts labels to a predictor's probabilities.</summary>
internal sealed class Classifier<TLabel> : BatchTransformer<Classification<TLabel>>, ISavable
    where TLabel : notnull
{
    private readonly Categories<TLabel> _labels;
    private readonly Predictor _predictor;

    public Classifier(string name, Categories<TLabel> labels, Predictor predictor)
    {
        if (predictor.Outputs.Count != labels.Count || labels.Count < 2)
        {
            throw new WeftException($"the predictor has {predictor.Outputs.Count} outputs for {labels.Count} classes.");
        }

        (Name, _labels, _predictor) = (name, labels, predictor);
    }

    public override string Name { get; }

    string ISavable.Id => Classifier.Id;

    protected override IEnumerable<object> Parts => [_predictor];

    void ISavable.Save(StateWriter state)
    {
        state.Write("name", Name);
        state.WriteType("labelType", DataType.Of<TLabel>());
        _labels.Save(state, "labels");
        state.WritePart("predictor", _predictor);
    }

    protected override void Check(StepInputs inputs) => inputs.Expect(1)[0].Expect<FeatureVector>();

    protected override void Transform(Batch inputs, Span<Classification<TLabel>> results)
    {
        // The results of a batch share this one array.
        var probabilities = new double[checked(results.Length * _labels.Count)];
        _predictor.Predict(inputs.Features(0), inputs.FirstRow, probabilities);
        for (var row = 0; row < results.Length; row++)
        {
            results[row] = new Classification<TLabel>(_labels, probabilities, row * _labels.Count);
        }
    }
}
