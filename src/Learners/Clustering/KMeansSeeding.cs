using System.Numerics.Tensors;

namespace Weft.Learners;

/// <summary>Picks the first centroids, in two passes for each: one draws candidates, and one measures them.</summary>
internal static class KMeansSeeding
{
    /// <summary>Distinct rows of positive weight. There are fewer than asked for only if there are no more.</summary>
    public static List<float[]> Pick(ClusterPoints points, int clusters, KMeansInitialization initialization, SeededRandom random)
    {
        var byDistance = initialization == KMeansInitialization.PlusPlus;
        var trials = byDistance ? 2 + (int)Math.Log(clusters) : 1;
        var candidates = new CentroidTable(trials, points.Width, points.Distance);
        var partitions = points.Partitions.Map(examples => new Partition(examples, candidates));
        List<float[]> picked = [];
        while (picked.Count < clusters)
        {
            var (own, isFirst) = (random.Split(picked.Count), picked.Count == 0);
            var draws = isFirst ? 1 : trials;
            var drawn = partitions.Aggregate(
                () => new RowPicks(draws),
                (picks, partition) => partition.Draw(picks, draws, byDistance && !isFirst, own),
                points.PartitionsPerPartial).ToVectors();
            if (drawn.Length == 0)
            {
                break;
            }

            for (var trial = 0; trial < drawn.Length; trial++)
            {
                candidates.Move(trial, drawn[trial]);
            }

            var potentials = partitions.Aggregate(
                () => new Potentials(drawn.Length), (sums, partition) => partition.Try(sums.Values), points.PartitionsPerPartial);
            var best = TensorPrimitives.IndexOfMin<double>(potentials.Values);
            partitions.ForEach(partition => partition.Accept(best));
            picked.Add(drawn[best]);
        }

        return picked;
    }

    /// <summary>The weighted sum of squared distances that each candidate would leave.</summary>
    private sealed class Potentials(int trials) : IPartialResult<Potentials>
    {
        public double[] Values { get; } = new double[trials];

        public void Merge(Potentials later) => TensorPrimitives.Add<double>(Values, later.Values, Values);
    }

    private sealed class Partition(Examples<NoTarget> examples, CentroidTable candidates)
    {
        // Each row's squared distance to the nearest pick, and what it would be with each candidate.
        private readonly double[] _nearest = [.. Enumerable.Repeat(double.PositiveInfinity, examples.Count)];
        private readonly double[] _tried = new double[examples.Count * candidates.Count];

        /// <summary>
        /// Draws rows of this partition. Its score is its mass over an exponential number, so it wins in proportion to that mass.
        /// </summary>
        public void Draw(RowPicks picks, int draws, bool byDistance, SeededRandom random)
        {
            using var scratch = new Scratch<double>(examples.Count);
            var cumulative = scratch.Span;
            var weights = examples.Weights;
            var mass = 0.0;
            for (var row = 0; row < cumulative.Length; row++)
            {
                var isEligible = _nearest[row] > 0 && candidates.CanStartAt(examples.Features, row);
                cumulative[row] = mass += isEligible ? weights[row] * (byDistance ? _nearest[row] : 1) : 0;
            }

            var own = random.Split(examples.FirstRow);
            for (var draw = 0; draw < draws; draw++)
            {
                var (score, target) = (mass / Math.Abs(Math.Log(1 - own.NextDouble())), mass * own.NextDouble());
                if (picks.WouldWin(draw, score))
                {
                    var row = 0;
                    while (cumulative[row] <= target && cumulative[row] < mass)
                    {
                        row++;
                    }

                    picks.Offer(draw, score, examples.Features, row);
                }
            }
        }

        public void Try(Span<double> potentials)
        {
            candidates.Measure(examples.Features, _tried);
            var weights = examples.Weights;
            for (var trial = 0; trial < potentials.Length; trial++)
            {
                var sum = 0.0;
                for (var row = 0; row < _nearest.Length; row++)
                {
                    ref var tried = ref _tried[(row * candidates.Count) + trial];
                    tried = double.MinNative(_nearest[row], candidates.SquaredLengthOf(tried));
                    sum += weights[row] * tried;
                }

                potentials[trial] += sum;
            }
        }

        public void Accept(int trial)
        {
            for (var row = 0; row < _nearest.Length; row++)
            {
                _nearest[row] = _tried[(row * candidates.Count) + trial];
            }
        }
    }
}
