using System.Numerics.Tensors;

namespace Weft.Learners;

/// <summary>Scores that are weighted sums of the features plus a bias, and a <see cref="Link"/> from them to the outputs.</summary>
public sealed class LinearModel : Predictor, ISavable
{
    private const string SavedId = "weft.linearModel";
    private const int MaxScoresOnStack = 256;

    private readonly LinearLayout _layout;
    private readonly float[] _weights;
    private readonly double[] _biases;

    internal LinearModel(FeatureSpace features, IReadOnlyList<string> outputs, LinearLink link, float[] weights, double[] biases)
        : base(features, outputs)
    {
        (Link, _weights, _biases) = (link, weights, biases);
        _layout = new LinearLayout(features, biases.Length);
    }

    /// <summary>How scores become outputs.</summary>
    public LinearLink Link { get; }

    /// <summary>The bias of each score: one for two classes, otherwise one for each output.</summary>
    public IReadOnlyList<double> Biases => _biases.AsReadOnly();

    string ISavable.Id => SavedId;

    /// <summary>Each feature's weight in one score, in the order of the features.</summary>
    /// <param name="score">An index into <see cref="Biases"/>.</param>
    public IReadOnlyList<FeatureWeight> Weights(int score = 0)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)score, (uint)_biases.Length, nameof(score));
        return [.. Features.Select((name, feature) => new FeatureWeight(name, _weights[_layout.IndexOf(feature, score)]))];
    }

    void ISavable.Save(StateWriter state)
    {
        state.WriteValues<string>("outputs", [.. Outputs]);
        state.WriteEnum("link", Link);
        state.Write("weights", _weights);
        state.Write("biases", _biases);
    }

    [Loader(SavedId)]
    internal static LinearModel Load(StateReader state)
    {
        var outputs = state.ReadValues<string>("outputs");
        var link = state.ReadEnum<LinearLink>("link");
        var biases = state.ReadDoubles("biases", link == LinearLink.Logistic ? 1 : outputs.Length);
        return (link == LinearLink.Logistic ? outputs.Length == 2 : outputs.Length > 0) && biases.All(double.IsFinite)
            ? new(state.Features, outputs, link, state.ReadFinite("weights", (long)state.Features.Count * biases.Length), biases)
            : throw state.Invalid("the outputs or the biases are invalid");
    }

    /// <inheritdoc/>
    public override void Predict(FeatureBlock rows, long firstRow, Span<double> outputs)
    {
        var length = rows.Count * _biases.Length;
        if (length <= MaxScoresOnStack)
        {
            Predict(rows, firstRow, stackalloc float[length], outputs);
        }
        else
        {
            using var scores = new Scratch<float>(length);
            Predict(rows, firstRow, scores.Span, outputs);
        }
    }

    private void Predict(FeatureBlock rows, long firstRow, Span<float> scores, Span<double> outputs)
    {
        _layout.Multiply(rows, _weights, scores);
        for (var i = 0; i < scores.Length; i++)
        {
            // A bad feature always spoils its scores, so the features need a look only when a score is bad.
            if (!float.IsFinite(scores[i]))
            {
                FiniteFeatures.RefuseMissingOrInfinite(rows, firstRow);
                throw new RowException(firstRow + (i / _biases.Length), "the features are so large that the score overflows. Clip them.");
            }
        }

        for (var row = 0; row < rows.Count; row++)
        {
            if (Link == LinearLink.Logistic)
            {
                var z = scores[row] + _biases[0];
                var odds = Math.Exp(-Math.Abs(z));
                var likelier = 1 / (1 + odds);
                (outputs[2 * row], outputs[(2 * row) + 1]) = z >= 0 ? (odds * likelier, likelier) : (likelier, odds * likelier);
                continue;
            }

            var target = outputs.Slice(row * _biases.Length, _biases.Length);
            for (var score = 0; score < target.Length; score++)
            {
                target[score] = scores[(row * target.Length) + score] + _biases[score];
            }

            TensorPrimitives.Subtract<double>(target, TensorPrimitives.Max<double>(target), target);
            TensorPrimitives.Exp<double>(target, target);
            TensorPrimitives.Divide<double>(target, TensorPrimitives.Sum<double>(target), target);
        }
    }
}
