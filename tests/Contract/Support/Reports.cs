namespace Weft.Contract.Tests;

/// <summary>Hears of progress on the reporting thread, as <see cref="Progress{T}"/> would not.</summary>
internal sealed class Reports(Action<FitProgress> hear) : IProgress<FitProgress>
{
    public void Report(FitProgress value) => hear(value);
}
