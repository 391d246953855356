namespace Weft.Onnx;

/// <summary>N-grams of a tensor of tokens, and TF-IDF.</summary>
internal static class NgramExporters
{
    public const string NgramsId = "weft.ngrams";

    // Tokens are numbered from here, after the empty one and the unknown ones.
    private const long FirstKnown = 2;

    public static OnnxValue Counts(StepContext step)
    {
        if (step.State.ReadBoolean("characters"))
        {
            throw new OnnxExportException("ONNX cannot split text into characters");
        }

        var (starts, spellings) = (step.State.ReadInt32s("starts"), step.State.ReadInt32s("ngrams"));
        var byLength = Enumerable.Range(0, step.Width).ToLookup(feature => starts[feature + 1] - starts[feature]);
        var longest = byLength.Max(group => group.Key);
        List<long> pool = [], firstOfLength = [], features = [];
        for (var length = 1; length <= longest; length++)
        {
            firstOfLength.Add(pool.Count);
            features.AddRange(byLength[length].Select(feature => (long)feature));
            pool.AddRange(
                byLength[length].SelectMany(feature => spellings[starts[feature]..starts[feature + 1]]).Select(unit => unit + FirstKnown));
        }

        return TokenNumbers(step).Apply(
            Ops.TfIdfVectorizer,
            [],
            new("mode", "TF"),
            new("min_gram_length", byLength.Min(group => group.Key)),
            new("max_gram_length", longest),
            new("max_skip_count", 0),
            new("ngram_counts", firstOfLength),
            new("ngram_indexes", features),
            new("pool_int64s", pool));
    }

    public static OnnxValue TfIdf(StepContext step)
    {
        var counts = step.Input.Cast(OnnxType.Double);
        if (step.State.ReadBoolean("sublinear"))
        {
            counts = counts.IsAbove(0.0).Choose(counts.Apply(Ops.Log) + counts.Scalar(1.0), counts);
        }

        var weighted = counts * step.Floats("idf").Cast(OnnxType.Double);
        return (step.State.ReadBoolean("unitLength") ? weighted.UnitRows() : weighted).Cast(OnnxType.Single);
    }

    /// <summary>Weft passes over an empty token, so the others move up to close the gap. Empty ones all land in the first column.</summary>
    private static OnnxValue TokenNumbers(StepContext step)
    {
        var units = step.State.ReadValues<string>("units");
        var numbers = step.Input.Apply(
            Ops.LabelEncoder,
            [],
            new("keys_strings", units.Append("")),
            new("values_int64s", units.Select((_, unit) => unit + FirstKnown).Append(0)),
            new("default_int64", FirstKnown - 1));
        var padded = Shorthands.Join([step.Filled(1, 0L), numbers]);
        var isToken = padded.IsAbove(0L).Cast(OnnxType.Int64);
        return padded.AddInto(padded - padded, isToken.Apply(Ops.CumSum, padded.Scalar(1L)) * isToken);
    }
}
