using DiffEngine;

namespace Weft.Generators.Tests;

/// <summary>Compares generated files with those in the Snapshots folder. WEFT_ACCEPT=1 accepts what differs.</summary>
internal static class Snapshot
{
    static Snapshot()
    {
        DiffRunner.Disabled = true;
        VerifySourceGenerators.Initialize();
        VerifierSettings.AssignTargetAssembly(typeof(Snapshot).Assembly);
    }

    public static string ProjectFolder { get; } = AttributeReader.GetProjectDirectory(typeof(Snapshot).Assembly);

    public static async Task Verify(string name, GeneratorDriver driver)
    {
        var folder = Path.Combine(ProjectFolder, "Snapshots");
        var settings = new VerifySettings();
        settings.UseFileName(name);
        if (Environment.GetEnvironmentVariable("WEFT_ACCEPT") == "1")
        {
            settings.AutoVerify();
        }

        using var verifier = new InnerVerifier(
            Path.Combine(folder, name), settings, "Shapes", name, null, new PathInfo(folder, "Shapes", name));
        await verifier.Verify(driver);
    }
}
