using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Weft.Orleans;

/// <summary>What a silo runs on. Silos of equal <paramref name="Arithmetic"/> round alike, and so can share a fit.</summary>
[GenerateSerializer, Immutable]
internal sealed record Platform(string WeftVersion, string Arithmetic)
{
    public static Platform Current { get; } = new(VersionOfWeft(), DescribeArithmetic());

    private static string VersionOfWeft()
    {
        var any = new Placeholder<int>();
        return Model.Create(any, any).Provenance.WeftVersion;
    }

    // The system counts too, since its C library computes Math.Exp and Math.Log.
    private static string DescribeArithmetic()
    {
        var widest = Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256
            : Vector128.IsHardwareAccelerated ? 128 : 0;
        return $"{RuntimeInformation.RuntimeIdentifier} ({RuntimeInformation.ProcessArchitecture}), .NET {Environment.Version}, "
            + $"vectors of {Vector<byte>.Count * 8} and up to {widest} bits, {(Fma.IsSupported || AdvSimd.IsSupported ? "" : "no ")}FMA";
    }
}
