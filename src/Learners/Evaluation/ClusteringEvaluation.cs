namespace Weft.Learners;

/// <summary>Measures clusterings.</summary>
public static class ClusteringEvaluation
{
    /// <summary>Measures how tight and how far apart the clusters are on some rows.</summary>
    /// <exception cref="WeftException">There are no rows.</exception>
    public static ClusteringMetrics Evaluate<TInput>(
        this Model<TInput, ClusterAssignment> model, IEnumerable<TInput> rows, PredictOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        return new(PredictorOf(model), model.PredictAll(rows, options).Select(nearest => ((int?)null, nearest)));
    }

    /// <summary>Also measures how well the clusters agree with groups that are known, whatever either are called.</summary>
    /// <exception cref="WeftException">There are no rows, or one has no label.</exception>
    public static ClusteringMetrics Evaluate<TInput, TLabel>(
        this Model<TInput, ClusterAssignment> model, IEnumerable<TInput> rows, Func<TInput, TLabel> label, PredictOptions? options = null)
    {
        var answers = Predictions.Beside(model, rows, label, options);

        // The tuple lets a nullable type be a key.
        Dictionary<ValueTuple<TLabel>, int> groups = [];
        return new(PredictorOf(model), answers.Select((pair, row) =>
        {
            var key = ValueTuple.Create(Categories<TLabel>.IsMissing(pair.Truth) ? throw Predictions.NoLabel(row) : pair.Truth);
            groups.TryAdd(key, groups.Count);
            return ((int?)groups[key], pair.Predicted);
        }));
    }

    private static Predictor? PredictorOf<TInput>(Model<TInput, ClusterAssignment> model) =>
        model.Parts<Step>() is [.., Clusterer last] ? last.Distances : null;
}
