using Weft.Csv;

namespace Weft.Learners.Tests;

/// <summary>Untuned, on public data.</summary>
public sealed partial class TreeAccuracyTests
{
    [Test]
    public void BoostingRanksIncomes()
    {
        Earner[] train = [.. new CsvReader<Earner>(TestData.Find("adult/train.csv"))];
        var row = new Placeholder<Earner>();
        var pipeline = Pipeline.Create(row, Features.Concat(
            row.Age, row.EducationNum, row.HoursPerWeek, row.CapitalGain, row.CapitalLoss, row.Workclass.OneHot(),
                row.MaritalStatus.OneHot(),
            row.Occupation.OneHot(), row.Relationship.OneHot()).Classify(row.Income, new GradientBoostingTrainer()));
        Assert.That(
            pipeline.Fit(train).Evaluate(new CsvReader<Earner>(TestData.Find("adult/test.csv")), r => r.Income).Auc, Is.AtLeast(0.924));
        Assert.That(pipeline.CrossValidate(train, r => r.Income, folds: 3).Average(metrics => metrics.Accuracy), Is.AtLeast(0.865));
    }

    [TestCase(false, 0.80)]
    [TestCase(true, 0.82)]
    public void ForestsAndBoostingPriceHouses(bool isBoosted, double least)
    {
        var row = new Placeholder<District>();
        var features = Features.Concat(
            row.Longitude, row.Latitude, row.HousingMedianAge, row.TotalRooms, row.TotalBedrooms, row.Population, row.Households,
            row.MedianIncome, row.OceanProximity.OneHot());
        var model = Pipeline.Create(
            row, features.Regress(row.MedianHouseValue, isBoosted ? new GradientBoostingTrainer() : new RandomForestTrainer()))
            .Fit(new CsvReader<District>(TestData.Find("housing/train.csv")));
        Assert.That(model.Evaluate(new CsvReader<District>(TestData.Find("housing/test.csv")), r => r.MedianHouseValue).RSquared,
            Is.AtLeast(least));
    }

    [Struct]
    public sealed partial record Earner(
        int Age, int EducationNum, int HoursPerWeek, int CapitalGain, int CapitalLoss, string? Workclass, string MaritalStatus,
        string? Occupation, string Relationship, string Income);

    [Struct]
    public sealed partial record District(
        double Longitude, double Latitude, double HousingMedianAge, double TotalRooms, double? TotalBedrooms, double Population,
        double Households, double MedianIncome, string OceanProximity, double MedianHouseValue);
}
