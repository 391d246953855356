namespace Weft;

/// <summary>
/// Fits a graph in rounds. Each round computes, in one pass, the inputs of every estimator that waits for no other, and then
/// swaps those estimators for their transformers. Only the first pass reads the source.
/// </summary>
internal static class Fitter
{
    /// <param name="graph">The pipeline.</param>
    /// <param name="rows">The training data.</param>
    /// <param name="options">How to run.</param>
    /// <param name="expected">What the data must be, if this is a refit.</param>
    public static Model<TInput, TResult> Fit<TInput, TResult>(
        StepGraph graph, IEnumerable<TInput> rows, FitOptions options, DataProvenance? expected = null)
    {
        ArgumentNullException.ThrowIfNull(rows);
        var (cache, data) = ReadRows(graph, rows, options);
        if (expected is not null && (expected.RowCount != data.RowCount || (expected.Hash ?? data.Hash) != data.Hash))
        {
            throw new DataChangedException(expected, data);
        }

        if (cache.RowCount == 0 && !graph.Output.IsFitted)
        {
            throw new WeftException(
                $"There are no rows to fit{(data.Source is null ? "" : $" in {data.Source}")}. Check the source, and any filter on it.");
        }

        List<Stored.Curve> curves = [];
        var fitted = new StepGraph(graph.Input, new CrossTraining(cache, options, curves).Fit(graph.Output));
        return new(fitted, new Provenance(graph, data, options.Tags, curves));
    }

    /// <summary>Fits every estimator that the output depends on. It uses the cache up.</summary>
    public static Node FitRounds(Node output, ColumnCache cache, FitOptions options, List<Stored.Curve>? curves = null)
    {
        while (!output.IsFitted)
        {
            cache.Advance(Frontier(output), options);
            output = GraphWalk.Rewrite(output, (node, inputs) =>
                node.Step is IEstimator estimator && node.Inputs.All(input => input.IsFitted)
                    ? FitOne(node, estimator, cache, options, curves)
                    : node.WithInputs(inputs));
        }

        return output;
    }

    /// <summary>The fitted nodes that feed the unfitted ones among these.</summary>
    public static Node[] FittedInputs(IEnumerable<Node> nodes) =>
        [.. nodes.Where(node => !node.IsFitted).SelectMany(node => node.Inputs).Where(input => input.IsFitted).Distinct()];

    private static List<Node> TrainingNodes(Node output) => GraphWalk.Sort(GraphWalk.Sort([output]).Where(node => node.Step is IEstimator));

    /// <summary>The fitted nodes that feed the unfitted part of training: all that later rounds need.</summary>
    private static Node[] Frontier(Node output) => FittedInputs(TrainingNodes(output));

    private static (ColumnCache, DataProvenance) ReadRows<TInput>(StepGraph graph, IEnumerable<TInput> rows, FitOptions options)
    {
        var context = new TrainingContext("Reading rows", options);
        var frontier = Frontier(graph.Output);
        var feed = new RowFeed<TInput>(graph.Input, TrainingNodes(graph.Output), output: null);
        var fingerprint = new DataFingerprint<TInput>(feed.WantedFields);
        var workspaces = new WorkspacePool(new Plan([graph.Input], frontier));
        long? total = rows.TryGetNonEnumeratedCount(out var count) ? count : null;

        var partitions = new List<Batch>();
        var chunks = feed.ReadToFit(rows, options.CancellationToken);
        foreach (var (partition, hash) in ReadAhead.Select(chunks, Compute, options.Threads))
        {
            partitions.Add(partition);
            fingerprint.Add(hash);
            context.Report(partition.FirstRow + partition.Count, total);
        }

        context.Finish();
        var cache = new ColumnCache(frontier, [.. partitions]);
        return (cache, fingerprint.Describe((rows as IRowSource<TInput>)?.Name, cache.RowCount));

        (Batch, UInt128?) Compute(RowChunk<TInput> chunk)
        {
            var columns = workspaces.Compute([chunk.Column], chunk.FirstRow, chunk.Count);
            return (new Batch(columns, new RowRange { First = chunk.FirstRow, Count = chunk.Count }), fingerprint.Hash(chunk));
        }
    }

    private static Node FitOne(Node node, IEstimator estimator, ColumnCache cache, FitOptions options, List<Stored.Curve>? curves)
    {
        var context = new TrainingContext(node.Name, options);
        Node fitted;
        try
        {
            var transformer = estimator.Fit(cache.DataFor(node, context)) ?? throw new WeftException("Fit returned null.");
            fitted = new Node(transformer, [.. node.Inputs.Take(estimator.ServedInputs)]);
        }
        catch (Exception error) when (StepException.Wraps(error) && error is not StepException)
        {
            throw StepException.From(node.Name, error);
        }

        context.Finish();
        curves?.AddRange(context.Curve is { } curve ? [curve] : []);
        return fitted;
    }
}
