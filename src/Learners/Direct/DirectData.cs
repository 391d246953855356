using System.Numerics;
using Weft.Numerics;

namespace Weft.Learners;

/// <summary>The arguments of a direct call whose rows are vectors.</summary>
internal sealed class DirectData<T, TTarget> : DirectRows<NumericVector<T>, TTarget>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public DirectData(IReadOnlyList<NumericVector<T>> rows, IReadOnlyList<TTarget> targets, IReadOnlyList<double>? weights)
        : base(rows, targets, weights)
    {
        if (typeof(T) != typeof(float) && typeof(T) != typeof(double))
        {
            throw new NotSupportedException("Trainers take vectors of float or double.");
        }
    }

    public Model<NumericVector<T>, TResult> Fit<TResult>(
        IReadOnlyList<string>? featureNames, FitOptions? options,
        Func<Producer<FeatureVector>, Producer<TTarget>, NumericInput, Producer<TResult>> learn) => Fit(options, (vector, target, weight) =>
            learn(new VectorFeaturesEstimator<T>(new("x", featureNames?.ToArray())).ApplyTo(vector), target, weight));
}
