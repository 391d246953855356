using System.Collections.Concurrent;

namespace Weft.Learners;

/// <summary>
/// Objects full of buffers, one for each piece of work that runs at a time. What they did before must not affect a result.
/// </summary>
internal sealed class Workers<T>(Func<T> create)
{
    private readonly ConcurrentBag<T> _idle = [];

    public void For(TrainingContext context, int count, Action<T, int> body) => context.For(count, index => With(worker =>
    {
        body(worker, index);
        return index;
    }));

    public TResult With<TResult>(Func<T, TResult> body)
    {
        var worker = _idle.TryTake(out var idle) ? idle : create();
        var result = body(worker);
        _idle.Add(worker);
        return result;
    }
}
