namespace Weft.Learners;

/// <summary>Restores the one-hot steps for whichever type their input has.</summary>
internal static class OneHot
{
    public const string EstimatorId = "weft.oneHot.fit";
    public const string Id = "weft.oneHot";

    [Loader(EstimatorId)]
    internal static ISavable LoadEstimator(StateReader state) => state.Inputs[0].Type.Accept(new Loader(state, fitted: false));

    [Loader(Id)]
    internal static ISavable Load(StateReader state) => state.Inputs[0].Type.Accept(new Loader(state, fitted: true));

    private sealed class Loader(StateReader state, bool fitted) : CategoryLoader(state)
    {
        protected override ISavable Load<T>(StateReader state) =>
            fitted ? new OneHot<T>(Categories<T>.Load(state, "categories")) : new OneHotEstimator<T>();
    }
}

internal sealed class OneHotEstimator<T> : Estimator<FeatureVector>, ISavable
{
    public override string Name => "OneHot";

    string ISavable.Id => OneHot.EstimatorId;

    void ISavable.Save(StateWriter state)
    {
    }

    protected override void Check(StepInputs inputs) => inputs.Expect(1)[0].Expect<T>();

    protected override Transformer<FeatureVector> Fit(TrainingData data) =>
        new OneHot<T>(Categories<T>.Collect(data.Partitions, batch => batch.Values<T>(0)));
}

internal sealed class OneHot<T>(Categories<T> categories) : FeatureTransformer, ISavable
{
    public override string Name => "OneHot";

    string ISavable.Id => OneHot.Id;

    void ISavable.Save(StateWriter state) => categories.Save(state, "categories");

    protected override void Check(StepInputs inputs) => inputs.Expect(1)[0].Expect<T>();

    protected override FeatureSpace Describe(StepInputs inputs)
    {
        var name = inputs[0].Name;
        return new FeatureSpace(categories.Count, index => $"{name}={categories.NameOf(index)}", isSparse: true);
    }

    protected override void Transform(Batch inputs, FeatureWriter output)
    {
        foreach (var value in inputs.Values<T>(0))
        {
            if (categories.IndexOf(value) is >= 0 and var index)
            {
                output.Add(index, 1);
            }

            output.EndRow();
        }
    }
}
