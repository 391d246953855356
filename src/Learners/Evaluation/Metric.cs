namespace Weft.Learners;

/// <summary>A figure of <see cref="ClassificationMetrics{TLabel}"/> to judge by. Each knows which way is better.</summary>
public enum ClassificationMetric
{
    /// <summary>The share of rows whose label was right.</summary>
    Accuracy,

    /// <summary>The area under the ROC curve.</summary>
    Auc,

    /// <summary>The F1 of the later of two labels, or the mean over more.</summary>
    F1,

    /// <summary>The mean F1 of the classes.</summary>
    MacroF1,

    /// <summary>The log loss. Lower is better.</summary>
    LogLoss,

    /// <summary>The Brier score. Lower is better.</summary>
    BrierScore,
}

/// <summary>A figure of <see cref="RegressionMetrics"/> to judge by. Each knows which way is better.</summary>
public enum RegressionMetric
{
    /// <summary>R².</summary>
    RSquared,

    /// <summary>The explained variance.</summary>
    ExplainedVariance,

    /// <summary>The mean squared error. Lower is better.</summary>
    MeanSquaredError,

    /// <summary>The root mean squared error. Lower is better.</summary>
    RootMeanSquaredError,

    /// <summary>The mean absolute error. Lower is better.</summary>
    MeanAbsoluteError,

    /// <summary>The median absolute error. Lower is better.</summary>
    MedianAbsoluteError,
}

internal static class Metric
{
    public static Score Of<TLabel>(this ClassificationMetric metric, ClassificationMetrics<TLabel> metrics)
        where TLabel : notnull => metric switch
        {
            ClassificationMetric.Accuracy => Score.HigherIsBetter(metrics.Accuracy),
            ClassificationMetric.Auc => Score.HigherIsBetter(metrics.Auc),
            ClassificationMetric.F1 => Score.HigherIsBetter(metrics.F1),
            ClassificationMetric.MacroF1 => Score.HigherIsBetter(metrics.MacroF1),
            ClassificationMetric.LogLoss => Score.LowerIsBetter(metrics.LogLoss),
            ClassificationMetric.BrierScore => Score.LowerIsBetter(metrics.BrierScore),
            _ => throw new ArgumentOutOfRangeException(nameof(metric), metric, "There is no such metric."),
        };

    public static Score Of(this RegressionMetric metric, RegressionMetrics metrics) => metric switch
    {
        RegressionMetric.RSquared => Score.HigherIsBetter(metrics.RSquared),
        RegressionMetric.ExplainedVariance => Score.HigherIsBetter(metrics.ExplainedVariance),
        RegressionMetric.MeanSquaredError => Score.LowerIsBetter(metrics.MeanSquaredError),
        RegressionMetric.RootMeanSquaredError => Score.LowerIsBetter(metrics.RootMeanSquaredError),
        RegressionMetric.MeanAbsoluteError => Score.LowerIsBetter(metrics.MeanAbsoluteError),
        RegressionMetric.MedianAbsoluteError => Score.LowerIsBetter(metrics.MedianAbsoluteError),
        _ => throw new ArgumentOutOfRangeException(nameof(metric), metric, "There is no such metric."),
    };
}
