namespace Weft.Benchmarks;

/// <summary>One library's way of doing a job.</summary>
/// <param name="Name">The library, or its variant.</param>
/// <param name="Run">Does the job once, and returns what it made.</param>
/// <param name="Quality">Judges that, outside the timing: an accuracy, or a checksum to show that the work was the same.</param>
internal sealed record Contender(string Name, Func<object> Run, Func<object, string> Quality)
{
    /// <summary>How long to wait after a timed run, for threads that it leaves spinning.</summary>
    public TimeSpan Rest { get; init; }

    public static Contender Of<T>(string name, Func<T> run, Func<T, string>? quality = null)
        where T : notnull => new(name, () => run(), result => quality?.Invoke((T)result) ?? "");
}
