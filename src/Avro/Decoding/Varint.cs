using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Weft.Avro;

/// <summary>Decodes an integer from eight bytes at once, since a branch for each would be mispredicted whenever sizes vary.</summary>
internal static class Varint
{
    private static readonly bool ExtractsQuickly = Bmi2.X64.IsSupported && !IsAmdBeforeZen3();

    /// <summary>The top bit of each byte that could end an integer. It is 0 if the first integer is longer than the word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Ends(ulong word) => ~word & 0x8080808080808080;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint Length(ulong ends) => (nint)(ulong.TrailingZeroCount(ends) >> 3) + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Value(ulong word, ulong ends)
    {
        var bits = word & (ends ^ (ends - 1));
        bits = Bmi2.X64.IsSupported && ExtractsQuickly ? Bmi2.X64.ParallelBitExtract(bits, 0x7F7F7F7F7F7F7F7F) : JoinSevens(bits);
        return (long)(bits >> 1) ^ -(long)(bits & 1);
    }

    /// <summary>The low seven bits of each byte, side by side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong JoinSevens(ulong bits)
    {
        bits = ((bits & 0x7F007F007F007F00) >> 1) | (bits & 0x007F007F007F007F);
        bits = ((bits & 0x3FFF00003FFF0000) >> 2) | (bits & 0x00003FFF00003FFF);
        return ((bits & 0x0FFFFFFF00000000) >> 4) | (bits & 0x000000000FFFFFFF);
    }

    /// <summary>Those processors, of the families 0x0F to 0x18, extract bits in microcode, which is slower than shifting.</summary>
    private static bool IsAmdBeforeZen3() =>
        X86Base.CpuId(1, 0).Eax is var version && ((version >> 8) & 0xF) == 0xF && 0xF + ((version >> 20) & 0xFF) < 0x19;
}
