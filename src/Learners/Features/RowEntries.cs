namespace Weft.Learners;

/// <summary>The features that a row stores, dense or sparse, in ascending order.</summary>
internal ref struct RowEntries
{
    private readonly ReadOnlySpan<float> _values;
    private readonly ReadOnlySpan<int> _indices;
    private ReadOnlySpan<int> _evenIfZero;
    private int _next;

    /// <summary>All of them, and among them the ascending <paramref name="evenIfZero"/>, stored or not.</summary>
    public RowEntries(FeatureBlock block, int row, ReadOnlySpan<int> evenIfZero = default)
    {
        _values = block.RowValues(row);
        _indices = block.RowIndices(row);
        _evenIfZero = block.IsSparse ? evenIfZero : default;
    }

    /// <summary>Those of one group.</summary>
    public RowEntries(FeatureBlock block, int row, FeatureGroup group)
        : this(block, row)
    {
        _next = block.IsSparse ? FirstFrom(group.Start) : group.Start;
        _values = _values[..(block.IsSparse ? FirstFrom(group.End) : group.End)];
    }

    public (int Feature, float Value) Current { get; private set; }

    public readonly RowEntries GetEnumerator() => this;

    public bool MoveNext()
    {
        var stored = _next == _values.Length ? int.MaxValue : _indices.IsEmpty ? _next : _indices[_next];
        if (_evenIfZero is [var wanted, .. var rest] && wanted <= stored)
        {
            _evenIfZero = rest;
            Current = (wanted, wanted == stored ? _values[_next++] : 0);
            return true;
        }

        if (stored == int.MaxValue)
        {
            return false;
        }

        Current = (stored, _values[_next++]);
        return true;
    }

    private readonly int FirstFrom(int feature) => _indices.BinarySearch(feature) is var found && found < 0 ? ~found : found;
}
