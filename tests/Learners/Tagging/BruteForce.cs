using Weft.Numerics;

namespace Weft.Learners.Tests;

/// <summary>Every path through a sequence, with its score summed term by term.</summary>
internal sealed class BruteForce
{
    public BruteForce(CrfParameters crf, IReadOnlyList<NumericVector<double>> tokens)
    {
        IEnumerable<int[]> paths = [[]];
        foreach (var _ in tokens)
        {
            paths = paths.SelectMany(path => Enumerable.Range(0, crf.LabelCount).Select(label => (int[])[.. path, label]));
        }

        Paths = [.. paths.Select(path => (path, path.Select((label, token) => crf.Biases[label] + crf.Weights.Row(label).Dot(tokens[token])
            + (token > 0 ? crf.Transitions[path[token - 1], label] : 0)).Sum()))];
        var best = Paths.Max(path => path.Score);
        LogPartition = best + Math.Log(Paths.Sum(path => Math.Exp(path.Score - best)));
    }

    public (int[] Labels, double Score)[] Paths { get; }

    public double LogPartition { get; }

    public int[] Best => Paths.MaxBy(path => path.Score).Labels;

    public double Loss(int[] truth) => LogPartition - Paths.Single(path => path.Labels.SequenceEqual(truth)).Score;

    public double Probability(int start, params int[] labels) =>
        Paths.Where(path => path.Labels.AsSpan(start).StartsWith(labels)).Sum(path => Math.Exp(path.Score - LogPartition));
}
