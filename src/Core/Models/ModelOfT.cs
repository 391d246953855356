namespace Weft;

/// <summary>A fitted pipeline. It is immutable, and any number of threads may predict with it at once.</summary>
public sealed class Model<TInput, TResult>
{
    private readonly StepGraph _graph;
    private readonly RowFeed<TInput> _feed;
    private readonly WorkspacePool _singleRows;

    internal Model(StepGraph graph, Provenance provenance)
    {
        _graph = graph;
        _feed = new RowFeed<TInput>(graph.Input, graph.Nodes, graph.Output);
        _singleRows = new WorkspacePool(new Plan([graph.Input], [graph.Output]));
        Provenance = provenance;
    }

    /// <summary>Where the model came from: the data, the pipeline with its settings, versions and time.</summary>
    public Provenance Provenance { get; }

    /// <summary>The result for one row: exactly what <see cref="PredictAll"/> gives for it.</summary>
    /// <exception cref="StepException">A step failed or refused the row.</exception>
    public TResult Predict(TInput row)
    {
        if (row is null && _feed.RefusesNull)
        {
            throw new ArgumentNullException(nameof(row));
        }

        var workspace = _singleRows.Rent();
        ((Column<TInput>)workspace.Inputs[0]).Reset(1)[0] = row;
        workspace.Run(firstRow: 0, count: 1);
        var result = ((TResult[])workspace.Outputs[0].Values)[0];
        _singleRows.Return(workspace);
        return result;
    }

    /// <summary>
    /// One result for each row, in order. Rows are read as the results are enumerated, a few batches ahead, and scored on several threads.
    /// </summary>
    /// <exception cref="StepException">A step failed or refused a row.</exception>
    public IEnumerable<TResult> PredictAll(IEnumerable<TInput> rows, PredictOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(rows);
        return Score(rows, options ?? new PredictOptions());
    }

    /// <summary>Makes this model a step of a pipeline. Fitting that pipeline leaves the model as it is.</summary>
    public Producer<TResult> ApplyTo(IProducer<TInput> input) => new(_graph.ApplyTo(input));

    /// <summary>The one step, or learned part of a step, of the given type: <c>model.Part&lt;LinearModel&gt;()</c>.</summary>
    /// <exception cref="InvalidOperationException">The model has none, or several.</exception>
    public TPart Part<TPart>()
        where TPart : class => Parts<TPart>() switch
        {
            [var only] => only,
            var parts => throw new InvalidOperationException(
                $"The model has {parts.Count} parts of type {DataType.Of<TPart>().Name}, not one. Parts lists any number of them."),
        };

    /// <summary>Every step, or learned part of a step, of the given type, in the order in which they run.</summary>
    public IReadOnlyList<TPart> Parts<TPart>()
        where TPart : class =>
        [.. _graph.Nodes.SelectMany(node => node.Step.Parts.Prepend(node.Step)).Distinct(ReferenceEqualityComparer.Instance)
            .OfType<TPart>()];

    /// <summary>Writes the model as one file. If that fails, a file already at the path stays as it was.</summary>
    /// <exception cref="WeftException">A step cannot be saved. The message names each such step.</exception>
    public void Save(string path)
    {
        var stored = ToStored();
        using var file = new AtomicFile(path);
        ModelFile.Write(stored, file.Stream);
        file.Commit();
    }

    /// <summary>Writes the model to a stream, which stays open.</summary>
    /// <exception cref="WeftException">A step cannot be saved, and nothing was written.</exception>
    public void Save(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ModelFile.Write(ToStored(), stream);
    }

    /// <summary>The steps as a Mermaid flowchart.</summary>
    public string ToMermaid() => Mermaid.Draw(_graph);

    private Stored.Model ToStored() => new() { Graph = GraphWriter.Write(_graph), Provenance = Provenance.Record };

    private IEnumerable<TResult> Score(IEnumerable<TInput> rows, PredictOptions options)
    {
        var workspaces = new WorkspacePool(_singleRows.Plan);
        var batches = _feed.Read(rows, startSmall: true, options.CancellationToken);
        foreach (var results in ReadAhead.Select(batches, ScoreBatch, options.Threads))
        {
            foreach (var result in results)
            {
                options.CancellationToken.ThrowIfCancellationRequested();
                yield return result;
            }
        }

        TResult[] ScoreBatch(RowChunk<TInput> chunk) =>
            (TResult[])workspaces.Compute([chunk.Column], chunk.FirstRow, chunk.Count)[0].Values;
    }
}
