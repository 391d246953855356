using System.Numerics;

namespace Weft.Numerics;

/// <summary>Walks the columns that are active in either of two rows, in ascending order. An element that is not active is zero.</summary>
internal ref struct RowPairs<T>(Storage<T> left, Storage<T> right)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly ReadOnlySpan<T> _leftValues = left.Values;
    private readonly ReadOnlySpan<T> _rightValues = right.Values;
    private int _nextLeft;
    private int _nextRight;

    public int Column { get; private set; }

    public T Left { get; private set; }

    public T Right { get; private set; }

    public bool MoveNext()
    {
        var leftColumn = _nextLeft < _leftValues.Length ? left.IndexAt(_nextLeft) : int.MaxValue;
        var rightColumn = _nextRight < _rightValues.Length ? right.IndexAt(_nextRight) : int.MaxValue;
        Column = Math.Min(leftColumn, rightColumn);
        if (Column == int.MaxValue)
        {
            return false;
        }

        Left = leftColumn == Column ? _leftValues[_nextLeft++] : T.Zero;
        Right = rightColumn == Column ? _rightValues[_nextRight++] : T.Zero;
        return true;
    }
}
