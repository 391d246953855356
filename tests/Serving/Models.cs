using System.Text.Json;
using Weft.Csv;
using Weft.Learners;

namespace Weft.Serving.Tests;

[Struct]
internal sealed partial record Bird(
    string Species, string Island, double? BillLengthMm, double? BillDepthMm, int? FlipperLengthMm, int? BodyMassG)
{
    public string ToJson() =>
        JsonSerializer.Serialize(new { Island, BillLengthMm, BillDepthMm, FlipperLengthMm, BodyMassG }, JsonSerializerOptions.Web);
}

/// <summary>A model file, and the same model in this process, which says what the server should answer.</summary>
internal sealed record SavedModel(string Path, Model<Bird, Classification<string>> Model)
{
    public DateTimeOffset TrainedAt => Model.Provenance.CreatedAt;

    public void Check(Bird bird, JsonElement answer)
    {
        var expected = Model.Predict(bird);
        var probabilities = answer.GetProperty("probabilities").EnumerateObject().ToArray();
        Assert.That(answer.GetProperty("trainedAt").GetDateTimeOffset(), Is.EqualTo(TrainedAt));
        Assert.That(answer.GetProperty("species").GetString(), Is.EqualTo(expected.Label));
        Assert.That(probabilities.Select(each => each.Name), Is.EqualTo(expected.Labels));
        Assert.That(probabilities.Select(each => each.Value.GetDouble()), Is.EqualTo(expected.Probabilities).Within(1e-6));
    }
}

/// <summary>The models that the sample's own command trains, and a folder for the tests' files.</summary>
[SetUpFixture]
internal sealed class Models
{
    private static readonly DirectoryInfo Folder = Directory.CreateTempSubdirectory("weft-serving");

    public static Bird[] Birds { get; } = [.. new CsvReader<Bird>(Path.Combine(AppContext.BaseDirectory, "penguins.csv"))];

    public static SavedModel Linear { get; private set; } = null!;

    public static SavedModel Forest { get; private set; } = null!;

    public static string NewPath() => Path.Combine(Folder.FullName, $"{Guid.NewGuid():N}.weft");

    public static string CopyOf(SavedModel model) => new FileInfo(model.Path).CopyTo(NewPath()).FullName;

    public static SavedModel Fit(Func<Placeholder<Bird>, Producer<FeatureVector>> features)
    {
        var (bird, path) = (new Placeholder<Bird>(), NewPath());
        var model = Pipeline.Create(bird, features(bird).Classify(bird.Species, new LogisticRegressionTrainer()))
            .Fit(Birds.Where(row => row.BodyMassG is not null));
        model.Save(path);
        return new(path, Model.Load<Bird, Classification<string>>(path));
    }

    [OneTimeSetUp]
    public async Task Train() => (Linear, Forest) = (await TrainAsync("linear"), await TrainAsync("forest"));

    [OneTimeTearDown]
    public void Delete() => Folder.Delete(recursive: true);

    private static async Task<SavedModel> TrainAsync(string kind)
    {
        var path = NewPath();
        var (exitCode, log) = await Server.RunAsync("train", kind, path);
        Assert.That(exitCode, Is.Zero, log);
        return new(path, Model.Load<Bird, Classification<string>>(path));
    }
}
