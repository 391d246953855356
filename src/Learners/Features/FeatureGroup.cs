namespace Weft.Learners;

/// <summary>Neighbouring features that one pass deals with, so that its memory is bounded however many there are in all.</summary>
internal readonly record struct FeatureGroup(int Start, int End)
{
    private const int Budget = 1 << 22;
    private const int FeaturesPerTask = 4;

    public int Count => End - Start;

    /// <summary>All features, in groups that need about four million numbers at most, unless one feature alone needs more.</summary>
    public static IEnumerable<FeatureGroup> Split(int width, Func<int, long> numbersFor)
    {
        for (int start = 0, end; start < width; start = end)
        {
            var total = numbersFor(start);
            for (end = start + 1; end < width && total + numbersFor(end) <= Budget; end++)
            {
                total += numbersFor(end);
            }

            yield return new(start, end);
        }
    }

    /// <summary>Runs work for each feature on the fit's threads.</summary>
    public void ForEach(TrainingContext context, Action<int> work)
    {
        var (start, end, step) = (Start, End, Math.Max(FeaturesPerTask, Count / 256));
        context.For((Count + step - 1) / step, task =>
        {
            for (var feature = start + (task * step); feature < Math.Min(end, start + ((task + 1) * step)); feature++)
            {
                context.CancellationToken.ThrowIfCancellationRequested();
                work(feature);
            }
        });
    }
}
