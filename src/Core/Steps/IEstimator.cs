namespace Weft;

/// <summary>An estimator, whatever its result.</summary>
internal interface IEstimator
{
    int TrainingOnlyInputs { get; }

    Step Fit(TrainingData data);
}
