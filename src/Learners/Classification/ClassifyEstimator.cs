namespace Weft.Learners;

internal static class ClassifyEstimator
{
    public const string Id = "weft.classify.fit";

    [Loader(Id)]
    internal static ISavable Load(StateReader state) => state.Inputs[1].Type.Accept(new Loader(state));

    private sealed class Loader(StateReader state) : DataTypeVisitor<ISavable>
    {
        private IClassificationTrainer Trainer => state.ReadPart<IClassificationTrainer>("trainer");

        public override ISavable VisitScalar<T>(ScalarType<T> type) => new ClassifyEstimator<T>(Trainer, new LabelReader<T>());

        public override ISavable VisitNullable<T>(NullableType<T> type) => new ClassifyEstimator<T>(Trainer, new NullableLabelReader<T>());

        protected override ISavable Otherwise(DataType type) => throw state.Invalid($"{type.Name} cannot be a label");
    }
}

/// <summary>Numbers the labels and hands the rows to a trainer. Its inputs are the features, the label and perhaps a weight.</summary>
internal sealed class ClassifyEstimator<TLabel>(IClassificationTrainer trainer, LabelReader<TLabel> reader)
    : Estimator<Classification<TLabel>>, ISavable
    where TLabel : notnull
{
    private readonly IClassificationTrainer _trainer = trainer ?? throw new ArgumentNullException(nameof(trainer));

    public override string Name => _trainer.Name;

    string ISavable.Id => ClassifyEstimator.Id;

    void ISavable.Save(StateWriter state) => state.WritePart("trainer", _trainer);

    protected override int ServedInputs => 1;

    protected override void Check(StepInputs inputs)
    {
        inputs[0].Expect<FeatureVector>();
        reader.Expect(inputs[1]);
        if (DataType.Of<TLabel>() is not ScalarType<TLabel> && !typeof(TLabel).IsEnum)
        {
            throw new WeftException(
                $"The label {inputs[1].Name} is of type {inputs[1].Type.Name}. Use text, an enum, a Boolean or a number.");
        }
    }

    protected override Transformer<Classification<TLabel>> Fit(TrainingData data)
    {
        var name = data.Inputs[1].Name;
        var labels = Categories<TLabel>.Collect(data.Partitions, batch => reader.Read(batch, name));
        if (labels.Count < 2)
        {
            throw new WeftException(
                $"every row's {name} is \"{labels.NameOf(0)}\", a single class. A classifier needs rows of at least two classes.");
        }

        var examples = data.Partitions.Map(batch =>
        {
            var given = reader.Read(batch, name);
            var classes = new int[given.Length];
            for (var row = 0; row < classes.Length; row++)
            {
                classes[row] = labels.IndexOf(given[row]);
            }

            return new Examples<int>(batch.Features(0), classes, RowWeights.Read(batch, 2), batch.FirstRow);
        });
        string[] outputs = [.. Enumerable.Range(0, labels.Count).Select(labels.NameOf)];
        return new Classifier<TLabel>(
            Name, labels, _trainer.Train(new TrainingSet<int>(data.Inputs[0].Features, outputs, data.RowCount, examples)));
    }
}
