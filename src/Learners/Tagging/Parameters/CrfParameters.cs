using Weft.Numerics;

namespace Weft.Learners;

/// <summary>
/// The parameters of a linear-chain conditional random field, with labels and features by index, for training loops of your own. A
/// path scores the sum of each token's local score, weights·x + bias, and of each transition from one label to the next.
/// </summary>
/// <remarks>
/// Lists of tensors hold the biases, the weights and the transitions, in that order. Any number of threads may use the parameters
/// while none changes them.
/// </remarks>
public sealed partial class CrfParameters
{
    private static readonly string[] TensorNames = ["biases", "weights", "transitions"];

    /// <summary>Parameters that are all zero.</summary>
    public CrfParameters(int featureCount, int labelCount)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(featureCount);
        ArgumentOutOfRangeException.ThrowIfLessThan(labelCount, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(labelCount, Learners.Transitions.MaxLabels);
        (Biases, Weights, Transitions) = (new(labelCount), new(labelCount, featureCount), new(labelCount, labelCount));
    }

    /// <summary>The number of labels.</summary>
    public int LabelCount => Biases.Size;

    /// <summary>The size of each token's vector.</summary>
    public int FeatureCount => Weights.ColumnCount;

    /// <summary>The bias of each label. Like the other tensors it is live: changing it changes the parameters.</summary>
    public DenseVector<double> Biases { get; }

    /// <summary>A row for each label, and a column for each feature.</summary>
    public DenseMatrix<double> Weights { get; }

    /// <summary>A row for each previous label, and a column for each next one.</summary>
    public DenseMatrix<double> Transitions { get; }

    /// <summary>The three live tensors.</summary>
    public IReadOnlyList<NumericTensor<double>> Tensors => [Biases, Weights, Transitions];

    /// <summary>A copy of one label's weight for each feature.</summary>
    public DenseVector<double> WeightsOfLabel(int label) => Weights.Row(label).Copy();

    /// <summary>A copy of one feature's weight for each label.</summary>
    public DenseVector<double> WeightsOfFeature(int feature) => Weights.Column(feature);

    /// <summary>Three dense tensors of zeros, in the shapes of <see cref="Tensors"/>.</summary>
    public IReadOnlyList<NumericTensor<double>> EmptyCopy() => new CrfParameters(FeatureCount, LabelCount).Tensors;

    /// <summary>Copies the values of three tensors. If any has the wrong shape, nothing changes.</summary>
    public void Set(IReadOnlyList<NumericTensor<double>> tensors)
    {
        ExpectShapes(tensors, nameof(tensors));
        foreach (var (own, given) in Tensors.Zip(tensors))
        {
            own.CopyFrom(given);
        }
    }

    /// <summary>Adds a multiple of three tensors, dense or sparse. If any has the wrong shape, nothing changes.</summary>
    public void Update(IReadOnlyList<NumericTensor<double>> update, double factor = 1)
    {
        ExpectShapes(update, nameof(update));
        foreach (var (own, given) in Tensors.Zip(update))
        {
            own.IntersectAndAddInPlace(given, factor);
        }
    }

    /// <summary>The sum of some updates, which stay as they are. Its weights are sparse if all of theirs are.</summary>
    /// <param name="updates">Each is three tensors.</param>
    /// <param name="count">How many of the first to add: by default all. The others are not looked at.</param>
    public IReadOnlyList<NumericTensor<double>> Merge(IReadOnlyList<IReadOnlyList<NumericTensor<double>>> updates, int? count = null)
    {
        ArgumentNullException.ThrowIfNull(updates);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)(count ?? 0), (uint)updates.Count, nameof(count));
        var used = updates.Take(count ?? updates.Count).ToList();
        used.ForEach(update => ExpectShapes(update, nameof(updates)));
        var isSparse = used.All(update => update[1].IsSparse);
        var sum = new CrfParameters(isSparse ? 0 : FeatureCount, LabelCount);
        foreach (var update in used)
        {
            sum.Biases.IntersectAndAddInPlace(update[0]);
            sum.Transitions.IntersectAndAddInPlace(update[2]);
            if (!isSparse)
            {
                sum.Weights.IntersectAndAddInPlace(update[1]);
            }
        }

        return isSparse
            ? [sum.Biases, SparseSum(used.SelectMany(update => ((NumericMatrix<double>)update[1]).ActiveElements)), sum.Transitions]
            : sum.Tensors;
    }

    private SparseMatrix<double> SparseSum(IEnumerable<MatrixElement<double>> elements) => SparseMatrix.Create(
        LabelCount,
        FeatureCount,
        elements.AggregateBy(element => (element.Row, element.Column), 0.0, (sum, element) => sum + element.Value)
            .Select(cell => new MatrixElement<double>(cell.Key.Row, cell.Key.Column, cell.Value)));

    private void ExpectShapes(IReadOnlyList<NumericTensor<double>> tensors, string parameter)
    {
        ArgumentNullException.ThrowIfNull(tensors, parameter);
        if (tensors.Count != TensorNames.Length)
        {
            throw new ArgumentException($"There are {tensors.Count} tensors. Give three: biases, weights and transitions.", parameter);
        }

        foreach (var (own, given, name) in Tensors.Zip(tensors, TensorNames))
        {
            if (given is null || !own.HasSameShape(given))
            {
                var found = given is null ? "null" : string.Join(" × ", given.Shape);
                throw new ArgumentException($"The {name} must be {string.Join(" × ", own.Shape)}, but are {found}.", parameter);
            }
        }
    }
}
