using System.Runtime.Intrinsics.X86;

namespace Weft.Numerics.Tests.Products;

public class VectorWidthTests
{
    /// <summary>CI sets the limit beside the runtime's switch, so a switch that the runtime ignores fails here.</summary>
    [Test]
    public void The_kernel_is_as_wide_as_the_processor_and_its_switches_allow()
    {
        var limit = int.TryParse(Environment.GetEnvironmentVariable("WEFT_MAX_VECTOR_BITS"), out var bits) ? bits : 512;
        var widest = Avx512F.IsSupported ? 512 : Avx2.IsSupported ? 256 : 128;
        Assert.That(
            new[] { DenseProduct<float>.VectorBits, DenseProduct<double>.VectorBits }, Is.All.EqualTo(widest).And.All.AtMost(limit));
    }
}
