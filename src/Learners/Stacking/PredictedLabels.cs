namespace Weft.Learners;

/// <summary>Reads predictions by label. Out-of-fold ones come from several models, and one of those may lack a rare label.</summary>
internal static class PredictedLabels
{
    /// <summary>Every label that a prediction in the first input knows.</summary>
    public static Categories<TLabel> Collect<TPrediction, TLabel>(Partitioned<Batch> partitions)
        where TPrediction : struct, ILabelProbabilities<TLabel>
        where TLabel : notnull => Categories<TLabel>.Collect(partitions, batch => batch.Values<TPrediction>(0).ToArray()
            .Select(prediction => prediction.Scores.Labels).Distinct().SelectMany(labels => labels.Values).ToArray());

    /// <summary>Writes the probability of each of the labels, one row after another: 0 for one that a prediction lacks.</summary>
    public static void Align<TPrediction, TLabel>(ReadOnlySpan<TPrediction> predictions, Categories<TLabel> labels, Span<double> aligned)
        where TPrediction : struct, ILabelProbabilities<TLabel>
        where TLabel : notnull
    {
        using var scratch = new Scratch<int>(labels.Count);
        var positions = scratch.Span;
        Categories<TLabel>? positioned = null;
        for (var row = 0; row < predictions.Length; row++)
        {
            var scores = predictions[row].Scores;
            if (scores.Labels != positioned)
            {
                positioned = scores.Labels;
                for (var label = 0; label < labels.Count; label++)
                {
                    positions[label] = positioned.IndexOf(labels[label]);
                }
            }

            var given = scores.Span;
            for (var label = 0; label < labels.Count; label++)
            {
                aligned[(row * labels.Count) + label] = positions[label] < 0 ? 0 : given[positions[label]];
            }
        }
    }
}
