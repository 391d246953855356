namespace Weft.Learners;

/// <summary>Neighbouring features that one pass deals with, so that its memory is bounded however many there are in all.</summary>
internal readonly record struct FeatureGroup(int Start, int End)
{
    private const int FewestNumbers = 1 << 17;
    private const int MostNumbers = 1 << 22;
    private const int BytesPerNumber = 64;
    private const int FeaturesPerTask = 4;

    public int Count => End - Start;

    /// <summary>All features, in groups that need as many numbers as there is memory for, unless one feature alone needs more.</summary>
    public static IEnumerable<FeatureGroup> Split(TrainingContext context, int width, Func<int, long> numbersFor)
    {
        // Machines must make the same passes, whatever memory each has.
        var most = context.IsOnCluster ? MostNumbers / 8 : Math.Clamp(context.SpareMemory / BytesPerNumber, FewestNumbers, MostNumbers);
        for (int start = 0, end; start < width; start = end)
        {
            var total = numbersFor(start);
            for (end = start + 1; end < width && total + numbersFor(end) <= most; end++)
            {
                total += numbersFor(end);
            }

            yield return new(start, end);
        }
    }

    /// <summary>The values of one feature after another, each feature's in the given order, and where each feature's start.</summary>
    public (T[] Values, int[] Starts) ByFeature<T>(ReadOnlySpan<(int Feature, T Value)> entries)
    {
        var (values, bounds) = (new T[entries.Length], new int[Count + 1]);
        foreach (var entry in entries)
        {
            bounds[entry.Feature - Start]++;
        }

        for (var i = 1; i < bounds.Length; i++)
        {
            bounds[i] += bounds[i - 1];
        }

        for (var i = entries.Length - 1; i >= 0; i--)
        {
            values[--bounds[entries[i].Feature - Start]] = entries[i].Value;
        }

        return (values, bounds);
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
