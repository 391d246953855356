namespace Weft.Learners;

/// <summary>Stands in for the classifier of a label that was always or never true, where there are no two classes to tell apart.</summary>
internal sealed class ConstantLabel(FeatureSpace features, bool isTrue) : Predictor(features, LabelClassifiers.Classes), ISavable
{
    private const string SavedId = "weft.constantLabel";

    string ISavable.Id => SavedId;

    void ISavable.Save(StateWriter state) => state.Write("isTrue", isTrue);

    [Loader(SavedId)]
    internal static ConstantLabel Load(StateReader state) => new(state.Features, state.ReadBoolean("isTrue"));

    public override void Predict(FeatureBlock rows, long firstRow, Span<double> outputs)
    {
        for (var row = 0; row < rows.Count; row++)
        {
            outputs[(2 * row) + (isTrue ? 1 : 0)] = 1;
        }
    }
}
