using System.Runtime.InteropServices;

namespace Weft.Benchmarks;

/// <summary>The few functions of OpenBLAS that the product is compared with.</summary>
internal static class OpenBlas
{
    private const string Library = "libopenblas.so.0";
    private const int RowMajor = 101;
    private const int NotTransposed = 111;

    public static bool IsInstalled => NativeLibrary.TryLoad(Library, out _);

    public static string Kernel => Marshal.PtrToStringAnsi(openblas_get_corename())!;

    public static string Configuration => Marshal.PtrToStringAnsi(openblas_get_config())!;

    public static bool UsesAvx512 => Kernel.ToUpperInvariant() is "SKYLAKEX" or "COOPERLAKE" or "SAPPHIRERAPIDS";

    public static void SetThreads(int threads) => openblas_set_num_threads(threads);

    public static void Multiply(int n, float[] a, float[] b, float[] c) =>
        cblas_sgemm(RowMajor, NotTransposed, NotTransposed, n, n, n, 1, a, n, b, n, 0, c, n);

    public static void Multiply(int n, double[] a, double[] b, double[] c) =>
        cblas_dgemm(RowMajor, NotTransposed, NotTransposed, n, n, n, 1, a, n, b, n, 0, c, n);

    [DllImport(Library)]
    private static extern nint openblas_get_corename();

    [DllImport(Library)]
    private static extern nint openblas_get_config();

    [DllImport(Library)]
    private static extern void openblas_set_num_threads(int threads);

    [DllImport(Library)]
    private static extern void cblas_sgemm(
        int order, int opA, int opB, int m, int n, int k, float alpha, float[] a, int lda, float[] b, int ldb, float beta, float[] c,
            int ldc);

    [DllImport(Library)]
    private static extern void cblas_dgemm(
        int order, int opA, int opB, int m, int n, int k,
        double alpha, double[] a, int lda, double[] b, int ldb, double beta, double[] c, int ldc);
}
