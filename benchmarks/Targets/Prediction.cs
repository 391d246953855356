using Microsoft.ML;
using Weft.Learners;

namespace Weft.Benchmarks;

/// <summary>The test rows one by one, beside PredictionEngine, and in a batch, beside Transform.</summary>
internal static class Prediction
{
    public static void Compare(Comparison comparison)
    {
        var adult = new AdultTable();
        CompareAdult("linear", new LogisticRegressionTrainer(), Peers.Logistic(adult.Ml), isScaled: true);
        CompareAdult("boosting", Peers.Boosting, Peers.BinaryBoosting(adult.Ml), isScaled: false);
        (string, BankingTable)[] texts = [("text", new()), ("text, beside words alone", new() { WithCharacters = false })];
        foreach (var (name, banking) in texts)
        {
            Compare<Query, string>(name, () => (banking, banking.Fit(), banking.FitMlNet(banking.Sdca, isScaled: false)), banking.Accuracy);
        }

        void CompareAdult(string name, IClassificationTrainer trainer, IEstimator<ITransformer> peer, bool isScaled) =>
            Compare<Adult, bool>(name, () => (adult, adult.Fit(trainer, isScaled), adult.FitMlNet(peer, isScaled)), adult.Accuracy);

        void Compare<TRow, TLabel>(
            string name, Func<(Table<TRow>, Model<TRow, Classification<TLabel>>, ITransformer)> fit,
            Func<IEnumerable<TLabel>, string> accuracy)
            where TRow : class
            where TLabel : notnull
        {
            var (single, batch) = ($"Predict one row, {name}", $"Predict in batch, a row, {name}");
            if (!comparison.Includes(single) && !comparison.Includes(batch))
            {
                return;
            }

            var (table, weft, peer) = fit();
            var test = table.Test;
            using var engine = table.Ml.Model.CreatePredictionEngine<TRow, Answer<TLabel>>(peer);
            comparison.Compare(
                single,
                test.Length,
                Contender.Of("Weft", () => Array.ConvertAll(test, row => weft.Predict(row).Label), accuracy),
                Contender.Of("PredictionEngine", () => Array.ConvertAll(test, row => engine.Predict(row).PredictedLabel), accuracy));
            comparison.Compare(
                batch,
                test.Length,
                Contender.Of("Weft", () => weft.PredictAll(test).Select(answer => answer.Label).ToArray(), accuracy),
                Contender.Of("Transform", () => table.Column<TLabel>(peer, test, "PredictedLabel").ToArray(), accuracy));
        }
    }

    private sealed class Answer<TLabel>
    {
        public TLabel PredictedLabel { get; set; } = default!;
    }
}
