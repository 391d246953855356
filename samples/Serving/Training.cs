using Weft;
using Weft.Csv;
using Weft.Learners;

namespace Serving;

/// <summary>The command <c>train</c>, which makes a model to serve. A real service would leave this to another program.</summary>
internal static class Training
{
    public const string DefaultPath = "penguins.weft";

    public static int Run(string[] arguments)
    {
        IClassificationTrainer? trainer = arguments switch
        {
            [] or ["linear"] or ["linear", _] => new LogisticRegressionTrainer(),
            ["forest"] or ["forest", _] => new RandomForestTrainer(),
            _ => null,
        };
        if (trainer is null)
        {
            Console.Error.WriteLine("Usage: Serving train [linear|forest [FILE]]");
            return 2;
        }

        var penguin = new Placeholder<KnownPenguin>();
        var sizes = Features.Concat(penguin.BillLengthMm, penguin.BillDepthMm, penguin.FlipperLengthMm, penguin.BodyMassG);
        var features = Features.Concat(sizes.FillMissing().Standardize(), penguin.Island.OneHot());
        var model = Pipeline.Create(penguin, features.Classify(penguin.Species, trainer))
            .Fit(new CsvReader<KnownPenguin>(Path.Combine(AppContext.BaseDirectory, "penguins.csv")));

        // Save renames the finished file into place, so a running server never meets half of it.
        var path = Path.GetFullPath(arguments.ElementAtOrDefault(1) ?? DefaultPath);
        model.Save(path);
        Console.WriteLine($"Saved {path}");
        return 0;
    }
}

[Struct]
internal sealed partial record KnownPenguin(
    string Species, string Island, double? BillLengthMm, double? BillDepthMm, int? FlipperLengthMm, int? BodyMassG);
