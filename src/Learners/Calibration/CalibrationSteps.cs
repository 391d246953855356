namespace Weft.Learners;

/// <summary>Calibration as a pipeline step.</summary>
public static class CalibrationSteps
{
    /// <summary>Learns to adjust a classifier's probabilities, so that of the rows given 0.8 for a label, about 80% have it.</summary>
    /// <param name="prediction">A classifier's result.</param>
    /// <param name="label">The true label. Only training reads it.</param>
    /// <param name="method">The shape of the adjustment.</param>
    /// <param name="weight">How much each row counts.</param>
    /// <param name="crossTrained">
    /// Whether to learn from out-of-fold predictions, in five folds. A prediction that is already cross-trained keeps its own folds,
    /// and a fitted model's is used as it is.
    /// </param>
    public static Producer<Classification<TLabel>> Calibrate<TLabel>(
        this IProducer<Classification<TLabel>> prediction, IProducer<TLabel?> label, CalibrationMethod method = CalibrationMethod.Platt,
        NumericInput? weight = null, bool crossTrained = true)
        where TLabel : notnull => new CalibrateEstimator<TLabel>(method, new LabelReader<TLabel>())
            .ApplyTo(RowWeights.Append([crossTrained ? prediction.CrossTrained() : prediction, label], weight));

    /// <summary>The same, for labels of a nullable value type.</summary>
    public static Producer<Classification<TLabel>> Calibrate<TLabel>(
        this IProducer<Classification<TLabel>> prediction, IProducer<TLabel?> label, CalibrationMethod method = CalibrationMethod.Platt,
        NumericInput? weight = null, bool crossTrained = true)
        where TLabel : struct => new CalibrateEstimator<TLabel>(method, new NullableLabelReader<TLabel>())
            .ApplyTo(RowWeights.Append([crossTrained ? prediction.CrossTrained() : prediction, label], weight));
}
