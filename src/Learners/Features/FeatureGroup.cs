using System.Runtime.CompilerServices;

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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (T[] Values, int[] Starts) ByFeature<T>(List<(int Feature, T Value)[]> runs)
    {
        var (values, bounds) = (GC.AllocateUninitializedArray<T>(runs.Sum(run => run.Length)), new int[Count + 2]);
        foreach (var run in runs)
        {
            foreach (var entry in run)
            {
                bounds[entry.Feature - Start + 2]++;
            }
        }

        for (var i = 2; i < bounds.Length; i++)
        {
            bounds[i] += bounds[i - 1];
        }

        // A feature's start is one place too far on, and becomes the next one's as it is filled.
        foreach (var run in runs)
        {
            foreach (var (feature, value) in run)
            {
                values[bounds[feature - Start + 1]++] = value;
            }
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
