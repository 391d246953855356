using System.Globalization;
using System.Runtime.InteropServices;
using Weft.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

ISuite[] suites =
[
    new TableSuite(),
    new LinearSuite(),
    new FeatureSuite(),
    new TreeSuite(),
    new ClusterSuite(),
    new TextSuite(),
    new TaggingSuite(),
    new CancelSuite(),
    new TokenizerSuite(),
    new CsvSuite(),
    new AvroSuite(),
    new GeneratorSuite(),
    new MathSuite(),
];

// "trees:housing" selects the jobs of a suite that have that word in their name.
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
        suite.Run(new Comparison(chosen[suite.Name].FirstOrDefault() ?? ""));
    }
}
catch (MissingDataException error)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}

return 0;
