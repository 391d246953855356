using System.Diagnostics.CodeAnalysis;

namespace Weft;

/// <summary>
/// Fills a <see cref="FeatureBlock"/>. For dense features, write into <see cref="Dense"/>. For sparse ones, add each row's
/// features in ascending order and call <see cref="EndRow"/>.
/// </summary>
public sealed class FeatureWriter
{
    private readonly FeatureBlock _block;
    private int _rows;
    private int _stored;
    private int _nextIndex;

    internal FeatureWriter(FeatureBlock block) => _block = block;

    /// <summary>The number of features in a row.</summary>
    public int Width => _block.Width;

    /// <summary>Whether the features are sparse.</summary>
    public bool IsSparse => _block.IsSparse;

    /// <summary>All rows of dense features, one after another. They start as zeros.</summary>
    public Span<float> Dense => IsSparse
        ? throw new InvalidOperationException("These features are sparse: use Add and EndRow.")
        : _block.ValueBuffer.AsSpan(0, _block.Count * Width);

    /// <summary>Adds one feature to the current sparse row.</summary>
    public void Add(int index, float value)
    {
        Claim(index, index, 1);
        _block.IndexBuffer[_stored] = index;
        _block.ValueBuffer[_stored++] = value;
    }

    /// <summary>Adds the features of one row of another block to the current sparse row, each index raised by <paramref name="offset"/>.</summary>
    public void Add(int offset, FeatureBlock source, int row)
    {
        var values = source.RowValues(row);
        if (values.IsEmpty)
        {
            return;
        }

        Claim(offset, offset + source.Width - 1, values.Length);
        var (indexBuffer, valueBuffer, stored) = (_block.IndexBuffer, _block.ValueBuffer, _stored);
        var indices = source.RowIndices(row);
        for (var i = 0; i < values.Length; i++)
        {
            // A zero is written and then overwritten, which is cheaper than a branch that cannot be predicted.
            indexBuffer[stored] = offset + (indices.IsEmpty ? i : indices[i]);
            valueBuffer[stored] = values[i];
            stored += values[i] != 0 ? 1 : 0;
        }

        _stored = stored;
    }

    /// <summary>Ends the current sparse row.</summary>
    public void EndRow()
    {
        if (!IsSparse || _rows == _block.Count)
        {
            throw new InvalidOperationException(IsSparse ? $"The batch has only {_rows} rows." : "These features are dense: write into Dense.");
        }

        _block.StartBuffer[++_rows] = _stored;
        _nextIndex = 0;
    }

    /// <summary>Copies all rows of a block of the same shape and layout, so that a step can change the values that it stores.</summary>
    /// <returns>The copied values, in the order of <see cref="FeatureBlock.Values"/>.</returns>
    public Span<float> CopyFrom(FeatureBlock source)
    {
        if ((source.Count, source.Width, source.IsSparse) != (_block.Count, Width, IsSparse))
        {
            throw new ArgumentException("The block has another shape or layout than the features being written.", nameof(source));
        }

        var values = source.Values;
        if (IsSparse)
        {
            Reserve(values.Length);
            source.Indices.CopyTo(_block.IndexBuffer);
            source.RowStarts.CopyTo(_block.StartBuffer);
            (_rows, _stored) = (source.Count, values.Length);
        }

        values.CopyTo(_block.ValueBuffer);
        return _block.ValueBuffer.AsSpan(0, values.Length);
    }

    internal void Reset(int count)
    {
        _block.Count = count;
        _rows = _stored = _nextIndex = 0;
        if (IsSparse)
        {
            if (_block.StartBuffer.Length <= count)
            {
                _block.StartBuffer = new int[count + 1];
            }
        }
        else if (_block.ValueBuffer.Length < (long)count * Width)
        {
            _block.ValueBuffer = (long)count * Width <= Array.MaxLength
                ? new float[count * Width]
                : throw new WeftException($"{count} rows of {Width} dense features do not fit in one block. Make the features sparse.");
        }
        else
        {
            Dense.Clear();
        }
    }

    internal void Complete()
    {
        if (IsSparse && _rows != _block.Count)
        {
            throw new InvalidOperationException($"The step ended {_rows} of {_block.Count} rows. Call EndRow once for each row.");
        }
    }

    private void Claim(int first, int last, int count)
    {
        if (first < _nextIndex || last >= Width || !IsSparse)
        {
            Refuse(first);
        }

        _nextIndex = last + 1;
        if (_stored + count > _block.IndexBuffer.Length)
        {
            Reserve(checked(_stored + count));
        }
    }

    private void Reserve(int total)
    {
        var (indices, values) = (_block.IndexBuffer, _block.ValueBuffer);
        if (total > indices.Length)
        {
            var capacity = (int)Math.Clamp(2L * indices.Length, Math.Max(total, 16), Array.MaxLength);
            Array.Resize(ref indices, capacity);
            Array.Resize(ref values, capacity);
            (_block.IndexBuffer, _block.ValueBuffer) = (indices, values);
        }
    }

    [DoesNotReturn]
    private void Refuse(int index) => throw new InvalidOperationException(IsSparse
        ? $"Feature {index} cannot come next: a row's indices must ascend and stay below {Width}."
        : "These features are dense: write into Dense.");
}
