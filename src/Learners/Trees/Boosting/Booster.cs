namespace Weft.Learners;

/// <summary>The rounds of gradient boosting, and stopping them early.</summary>
internal sealed class Booster(GradientBoostingTrainer settings, TrainingRows rows, BoostedLoss loss, SeededRandom random)
{
    private const double DefaultMinChildRows = 20;
    private const int ScoresPerTask = 1 << 15;

    public TreeEnsemble Train(IReadOnlyList<string> outputs)
    {
        var (context, scores, isHeldOut) = (rows.Context, loss.Scores.Length, HoldOut());
        int[] heldOut = [.. Enumerable.Range(0, rows.Count).Where(row => isHeldOut[row])];
        var biases = loss.Biases([.. Enumerable.Range(0, rows.Count).Where(row => !isHeldOut[row])]);
        context.For(scores, score => loss.Scores[score].AsSpan().Fill(biases[score]));

        var minChildWeight = settings.MinChildWeight ?? Math.Min(DefaultMinChildRows * rows.UnitWeight, rows.TotalWeight / 10);
        var data = new BoostingData(rows, Binning.Of(rows, settings.MaxBins, minChildWeight), isHeldOut);

        // The threads take a tree each if a round has enough of them, and otherwise share one.
        var growers = new Workers<LeafwiseGrower>(() => new(data, settings, loss, minChildWeight, isParallel: scores < context.Threads));
        var rowsPerTask = Math.Max(64, ScoresPerTask / scores);
        List<Tree[]> rounds = [];
        var (bestLoss, bestRounds) = (double.PositiveInfinity, 0);
        while (rounds.Count < settings.Rounds && !(rounds.Count - bestRounds >= settings.EarlyStoppingRounds))
        {
            var (trees, draws) = (new Tree[scores], random.Split(rounds.Count));
            context.For(
                scores == 1 ? 0 : ((rows.Count - 1) / rowsPerTask) + 1,
                task => loss.BeginRound(task * rowsPerTask, Math.Min(rowsPerTask, rows.Count - (task * rowsPerTask))));
            growers.For(context, scores, (grower, score) => trees[score] = grower.Grow(score, draws.Split(score)));
            rounds.Add(trees);
            (double Compared, double Shown)? measured = heldOut.Length > 0 ? loss.Of(heldOut) : null;
            if (!(measured?.Compared >= bestLoss) || bestRounds == 0)
            {
                (bestLoss, bestRounds) = (measured?.Compared ?? bestLoss, rounds.Count);
            }

            context.Report(rounds.Count, settings.Rounds, measured?.Shown);
        }

        double[] scaled = [.. biases.Select((bias, score) => bias * loss.ScaleOf(score))];
        return TreeEnsemble.InTurns(rows.Features, outputs, loss.Combination, scaled, rounds.Take(bestRounds).SelectMany(trees => trees));
    }

    private bool[] HoldOut()
    {
        var isHeldOut = new bool[rows.Count];
        if (settings.EarlyStoppingRounds is null)
        {
            return isHeldOut;
        }

        // In a random order, a row is held out whenever its group's share reaches another whole row, which the first never does.
        var seen = new int[loss.Scores.Length + 1];
        foreach (var row in random.Split(-1).Permutation(rows.Count))
        {
            var before = seen[loss.GroupOf(row)]++;
            isHeldOut[row] = (int)((before + 1) * settings.HeldOutFraction) > (int)(before * settings.HeldOutFraction);
        }

        return isHeldOut;
    }
}
