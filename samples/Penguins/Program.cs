using Weft;
using Weft.Csv;
using Weft.Learners;
using Weft.Reports;

var penguins = new CsvReader<Penguin>(Path.Combine(AppContext.BaseDirectory, "penguins.csv"));
var train = penguins.Where((_, row) => row % 4 != 0);
var test = penguins.Where((_, row) => row % 4 == 0);

// The compiler checks this wiring: a misspelt field, or text where a number belongs, does not build.
var penguin = new Placeholder<Penguin>();
var sizes = Features.Concat(penguin.BillLengthMm, penguin.BillDepthMm, penguin.FlipperLengthMm, penguin.BodyMassG);
var features = Features.Concat(sizes.FillMissing().Standardize(), penguin.Island.OneHot());
var species = features.Classify(penguin.Species, new LogisticRegressionTrainer());

var model = Pipeline.Create(penguin, species).Fit(train);
Console.WriteLine(model.Evaluate(test, p => p.Species));

var report = Path.Combine(AppContext.BaseDirectory, "penguins.html");
model.WriteReport(report, test, p => p.Species);
Console.WriteLine($"\nOpen the report in a browser: {report}");

var path = Path.Combine(AppContext.BaseDirectory, "penguins.weft");
model.Save(path);

// One file holds the features and the learner. Any number of threads can share the loaded model.
var loaded = Model.Load<Penguin, Classification<string>>(path);
var stranger = new Penguin(Species: null, Island: "Dream", BillLengthMm: 50.1, BillDepthMm: 18.9, FlipperLengthMm: 197, BodyMassG: null);
Console.WriteLine($"\nA penguin that nobody weighed: {loaded.Predict(stranger)}");

[Struct]
internal sealed partial record Penguin(
    string? Species, string Island, double? BillLengthMm, double? BillDepthMm, int? FlipperLengthMm, int? BodyMassG);
