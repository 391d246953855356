namespace Weft.Contract.Tests;

internal sealed class FeatureCases : ICases
{
    public IEnumerable<Case> Steps =>
    [
        Case.Of("Features: ScaleMinMax", row => Features.Concat(Dense(row).ScaleMinMax(clip: true), Sparse(row).ScaleMinMax())),
        Case.Of("Features: QuantileBuckets", row => Features.Concat(Dense(row).QuantileBuckets(), Sparse(row).QuantileBuckets(3))),
        Case.Of("Features: bucket numbers", row => Features.Concat(
            Dense(row).QuantileBuckets(oneHot: false), Sparse(row).QuantileBuckets(oneHot: false))),
        Case.Of("Features: MissingIndicators", row => Features.Concat(
            Dense(row).MissingIndicators(), Sparse(row).MissingIndicators(all: true))),
        Case.Of("Features: Hashed", row => Features.Concat(
            row.City.Hashed(), row.Shade.Hashed(8), row.Tags.Hashed(2), Dense(row).Hashed(2), Sparse(row).Hashed(3))),
        Case.Of("Features: ManyHot", row => Features.Concat(row.Tags.ManyHot(), row.Levels.ManyHot(minCount: 2))),
        Case.Of("Features: pooling", row => Features.Concat(row.City.OneHot(maxCategories: 2), row.Tags.ManyHot(900, 1))),
        Case.Of("Features: DateParts", row => Features.Concat(row.When.DateParts(), row.When.DateParts(DatePart.Week))),
        Case.Of("Features: SelectForClassification", row => Features.Concat(
            Sparse(row).SelectForClassification(row.Label, 3), Dense(row).SelectForClassification(row.Flag, 2, buckets: 4))),
        Case.Of("Features: SelectForRegression", row => Dense(row).SelectForRegression(row.Target, 2)),
    ];

    private static Producer<FeatureVector> Dense(Placeholder<Row> row) => Features.Concat(row.X, row.Sometimes, row.Levels);

    private static Producer<FeatureVector> Sparse(Placeholder<Row> row) => Features.Concat(row.X, row.City.OneHot(), row.Sometimes);
}
