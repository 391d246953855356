namespace Weft.Reports;

internal sealed record Answer<TInput, TResult>(TInput Row, TResult Result);

/// <summary>The one pass of a model over a report's rows. It keeps a sample of them, for the work that needs them again.</summary>
internal sealed class ModelRun<TInput, TResult>(Model<TInput, TResult> model, IEnumerable<TInput> rows, PredictOptions? options)
{
    private const int RowsKept = 2000;

    public Model<TInput, TResult> Model => model;

    public PredictOptions? Options => options;

    public Reservoir<TInput> Sample { get; } = new(RowsKept);

    public IEnumerable<TInput> Rows => rows.Select(row =>
    {
        Sample.Offer(row);
        return row;
    });

    /// <summary>
    /// Shows each answer to the report and then, through a model that only repeats it, to <c>Evaluate</c>. So the figures and the errors
    /// are exactly those of <c>Evaluate</c>, and no row is scored twice. <paramref name="observe"/> has to put up with bad labels.
    /// </summary>
    public TMetrics Measure<TMetrics>(
        Action<TInput, TResult> observe,
        Func<Model<Answer<TInput, TResult>, TResult>, IEnumerable<Answer<TInput, TResult>>, TMetrics> evaluate)
    {
        var waiting = new Queue<TInput>();
        var noted = Rows.Select(row =>
        {
            waiting.Enqueue(row);
            return row;
        });
        var answers = model.PredictAll(noted, options).Select(result =>
        {
            var row = waiting.Dequeue();
            observe(row, result);
            return new Answer<TInput, TResult>(row, result);
        });
        var answer = new Placeholder<Answer<TInput, TResult>>();
        return evaluate(Weft.Model.Create(answer, answer.Select(each => each.Result)), answers);
    }
}
