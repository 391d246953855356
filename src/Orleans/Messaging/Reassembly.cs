namespace Weft.Orleans;

/// <summary>The receiving end of a link: it delivers each message once and in order, however its chunks arrive.</summary>
internal sealed class Reassembly(Action<byte[]> deliver)
{
    private readonly Lock _lock = new();
    private readonly Dictionary<long, Chunk> _early = [];
    private readonly List<ReadOnlyMemory<byte>> _parts = [];

    /// <summary>The number of the first chunk that has not arrived.</summary>
    public long Next { get; private set; }

    public void Add(Chunk chunk)
    {
        lock (_lock)
        {
            if (chunk.Number >= Next)
            {
                _early[chunk.Number] = chunk;
            }

            for (; _early.Remove(Next, out var due); Next++)
            {
                _parts.Add(due.Bytes);
                if (due.EndsMessage)
                {
                    deliver(Join());
                }
            }
        }
    }

    private byte[] Join()
    {
        var (message, filled) = (GC.AllocateUninitializedArray<byte>(_parts.Sum(part => part.Length)), 0);
        foreach (var part in _parts)
        {
            part.CopyTo(message.AsMemory(filled));
            filled += part.Length;
        }

        _parts.Clear();
        return message;
    }
}
