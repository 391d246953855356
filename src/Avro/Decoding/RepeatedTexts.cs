using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Weft.Avro;

/// <summary>The short texts that one field has had lately. A category then costs one string, and not one for each record.</summary>
internal sealed class RepeatedTexts
{
    private const int KeyBytes = 16;
    private const int SlotBits = 9;
    private const int FullCredit = 2 << SlotBits;

    private Entry[]? _entries;

    // A find earns one and a miss costs one, so a field of unique texts soon stops looking.
    private int _credit = FullCredit;

    /// <inheritdoc cref="TextDecoder.Decode"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public string Decode(ReadOnlySpan<byte> bytes, int length, ref TextDecoder decoder) =>
        _credit <= 0 || length >= KeyBytes || bytes.Length < KeyBytes ? decoder.Decode(bytes, length) : Find(bytes, length, ref decoder);

    private string Find(ReadOnlySpan<byte> bytes, int length, ref TextDecoder decoder)
    {
        // The text's bytes, then ones, and its length last. A vector needs no branch on the length.
        var key = Vector128.Create(bytes) | Vector128.GreaterThan(Vector128<sbyte>.Indices, Vector128.Create((sbyte)(length - 1))).AsByte();
        key = key.WithElement(KeyBytes - 1, (byte)(length + 1));
        var hash = ((key.AsUInt64()[0] * 0x9E3779B97F4A7C15) ^ key.AsUInt64()[1]) * 0xBF58476D1CE4E5B9;
        ref var entry = ref (_entries ??= new Entry[1 << SlotBits])[hash >> (64 - SlotBits)];
        if (entry.Key == key)
        {
            _credit = Math.Min(_credit + 1, FullCredit);
            return entry.Text;
        }

        _credit--;
        return (entry = new(key, decoder.Decode(bytes, length))).Text;
    }

    private readonly record struct Entry(Vector128<byte> Key, string Text);
}
