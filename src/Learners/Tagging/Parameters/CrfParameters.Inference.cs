using System.Numerics;
using Weft.Numerics;

namespace Weft.Learners;

// A sequence is a list of vectors, one for each token: dense, sparse or both. A matrix is such a list.
public sealed partial class CrfParameters
{
    // Leaves room to add up the scores of the longest sequence.
    private const double LargestScore = 1e290;

    /// <summary>weights·x + bias: a row for each token, and a column for each label.</summary>
    /// <exception cref="ArgumentException">A vector has the wrong size, or a score is NaN or beyond ±1e290.</exception>
    public DenseMatrix<double> LocalScores<T>(IReadOnlyList<NumericVector<T>> tokens)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        ArgumentNullException.ThrowIfNull(tokens);
        var scores = new DenseMatrix<double>(tokens.Count, LabelCount);
        var weights = Weights.Values;
        var width = FeatureCount;
        foreach (var (token, vector) in tokens.Index())
        {
            if (vector?.Size != width)
            {
                var found = vector is null ? "is null" : $"has size {vector.Size}";
                throw new ArgumentException($"The vector at index {token} {found}, but there are {width} features.", nameof(tokens));
            }

            var row = scores.Values.Slice(token * LabelCount, LabelCount);
            Biases.CopyTo(row);
            foreach (var (feature, value) in vector.ActiveElements)
            {
                for (var label = 0; label < row.Length; label++)
                {
                    row[label] += double.CreateTruncating(value) * weights[(label * width) + feature];
                }
            }

            if (!AreUsable(row))
            {
                throw new ArgumentException(
                    $"A score of the vector at index {token} is NaN or beyond ±1e290. Check it and the parameters.", nameof(tokens));
            }
        }

        return scores;
    }

    /// <summary>The <see cref="LocalScores"/>, with a copy of the <see cref="Transitions"/>.</summary>
    public CrfCliqueValues CliqueValues<T>(IReadOnlyList<NumericVector<T>> tokens)
        where T : unmanaged, IFloatingPointIeee754<T> => new(LocalScores(tokens), Transitions.Copy());

    /// <summary>The labels of the best path, by Viterbi's algorithm. Of equal choices it takes the lowest label.</summary>
    public int[] Predict<T>(IReadOnlyList<NumericVector<T>> tokens)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        using var lattice = LatticeOf(tokens);
        var path = new int[lattice.Length];
        lattice.BestPath(path);
        return path;
    }

    /// <summary>The logarithm of the sum of e to the score of every path.</summary>
    public double LogPartition<T>(IReadOnlyList<NumericVector<T>> tokens)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        using var lattice = LatticeOf(tokens);
        lattice.SumPaths();
        return lattice.LogPartition;
    }

    /// <summary>The probability of each label at each token: a row for each token.</summary>
    public DenseMatrix<double> PredictMarginals<T>(IReadOnlyList<NumericVector<T>> tokens)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        using var lattice = LatticeOf(tokens);
        lattice.SumPaths();
        var marginals = new DenseMatrix<double>(lattice.Length, LabelCount);
        lattice.CopyMarginalsTo(marginals.Values);
        return marginals;
    }

    /// <summary>
    /// For each chunk, the probability that its tokens have its labels, by constrained forward-backward (Culotta and McCallum, 2004).
    /// </summary>
    public double[] PredictConfidence<T>(IReadOnlyList<NumericVector<T>> tokens, IReadOnlyList<CrfChunk> chunks)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        ArgumentNullException.ThrowIfNull(chunks);
        using var lattice = LatticeOf(tokens);
        lattice.SumPaths();
        return [.. chunks.Select((chunk, index) => chunk is { Start: >= 0, Labels.Count: > 0 }
            && chunk.Labels.Count <= lattice.Length - chunk.Start
            ? Math.Exp(lattice.LogProbability(chunk.Start, Known(chunk.Labels, nameof(chunks))))
            : throw new ArgumentException(
                $"The chunk at index {index} has no labels, or does not lie within the {lattice.Length} tokens.", nameof(chunks)))];
    }

    /// <summary>
    /// The negative log-likelihood of the true labels, and minus its gradient: the direction of descent, which <see cref="Update"/>
    /// adds. The weights in it are sparse if every token's vector is.
    /// </summary>
    public (double Loss, IReadOnlyList<NumericTensor<double>> Descent) ValueAndGradient<T>(
        IReadOnlyList<NumericVector<T>> tokens, IReadOnlyList<int> labels)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        ArgumentNullException.ThrowIfNull(labels);
        using var lattice = LatticeOf(tokens);
        var truth = labels.Count == tokens.Count
            ? Known(labels, nameof(labels))
            : throw new ArgumentException($"There are {tokens.Count} tokens, but {labels.Count} labels.", nameof(labels));
        lattice.SumPaths();

        var isSparse = tokens.All(vector => vector.IsSparse);
        var descent = new CrfParameters(isSparse ? 0 : FeatureCount, LabelCount);
        List<MatrixElement<double>> elements = [];
        lattice.AddTransitionGradient(truth, -1, descent.Transitions.Values);
        foreach (var (token, vector) in tokens.Index())
        {
            var slopes = lattice.ScoreGradient(token, truth[token]);
            for (var label = 0; label < LabelCount; label++)
            {
                descent.Biases[label] -= slopes[label];
                var row = descent.Weights.Values.Slice(label * descent.FeatureCount, descent.FeatureCount);
                foreach (var (feature, value) in vector.ActiveElements)
                {
                    var share = -slopes[label] * double.CreateTruncating(value);
                    if (isSparse)
                    {
                        elements.Add(new(label, feature, share));
                    }
                    else
                    {
                        row[feature] += share;
                    }
                }
            }
        }

        return (0 - lattice.LogProbability(0, truth),
            [descent.Biases, isSparse ? SparseSum(elements) : descent.Weights, descent.Transitions]);
    }

    private static bool AreUsable(ReadOnlySpan<double> scores) =>
        Math.Abs(System.Numerics.Tensors.TensorPrimitives.MaxMagnitude(scores)) <= LargestScore;

    private int[] Known(IReadOnlyList<int> labels, string parameter) => [.. labels.Select(label => (uint)label < (uint)LabelCount
        ? label
        : throw new ArgumentOutOfRangeException(parameter, label, $"Labels run from 0 to {LabelCount - 1}."))];

    private Lattice LatticeOf<T>(IReadOnlyList<NumericVector<T>> tokens)
        where T : unmanaged, IFloatingPointIeee754<T> => AreUsable(Transitions.Values)
        ? Lattice.Of(new Transitions(LabelCount).Load(Transitions.Values), LocalScores(tokens).Values)
        : throw new InvalidOperationException("A transition is NaN or beyond ±1e290. To forbid one, give it a score such as -1e9.");
}
