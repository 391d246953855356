namespace Weft.Text;

/// <summary>One trait of the token at some offset, and the ids of those of its values that are features there.</summary>
internal sealed record WindowSlot(int Offset, WordTrait Trait, int[] Values)
{
    public static WindowSlot[] Load(StateReader state, StringIds[] values)
    {
        var offsets = state.ReadInt32s("offsets");
        var traits = state.ReadInt32s("traits", offsets.Length);
        var sizes = state.ReadInt32s("sizes", offsets.Length);
        var ids = state.ReadInt32s("ids", sizes.Sum(size => (long)(uint)size));
        var slots = new WindowSlot[offsets.Length];
        for (int i = 0, start = 0; i < slots.Length; start += sizes[i++])
        {
            if (offsets[i] is < -WindowEstimator.MaxWindow or > WindowEstimator.MaxWindow || (uint)traits[i] >= values.Length
                || (i > 0 && (offsets[i - 1], traits[i - 1]).CompareTo((offsets[i], traits[i])) >= 0))
            {
                throw state.Invalid("the offsets and traits are out of range or out of order");
            }

            var (own, known) = (ids[start..(start + sizes[i])], values[traits[i]].Count);
            slots[i] = own.All(id => (uint)id < known) && own.Distinct().Count() == own.Length
                ? new(offsets[i], (WordTrait)traits[i], own)
                : throw state.Invalid("a feature is repeated or has no value");
        }

        return slots;
    }

    public static void Save(StateWriter state, WindowSlot[] slots)
    {
        state.Write("offsets", Array.ConvertAll(slots, slot => slot.Offset));
        state.Write("traits", Array.ConvertAll(slots, slot => (int)slot.Trait));
        state.Write("sizes", Array.ConvertAll(slots, slot => slot.Values.Length));
        state.Write("ids", slots.SelectMany(slot => slot.Values).ToArray());
    }
}
