using System.Numerics;
using System.Runtime.Intrinsics.X86;
using MathNet.Numerics;
using Weft.Numerics;
using Peer = MathNet.Numerics.LinearAlgebra;

namespace Weft.Benchmarks;

/// <summary>The product beside OpenBLAS and managed MathNet, and the factorizations beside MathNet, on equal threads.</summary>
internal sealed class MathSuite : ISuite
{
    // OpenBLAS's threads spin for 2²⁸ clock ticks after a call, and would take processors from the next contender.
    private static readonly TimeSpan SpinTime = TimeSpan.FromMilliseconds(200);

    public string Name => "math";

    public void Run(Comparison comparison)
    {
        var hasOpenBlas = DescribeOpenBlas();
        Control.UseManaged();
        foreach (var threads in new[] { 1, Environment.ProcessorCount }.Distinct())
        {
            Control.MaxDegreeOfParallelism = threads;
            if (hasOpenBlas)
            {
                OpenBlas.SetThreads(threads);
            }

            foreach (var n in new[] { 256, 1000, 1024 })
            {
                Compare<float>(comparison, "float", n, threads, hasOpenBlas ? OpenBlas.Multiply : null);
                Compare<double>(comparison, "double", n, threads, hasOpenBlas ? OpenBlas.Multiply : null);
            }
        }
    }

    /// <summary>Says which OpenBLAS this is, and whether it is fit to compare with.</summary>
    private static bool DescribeOpenBlas()
    {
        if (!OpenBlas.IsInstalled)
        {
            Console.WriteLine("OpenBLAS is not installed, so it is left out. On Debian or Ubuntu: apt-get install libopenblas0-pthread\n");
            return false;
        }

        Console.WriteLine($"{OpenBlas.Configuration}; kernel {OpenBlas.Kernel}\n");
        if (Avx512F.IsSupported && !OpenBlas.UsesAvx512)
        {
            Console.WriteLine(
                "That kernel does not use this processor's AVX-512, so OpenBLAS is left out. Unset OPENBLAS_CORETYPE and "
                + "OPENBLAS_L2_SIZE or, if OpenBLAS is older than the processor, set OPENBLAS_CORETYPE=SkylakeX.\n");
            return false;
        }

        return true;
    }

    private static void Compare<T>(Comparison comparison, string type, int n, int threads, Action<int, T[], T[], T[]>? openBlas)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var random = new Random(n);
        var (a, b, c) = (RandomValues(), RandomValues(), new T[n * n]);
        var general = DenseMatrix.Create<T>(n, n, a);
        var (peerA, peerB, peerC) = (ToPeer(a), ToPeer(b), ToPeer(c));

        // A turn must last long enough that waking from the rest before it does not count.
        var repeats = n == 256 ? 32 : n == 1000 || !comparison.Includes("LU") ? 8 : 1;
        var setting = $"{type}, n = {n}, {threads} {(threads == 1 ? "thread" : "threads")}";

        List<Contender> products =
            [Repeated("Weft", () => MatrixProduct.Multiply<T>(new(a, n, n), new(b, n, n), c, threads: threads), () => Corner(c[^1]))];
        if (openBlas is not null)
        {
            var contender = Repeated("OpenBLAS", () => openBlas(n, a, b, c), () => Corner(c[^1]));
            products.Add(contender with { Rest = threads > 1 ? SpinTime : default });
        }

        if (n == 1000 || !comparison.Includes($"LU, {setting}"))
        {
            // 1,000 shows what ragged tiles cost, and that a power of two flatters neither side.
            comparison.Compare($"Product, {setting}", repeats, [.. products]);
            return;
        }

        products.Add(Repeated("MathNet", () => peerA.Multiply(peerB, peerC), () => Corner(peerC[n - 1, n - 1])));
        comparison.Compare($"Product, {setting}", repeats, [.. products]);

        var definite = general.Multiply(general, transposeOther: true) + DenseMatrix.Identity<T>(n);
        var peerDefinite = ToPeer(definite.Values.ToArray());
        comparison.Compare(
            $"Cholesky, {setting}",
            1,
            Contender.Of("Weft", () => definite.Cholesky(threads)!, result => Corner(result.Lower[n - 1, n - 1])),
            Contender.Of("MathNet", peerDefinite.Cholesky, result => Corner(result.Factor[n - 1, n - 1])));
        comparison.Compare(
            $"LU, {setting}",
            1,
            Contender.Of("Weft", () => general.Lu(threads)!, result => Corner(result.Upper[n - 1, n - 1])),
            Contender.Of("MathNet", peerA.LU, result => Corner(result.U[n - 1, n - 1])));

        T[] RandomValues() => [.. Enumerable.Range(0, n * n).Select(_ => T.CreateChecked((2 * random.NextDouble()) - 1))];

        Peer.Matrix<T> ToPeer(T[] values) => Peer.Matrix<T>.Build.Dense(n, n, (row, column) => values[(row * n) + column]);

        static string Corner(T value) => $"last {value:F2}";

        Contender Repeated(string name, Action run, Func<string> quality) => Contender.Of(
            name,
            () =>
            {
                for (var i = 0; i < repeats; i++)
                {
                    run();
                }

                return quality;
            },
            result => result());
    }
}
