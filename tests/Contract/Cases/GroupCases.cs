namespace Weft.Contract.Tests;

internal sealed class GroupCases : ICases
{
    private static readonly LogisticRegressionTrainer Logistic = new();

    public IEnumerable<Case> Steps =>
    [
        Case.Of("KMeans distances", row => Features.Concat(row.X, row.City.OneHot()).ClusterDistances(new KMeansTrainer(), row.Weight)),
        Case.Of("ClassifierChain with a label that is never true", row =>
            Features.Concat(row.X, row.Y).ClassifyMany(row.Tags, new ClassifierChainTrainer(Logistic), knownLabels: ["never"])),
    ];

    public IEnumerable<ITrainer> Trainers =>
    [
        new KMeansTrainer { Distance = KMeansDistance.Cosine, Starts = 2 },
        new KMeansTrainer { Distance = KMeansDistance.L1, Initialization = KMeansInitialization.Random, Clusters = 19, Starts = 1 },
        new BinaryRelevanceTrainer(Logistic),
        new ClassifierChainTrainer(Logistic),
        new ClassifierChainTrainer(Logistic) { Order = ["up", "east", "north"] },
        new ChainEnsembleTrainer(Logistic) { Chains = 3 },
    ];
}
