using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Weft.Learners;

internal static class Prefetch
{
    /// <summary>Asks for an element that will soon be read. It is only a hint, so the index may be out of range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Element<T>(ReadOnlySpan<T> items, int index)
        where T : unmanaged
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0((T*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(items)) + index);
        }
    }
}
