using System.Globalization;
using System.Runtime.InteropServices;
using Weft.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

if (args is [FirstFit.Command, .. var request])
{
    Console.WriteLine(FirstFit.Serve(request));
    return 0;
}

ISuite[] suites =
[
    new TargetSuite(),
    new LinearSuite(),
    new FeatureSuite(),
    new CancelSuite(),
    new TokenizerSuite(),
    new CsvSuite(),
    new AvroSuite(),
    new GeneratorSuite(),
    new MathSuite(),
];

// "targets:housing" selects the jobs of a suite that have that word in their name.
var chosen = args.Select(argument => argument.Split(':', 2)).ToLookup(parts => parts[0], parts => parts.ElementAtOrDefault(1));
if (chosen.Select(group => group.Key).Except(suites.Select(suite => suite.Name)).Any())
{
    Console.Error.WriteLine($"Name any of these suites, or none to run them all: {string.Join(", ", suites.Select(suite => suite.Name))}");
    return 2;
}

Console.WriteLine(
    $"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.RuntimeIdentifier}, {Environment.ProcessorCount} processors");
try
{
    foreach (var suite in suites.Where(suite => args.Length == 0 || chosen.Contains(suite.Name)))
    {
        Console.WriteLine($"\n## {suite.Name}\n");
        var words = chosen[suite.Name].DefaultIfEmpty();
        suite.Run(new Comparison(job => words.Any(word => job.Contains(word ?? "", StringComparison.OrdinalIgnoreCase))));
    }
}
catch (MissingDataException error)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}

return 0;
