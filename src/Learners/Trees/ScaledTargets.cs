namespace Weft.Learners;

/// <summary>Targets divided by a power of two, which is exact, so that their squares neither overflow nor vanish.</summary>
/// <param name="Values">One row after another.</param>
/// <param name="Outputs">The number of targets in a row.</param>
/// <param name="Scale">What they were divided by.</param>
internal sealed record ScaledTargets(double[] Values, int Outputs, double Scale)
{
    public static ScaledTargets Of(double[] targets, int outputs)
    {
        var largest = targets.Max(Math.Abs);
        var scale = largest == 0 ? 1 : Math.ScaleB(1, Math.ILogB(largest));
        return new(Array.ConvertAll(targets, target => target / scale), outputs, scale);
    }

    /// <summary>Each output on its own, at its own scale.</summary>
    public static ScaledTargets[] OfEach(double[] targets, int outputs) =>
        [.. Enumerable.Range(0, outputs).Select(output =>
            Of([.. Enumerable.Range(0, targets.Length / outputs).Select(row => targets[(row * outputs) + output])], 1))];
}
