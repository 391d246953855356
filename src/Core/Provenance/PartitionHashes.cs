using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Weft;

/// <summary>The hash of each partition, in order.</summary>
internal sealed class PartitionHashes : IPartialResult<PartitionHashes>, IPortableResult
{
    private readonly List<UInt128> _hashes = [];
    private bool _isComplete = true;

    private ReadOnlySpan<byte> Bytes => MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_hashes));

    public void Add(UInt128? hash)
    {
        _hashes.Add(hash ?? 0);
        _isComplete &= hash is not null;
    }

    /// <summary>Null if some partition has none.</summary>
    public UInt128? Total() => _isComplete ? XxHash128.HashToUInt128(Bytes) : null;

    public bool AreAll(UInt128 hash) => _hashes.TrueForAll(each => each == hash);

    public void Merge(PartitionHashes later)
    {
        _hashes.AddRange(later._hashes);
        _isComplete &= later._isComplete;
    }

    public void Save(StateWriter state)
    {
        state.Write("hashes", Bytes);
        state.Write("complete", _isComplete);
    }

    public void Load(StateReader state)
    {
        _hashes.AddRange(MemoryMarshal.Cast<byte, UInt128>(state.ReadBytes("hashes")));
        _isComplete = state.ReadBoolean("complete");
    }
}
