using System.Collections.ObjectModel;
using System.Globalization;

namespace Weft.Learners;

/// <summary>A classifier's answer for one row.</summary>
public readonly struct Classification<TLabel> : IEquatable<Classification<TLabel>>
    where TLabel : notnull
{
    private readonly Categories<TLabel>? _labels;
    private readonly double[] _probabilities;
    private readonly int _start;

    internal Classification(Categories<TLabel> labels, double[] probabilities, int start)
    {
        (_labels, _probabilities, _start) = (labels, probabilities, start);
        for (var i = 1; i < labels.Count; i++)
        {
            Index = probabilities[start + i] > probabilities[start + Index] ? i : Index;
        }
    }

    /// <summary>The most probable label. Of equally probable ones, the first in <see cref="Labels"/>.</summary>
    public TLabel Label => Categories[Index];

    /// <summary>The probability of <see cref="Label"/>.</summary>
    public double Probability => Span[Index];

    /// <summary>Every label seen in training, in ascending order; text is compared ordinally.</summary>
    public IReadOnlyList<TLabel> Labels => Categories.Values;

    /// <summary>The probability of each of <see cref="Labels"/>.</summary>
    public IReadOnlyList<double> Probabilities =>
        new ReadOnlyCollection<double>(new ArraySegment<double>(_probabilities, _start, Categories.Count));

    internal int Index { get; }

    internal Categories<TLabel> Categories =>
        _labels ?? throw new InvalidOperationException("This default value is no classifier's answer.");

    internal ReadOnlySpan<double> Span => _probabilities.AsSpan(_start, Categories.Count);

    /// <summary>Whether the two have the same labels with exactly the same probabilities.</summary>
    public static bool operator ==(Classification<TLabel> left, Classification<TLabel> right) => left.Equals(right);

    /// <summary>Whether the two differ in a label or a probability.</summary>
    public static bool operator !=(Classification<TLabel> left, Classification<TLabel> right) => !left.Equals(right);

    /// <summary>The probability of a label.</summary>
    /// <exception cref="ArgumentException">Training never saw the label. Answering 0 would hide a typing mistake.</exception>
    public double ProbabilityOf(TLabel label) => Categories.IndexOf(label) is >= 0 and var index
        ? Span[index]
        : throw new ArgumentException(
            $"The model has no label \"{label}\". Its labels are: {string.Join(", ", Labels.Take(20))}{(Labels.Count > 20 ? ", …" : ".")}",
            nameof(label));

    /// <inheritdoc/>
    public bool Equals(Classification<TLabel> other) => _labels is null || other._labels is null
        ? _labels == other._labels
        : Span.SequenceEqual(other.Span) && (_labels == other._labels || Labels.SequenceEqual(other.Labels));

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Classification<TLabel> other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => _labels is null ? 0 : HashCode.Combine(Label, Probability);

    /// <summary>The label and its probability, such as <c>Adelie (0.982)</c>.</summary>
    public override string ToString() =>
        _labels is null ? "" : string.Create(CultureInfo.InvariantCulture, $"{_labels.NameOf(Index)} ({Probability:F3})");
}
