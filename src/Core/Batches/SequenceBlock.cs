namespace Weft;

/// <summary>The features of every token of a run of sequences, such as the words of some sentences.</summary>
public sealed class SequenceBlock
{
    internal SequenceBlock(FeatureBlock tokens) => Tokens = tokens;

    /// <summary>One row for each token, one sequence after another.</summary>
    public FeatureBlock Tokens { get; }

    /// <summary>The number of sequences.</summary>
    public int Count { get; internal set; }

    /// <summary>Where each sequence starts in <see cref="Tokens"/>, and then where the last one ends.</summary>
    public ReadOnlySpan<int> Starts => StartBuffer.AsSpan(0, Count + 1);

    internal int[] StartBuffer { get; set; } = [0];

    /// <summary>The number of tokens in one sequence.</summary>
    public int LengthOf(int sequence) => Starts[sequence + 1] - Starts[sequence];

    internal IEnumerable<int> TokensOf(int sequence) => Enumerable.Range(Starts[sequence], LengthOf(sequence));

    internal SequenceBlock Copy(int first, int count) =>
        Holding(Tokens.Copy(Starts[first], Starts[first + count] - Starts[first]), [.. Enumerable.Range(first, count)]);

    internal SequenceBlock Select(int[] sequences) => Holding(Tokens.Select([.. sequences.SelectMany(TokensOf)]), sequences);

    private SequenceBlock Holding(FeatureBlock tokens, int[] sequences)
    {
        var starts = new int[sequences.Length + 1];
        for (var i = 0; i < sequences.Length; i++)
        {
            starts[i + 1] = starts[i] + LengthOf(sequences[i]);
        }

        return new(tokens) { Count = sequences.Length, StartBuffer = starts };
    }
}
