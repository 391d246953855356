using System.IO.Hashing;
using System.Numerics;
using System.Runtime.InteropServices;
using Weft.Numerics;

namespace Weft;

/// <summary>Hashes columns of values. Small additions are gathered first, since each call into the hash has a fixed cost.</summary>
internal sealed class DataHasher
{
    // Rows may refer to themselves. Past this depth the data simply gets no hash.
    private const int MaxDepth = 16;

    private readonly XxHash128 _hash = new();
    private readonly byte[] _pending = new byte[4096];
    private int _pendingLength;
    private int _depth;
    private bool _isComplete = true;

    public void Add(int number) => Add(MemoryMarshal.AsBytes(new ReadOnlySpan<int>(in number)));

    public void Add(string text)
    {
        Add(text.Length);
        Add(MemoryMarshal.AsBytes(text.AsSpan()));
    }

    public void Add<T>(NumericVector<T> vector)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var sparse = vector as SparseVector<T>;
        Add(vector.Size);
        Add(vector.ActiveCount);
        Add(MemoryMarshal.AsBytes(sparse is null ? default : sparse.Indices));
        Add(MemoryMarshal.AsBytes(sparse is null ? (vector as DenseVector<T> ?? vector.ToDense()).Values : sparse.Values));
    }

    public void Add(ReadOnlySpan<byte> bytes)
    {
        if (bytes.TryCopyTo(_pending.AsSpan(_pendingLength)))
        {
            _pendingLength += bytes.Length;
            return;
        }

        Flush();
        _hash.Append(bytes);
    }

    public bool TryDescend()
    {
        _isComplete &= _depth < MaxDepth;
        _depth += _isComplete ? 1 : 0;
        return _isComplete;
    }

    public void Ascend() => _depth--;

    public void MarkIncomplete() => _isComplete = false;

    /// <summary>The hash, or null if some value could not be looked into.</summary>
    public UInt128? Finish()
    {
        Flush();
        return _isComplete ? _hash.GetCurrentHashAsUInt128() : null;
    }

    private void Flush()
    {
        _hash.Append(_pending.AsSpan(0, _pendingLength));
        _pendingLength = 0;
    }
}
