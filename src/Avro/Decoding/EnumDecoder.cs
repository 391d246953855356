using System.Runtime.CompilerServices;

namespace Weft.Avro;

/// <summary>Reads the symbols of an Avro enum as the members of a C# one.</summary>
/// <param name="members">For each symbol its member, or null if it has none.</param>
/// <param name="unknown">The error for the symbol at a position.</param>
internal sealed class EnumDecoder<T>(T?[] members, Func<int, DatumException> unknown)
    where T : struct
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Read(DatumInput input)
    {
        var all = members;
        var index = input.ReadIndex(all.Length);
        return all[index] ?? throw unknown(index);
    }
}
