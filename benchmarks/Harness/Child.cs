using System.Diagnostics;

namespace Weft.Benchmarks;

/// <summary>Other processes, for what one process cannot show: its start, and its peak memory.</summary>
internal static class Child
{
    /// <summary>The last line that a program prints.</summary>
    public static string Run(string program, params string[] arguments)
    {
        using var child = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        var output = child.StandardOutput.ReadToEnd();
        child.WaitForExit();
        return child.ExitCode == 0 ? output.TrimEnd().Split('\n')[^1] : throw new InvalidOperationException($"{program} failed: {output}");
    }

    public static string RunSelf(params string[] arguments) => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? Run(Environment.ProcessPath!, [Environment.GetCommandLineArgs()[0], .. arguments])
        : Run(Environment.ProcessPath!, arguments);
}
