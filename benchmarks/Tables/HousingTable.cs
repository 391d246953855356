using Microsoft.ML;
using Weft.Csv;
using Weft.Learners;

namespace Weft.Benchmarks;

/// <summary>A price, from eight numbers and one category.</summary>
internal sealed class HousingTable(int? rows = null) : Table<House>(Read("train"), Read("test"), rows)
{
    public Contender Weft(IRegressionTrainer trainer, bool isScaled) => Contender.Of(
        "Weft",
        () => Pipeline.Create(Row, WeftFeatures(isScaled).Regress(Row.Label, trainer)).Fit(Train, Options),
        model => RSquared(model.PredictAll(Test)));

    protected override Producer<FeatureVector> WeftFeatures(bool isScaled) => Features.Concat(
        Scaled(
            Features.Concat(
                Row.Longitude, Row.Latitude, Row.HousingMedianAge, Row.TotalRooms, Row.TotalBedrooms, Row.Population, Row.Households,
                Row.MedianIncome),
            isScaled),
        Row.OceanProximity.OneHot());

    protected override IEstimator<ITransformer> MlNetFeatures(bool isScaled) => MlNetFeatures(
        ["Longitude", "Latitude", "HousingMedianAge", "TotalRooms", "TotalBedrooms", "Population", "Households", "MedianIncome"],
        ["OceanProximity"],
        isScaled);

    protected override string Judge(ITransformer model) => RSquared(Column<float>(model, Test, "Score").Select(score => (double)score));

    private static House[] Read(string split) => [.. new CsvReader<House>(DataFiles.Find($"housing/{split}.csv"))];

    private string RSquared(IEnumerable<double> answers)
    {
        var mean = Test.Average(row => (double)row.Label);
        var errors = answers.Zip(Test, (answer, row) => Math.Pow(answer - row.Label, 2)).Sum();
        return $"R² {1 - (errors / Test.Sum(row => Math.Pow(row.Label - mean, 2))):F4}";
    }
}
