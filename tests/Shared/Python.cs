using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;

namespace Weft.Testing;

/// <summary>Python, whose libraries are independent checks on the files that Weft writes.</summary>
internal static class Python
{
    // Debian's packages install for the system's interpreter, which another on the path may hide.
    private static readonly string[] Interpreters = ["/usr/bin/python3", "python3"];
    private static readonly ConcurrentDictionary<string, string?> Found = new();

    /// <summary>Runs a script and returns what it prints. Skips the test when no Python can import the modules.</summary>
    /// <param name="modules">What the script needs, as after <c>import</c>.</param>
    /// <param name="script">The source text.</param>
    /// <param name="arguments">What it finds in <c>sys.argv[1:]</c>.</param>
    public static string Run(string modules, string script, params string[] arguments)
    {
        var python = Found.GetOrAdd(modules, _ => Interpreters.FirstOrDefault(interpreter => CanImport(interpreter, modules)));
        if (python is null)
        {
            Assert.Ignore($"Install Python 3 with {modules}.");
        }

        var (status, output, errors) = Execute(python!, ["-c", script, .. arguments]);
        Assert.That(status, Is.Zero, errors);
        return output;
    }

    private static bool CanImport(string interpreter, string modules)
    {
        try
        {
            return Execute(interpreter, ["-c", $"import {modules}"]).Status == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }

    private static (int Status, string Output, string Errors) Execute(string interpreter, string[] arguments)
    {
        var start = new ProcessStartInfo(interpreter, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output, errors.Result);
    }
}
