namespace Weft.Learners;

/// <summary>(Σ weight·loss + ½·L2·‖W‖²) / Σ weight, for one score if there are two classes and one a class otherwise.</summary>
/// <remarks>
/// The optimizer sees each feature centered and scaled to unit curvature. That is only a change of variables, so the minimum is the
/// same, but it is reached in few iterations even when nobody standardized the features.
/// </remarks>
internal sealed class LogisticObjective : IObjective
{
    private readonly TrainingSet<int> _data;
    private readonly LinearLayout _layout;
    private readonly double _l2;
    private readonly int _partitionsPerPartial;
    private readonly double[] _means;
    private readonly double[] _scales;
    private readonly double _biasScale;
    private readonly float[] _weights;
    private readonly double[] _biases;

    public LogisticObjective(TrainingSet<int> data, double l2)
    {
        var classes = data.Outputs.Count;
        (_data, _l2) = (data, l2 / data.TotalWeight);
        _layout = new LinearLayout(data.Features, classes == 2 ? 1 : classes);
        _partitionsPerPartial = PassCost.PartitionsPerPartial(data.Partitions, data.Features, examples => examples.Features);
        (_weights, _biases) = (new float[_layout.Length], new double[_layout.Scores]);

        var moments = FeatureMoments.Of(data.Partitions, data.Features, examples =>
        {
            FiniteFeatures.RefuseMissingOrInfinite(examples.Features, examples.FirstRow);
            return (examples.Features, examples.FirstRow);
        });

        // The loss's second derivative where all classes are equally likely.
        var curvature = (1.0 / classes) * (1 - (1.0 / classes));
        var features = Enumerable.Range(0, _layout.Width);
        _biasScale = 1 / Math.Sqrt(curvature);
        _means = [.. features.Select(moments.Mean)];

        // A constant feature says nothing that the bias cannot, so its weight is held at zero.
        _scales = [.. features.Select(moments.Variance).Select(variance => variance > 0 ? 1 / Math.Sqrt((curvature * variance) + _l2) : 0)];
    }

    public int Dimensions => _layout.Length + _layout.Scores;

    public double Evaluate(ReadOnlySpan<double> point, Span<double> gradient)
    {
        MoveTo(point);
        using var sum = _data.Partitions.Aggregate(() => new GradientSum(Dimensions), AddPartition, _partitionsPerPartial);
        var raw = sum.Gradient;
        var perWeight = 1 / _data.TotalWeight;
        var squares = 0.0;
        for (var feature = 0; feature < _layout.Width; feature++)
        {
            for (var score = 0; score < _layout.Scores; score++)
            {
                var index = _layout.IndexOf(feature, score);
                var weight = point[index] * _scales[feature];
                var centered = raw[index] - (_means[feature] * raw[_layout.Length + score]);
                gradient[index] = ((centered * perWeight) + (_l2 * weight)) * _scales[feature];
                squares += weight * weight;
            }
        }

        for (var index = _layout.Length; index < gradient.Length; index++)
        {
            gradient[index] = raw[index] * perWeight * _biasScale;
        }

        return (sum.Loss * perWeight) + (0.5 * _l2 * squares);
    }

    public LinearModel ToModel(ReadOnlySpan<double> point)
    {
        MoveTo(point);
        return new LinearModel(
            _data.Features, _data.Outputs, _layout.Scores == 1 ? LinearLink.Logistic : LinearLink.Softmax, _weights, _biases);
    }

    private void MoveTo(ReadOnlySpan<double> point)
    {
        for (var score = 0; score < _layout.Scores; score++)
        {
            _biases[score] = point[_layout.Length + score] * _biasScale;
        }

        for (var feature = 0; feature < _layout.Width; feature++)
        {
            for (var score = 0; score < _layout.Scores; score++)
            {
                var index = _layout.IndexOf(feature, score);
                _weights[index] = (float)(point[index] * _scales[feature]);
                _biases[score] -= _weights[index] * _means[feature];
            }
        }
    }

    private void AddPartition(GradientSum sum, Examples<int> examples)
    {
        var count = _layout.Scores;
        using var scratch = new Scratch<float>(examples.Count * count);
        var scores = scratch.Span;
        _layout.MultiplyForTraining(examples.Features, _weights, scores);
        for (var score = 0; score < count; score++)
        {
            var bias = _biases[score];
            for (var i = score; i < scores.Length; i += count)
            {
                scores[i] = (float)(scores[i] + bias);
            }
        }

        sum.Loss += count == 1
            ? LogisticLoss.Binary(scores, examples.Targets, examples.Weights)
            : LogisticLoss.Multinomial(scores, examples.Targets, examples.Weights);
        _layout.AddGradient(examples.Features, scores, sum.Gradient);
        for (var score = 0; score < count; score++)
        {
            var residuals = 0.0;
            for (var i = score; i < scores.Length; i += count)
            {
                residuals += scores[i];
            }

            sum.Gradient[_layout.Length + score] += residuals;
        }
    }
}
