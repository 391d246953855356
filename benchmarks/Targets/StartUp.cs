using System.Reflection;
using Weft.Learners;

namespace Weft.Benchmarks;

/// <summary>A process that loads Adult's logistic model, predicts one row and ends. ML.NET does not run under Native AOT.</summary>
internal static class StartUp
{
    private const string Job = "Start to first prediction, Native AOT";

    public static void Compare(Comparison comparison)
    {
        if (!comparison.Includes(Job))
        {
            return;
        }

        var folder = Directory.CreateTempSubdirectory();
        try
        {
            var (adult, own, other) =
                (new AdultTable(), Path.Combine(folder.FullName, "model.weft"), Path.Combine(folder.FullName, "model.zip"));
            adult.Fit(new LogisticRegressionTrainer(), isScaled: true).Save(own);
            adult.Ml.Model.Save(
                adult.FitMlNet(Peers.Logistic(adult.Ml), isScaled: true), adult.Ml.Data.LoadFromEnumerable(adult.Train).Schema, other);
            var (weft, peer) = (Publish("WithWeft", folder), Publish("WithMlNet", folder));
            comparison.Compare(
                Job, 1, Contender.Of("Weft", () => Child.Run(weft, own), line => line),
                Contender.Of("ML.NET", () => Child.Run(peer, other), line => line));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Publish(string name, DirectoryInfo folder)
    {
        var sources = typeof(StartUp).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(each => each.Key == "Startup")
            .Value!;
        var output = Path.Combine(folder.FullName, name);
        Child.Run("dotnet", "publish", Path.Combine(sources, name), "-c", "Release", "-o", output, "--disable-build-servers");
        return Path.Combine(output, name);
    }
}
