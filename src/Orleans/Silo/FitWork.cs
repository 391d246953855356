namespace Weft.Orleans;

internal sealed class FitWork<TRow> : Work
{
    private readonly FitPlan _plan;
    private readonly InputRows<TRow> _rows;
    private readonly Session _session;
    private readonly FitOptions _options;

    public FitWork(FitPlan plan, InputRows<TRow> rows, Session session, FitOptions options)
        : base(rows.Files)
    {
        // A missing step is told now, before any silo has read a row.
        _ = DistributedFit.FieldsOf<TRow>(plan.Pipeline);
        (_plan, _rows, _session, _options) = (plan, rows, session, options);
    }

    public override object? CarryOut(object order) => order switch
    {
        CountRows count => new RowCount(_rows.Count(count.Piece)),
        FitShare share => Fit(share),
        _ => null,
    };

    private Fitted Fit(FitShare share)
    {
        try
        {
            var options = share.Index == 0 ? _options : _options with { Progress = null };
            var peers = new Peers(_session, share.Machines, share.Index);
            var result = DistributedFit.Run(_plan.Pipeline, _rows.Of(share.Slices), share.AllRows, peers, share.Checkpoint, options);
            return new(share.Index == 0 ? result : null);
        }
        catch (OperationCanceledException) when (_session.IsHalted && !_session.Cancellation.IsCancellationRequested)
        {
            return new(null);
        }
    }
}
