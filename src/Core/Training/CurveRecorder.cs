namespace Weft;

/// <summary>Keeps evenly spaced losses of one training, and its last.</summary>
internal sealed class CurveRecorder
{
    private const int MaxPoints = 1024;

    private readonly List<(long Iteration, double Loss)> _points = [];
    private (long Iteration, double Loss)? _unkept;
    private long _seen;
    private long _stride = 1;

    public void Add(long iteration, double loss)
    {
        _unkept = _seen++ % _stride == 0 ? null : (iteration, loss);
        if (_unkept is null)
        {
            _points.Add((iteration, loss));
        }

        if (_points.Count > MaxPoints)
        {
            (long, double)[] halved = [.. _points.Where((_, index) => index % 2 == 0)];
            _points.Clear();
            _points.AddRange(halved);
            _stride *= 2;
        }
    }

    public Stored.Curve? ToCurve(string step)
    {
        List<(long Iteration, double Loss)> all = _unkept is { } last ? [.. _points, last] : _points;
        return all.Count == 0
            ? null
            : new() { Step = step, Iterations = { all.Select(point => point.Iteration) }, Losses = { all.Select(point => point.Loss) } };
    }
}
