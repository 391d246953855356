using Weft;
using Weft.Csv;
using Weft.Learners;
using Weft.Numerics;

var path = Path.Combine(AppContext.BaseDirectory, "penguins.csv");
var penguins = new CsvReader<Penguin>(path, new CsvOptions { MissingValues = ["NA"] }).Where(p => p.BodyMassG is not null);
var (train, test) = penguins.TrainTestSplit(testFraction: 0.25, seed: 1, stratifyBy: p => p.Species);

var penguin = new Placeholder<Penguin>();
var lengths = Features.Concat(penguin.BillLengthMm, penguin.BillDepthMm, penguin.FlipperLengthMm);
var scaled = Features.Concat(lengths, penguin.BodyMassG).Standardize();

Heading("A linear model: what makes a penguin heavy");
var body = Features.Concat(lengths, penguin.Sex.OneHot());
var mass = Pipeline.Create(penguin, body.Regress(penguin.BodyMassG, new RidgeTrainer())).Fit(train);
Console.WriteLine(mass.Evaluate(test, p => p.BodyMassG));
foreach (var (name, weight) in mass.Part<LinearModel>().Weights())
{
    Console.WriteLine($"{weight,8:F1} g for {name}");
}

Heading("A tree that people can read, and its reasons for one penguin");
var cart = Pipeline.Create(penguin, lengths.Classify(penguin.Species, new DecisionTreeTrainer { MaxDepth = 2 })).Fit(train);
var tree = cart.Part<TreeModel>();
Console.WriteLine(tree.ToText());
Console.WriteLine(tree.Explain(cart.InputOf<FeatureVector>(tree).Predict(test[0])));

Heading("The best of four classifiers, by cross-validation");
IClassificationTrainer[] trainers =
    [new LinearSvmTrainer(), new SgdClassificationTrainer(), new RandomForestTrainer(), new GradientBoostingTrainer()];
var choice = trainers.Select(trainer => Pipeline.Create(penguin, scaled.Classify(penguin.Species, trainer)))
    .ChooseBest(train, p => p.Species, ClassificationMetric.LogLoss);
Console.WriteLine(choice);
Console.WriteLine(choice.Model.PermutationImportance(test, p => p.Species));

Heading("K-means, which is not told the species");
var groups = Pipeline.Create(penguin, scaled.Cluster(new KMeansTrainer { Clusters = 3 })).Fit(train);
Console.WriteLine(groups.Evaluate(test, p => p.Species));

Heading("Classifier chains: species and sex at once");
var chains = new ChainEnsembleTrainer(new LogisticRegressionTrainer());
var tags = Pipeline.Create(penguin, scaled.ClassifyMany(penguin.Tags, chains)).Fit(train);
Console.WriteLine(tags.Evaluate(test, p => p.Tags));

Heading("A trainer on a matrix, without a pipeline");
var points = DenseMatrix.Create<float>([[0, 0], [0, 1], [3, 2], [4, 3]]);
var sides = new LinearSvmTrainer().TrainClassifier(points, ["near", "near", "far", "far"]);
Console.WriteLine($"(3, 3) is {sides.Predict(DenseVector.Create<float>([3, 3]))}");

static void Heading(string text) => Console.WriteLine($"\n== {text}\n");

[Struct]
internal sealed partial record Penguin(
    string Species, string? Sex, double? BillLengthMm, double? BillDepthMm, int? FlipperLengthMm, int? BodyMassG)
{
    public string[] Tags => Sex is null ? [Species] : [Species, Sex];
}
