namespace Weft;

internal static class ThreadCount
{
    public static int Checked(int threads) =>
        threads >= 1 ? threads : throw new ArgumentOutOfRangeException(nameof(threads), threads, "Threads must be at least 1.");
}
