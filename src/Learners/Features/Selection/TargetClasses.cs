namespace Weft.Learners;

/// <summary>Sorts the rows into classes by an estimator's second input.</summary>
internal abstract class TargetClasses
{
    public static TargetClasses Load(StateReader state) => state.Has("target")
        ? new NumberClasses(NumberReader.Named(state.ReadString("target")))
        : state.Inputs[1].Type.Accept(new Loader(state));

    public virtual void Save(StateWriter state)
    {
    }

    public abstract void Expect(StepInput input);

    /// <summary>The number of classes, and what gives the class of each row in a batch.</summary>
    public abstract (int Count, Func<Batch, int[]> Of) Learn(TrainingData data, int buckets);

    private sealed class Loader(StateReader state) : DataTypeVisitor<TargetClasses>
    {
        public override TargetClasses VisitScalar<T>(ScalarType<T> type) => new LabelClasses<T>(new());

        public override TargetClasses VisitNullable<T>(NullableType<T> type) => new LabelClasses<T>(new NullableLabelReader<T>());

        protected override TargetClasses Otherwise(DataType type) => throw state.Invalid($"{type.Name} cannot be a label");
    }
}

/// <summary>A class for each label.</summary>
internal sealed class LabelClasses<TLabel>(LabelReader<TLabel> reader) : TargetClasses
    where TLabel : notnull
{
    public override void Expect(StepInput input)
    {
        reader.Expect(input);
        LabelReader<TLabel>.ExpectScalar(input);
    }

    public override (int Count, Func<Batch, int[]> Of) Learn(TrainingData data, int buckets)
    {
        var name = data.Inputs[1].Name;
        var labels = Categories<TLabel>.Collect(data.Partitions, batch => reader.Read(batch, name));
        return (labels.Count, batch => Array.ConvertAll(reader.Read(batch, name).ToArray(), labels.IndexOf));
    }
}

/// <summary>A class for each quantile bucket of a number, which keeps all its digits.</summary>
internal sealed class NumberClasses(NumberReader reader) : TargetClasses
{
    public override void Save(StateWriter state) => state.Write("target", reader.TypeName);

    public override void Expect(StepInput input) => reader.ExpectNumbers(input);

    public override (int Count, Func<Batch, int[]> Of) Learn(TrainingData data, int buckets)
    {
        var name = data.Inputs[1].Name;
        double[] sorted = [.. data.Partitions
            .Gather(batch => Read(batch, name).Where((_, row) => Quantiles.IsSampled(Quantiles.Lot(batch.FirstRow + row), data.RowCount)))
            .Order()];
        var edges = Quantiles.Edges<double>(sorted, zeros: 0, buckets);
        return (edges.Length + 1, batch => [.. Read(batch, name).Select(target => Quantiles.BucketOf<double>(edges, target))]);
    }

    private IEnumerable<double> Read(Batch batch, string name) => Enumerable.Range(0, batch.Count).Select(row =>
        reader.DoubleAt(batch, 1, row) is var target && double.IsFinite(target) ? target : throw new RowException(
            batch.FirstRow + row, $"the target {name} is missing or infinite. Filter such rows out before Fit."));
}
