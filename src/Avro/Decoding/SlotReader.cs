using System.Runtime.CompilerServices;

namespace Weft.Avro;

/// <summary>One value in a record's data. Without a decoder it is skipped.</summary>
internal sealed class Slot(string name, AvroType type, int index, Decoder? decoder)
{
    public string Name => name;

    public AvroType Type => type;

    /// <summary>The index of the struct's field, or -1.</summary>
    public int Field => index;

    /// <summary>The decoder of the value, past the branch of a union with null.</summary>
    public Decoder? Decoder { get; } = decoder?.Optional?.Value ?? decoder;

    public int NullIndex { get; } = decoder?.Optional?.NullIndex ?? -1;

    public bool IsPrimitive { get; } = (decoder?.Optional?.Value ?? decoder)?.IsPrimitive ?? false;

    public RepeatedTexts Texts { get; } = new();
}

/// <summary>Hands a record's values to generated code, into which it is inlined. It is not generic, since that would prevent it.</summary>
internal struct SlotReader(Slot[] slots, DatumInput input) : IFieldReader
{
    private int _slot = -1;

    public readonly string? Current => (uint)_slot < (uint)slots.Length ? slots[_slot].Name : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextField()
    {
        var (all, next) = (slots, ++_slot);
        return (uint)next >= (uint)all.Length ? -1 : all[next].Field is >= 0 and var index ? index : SkipToNextField();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly T Read<T>()
    {
        var slot = slots[_slot];
        if (default(T) is null && slot.NullIndex >= 0 && input.ReadIndex(2) == slot.NullIndex)
        {
            return default!;
        }

        // The decoder was made from this field's own type, so the cast needs no check.
        return !slot.IsPrimitive ? Unsafe.As<Decoder<T>>(slot.Decoder!).Read(input)
            : typeof(T).IsValueType ? input.ReadPrimitive<T>()
            : (T)(object)input.ReadString(slot.Texts);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int SkipToNextField()
    {
        for (; _slot < slots.Length; _slot++)
        {
            if (slots[_slot].Field >= 0)
            {
                return slots[_slot].Field;
            }

            input.Skip(slots[_slot].Type);
        }

        return -1;
    }
}
