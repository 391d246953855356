using Weft;
using Weft.Csv;
using Weft.Learners;
using Weft.Text;

var request = new Placeholder<Request>();
var words = request.Text.LowerCase().StripAccents().Tokens(new UniversalTokenizer()).RemoveStopWords(StopWords.English);
var topic = words.Ngrams(maxLength: 2).TfIdf().Classify(request.Topic, new LinearSvmTrainer());
var model = Pipeline.Create(request, topic).Fit(new CsvReader<Request>(Path.Combine(AppContext.BaseDirectory, "requests.csv")));

var linear = model.Part<LinearModel>();
foreach (var label in linear.Outputs)
{
    Console.WriteLine($"The strongest sign of {label} is {linear.WeightsOf(label).MaxBy(weight => weight.Weight).Name}");
}

// One file holds the tokenizer, the stop words, the vocabulary and the weights.
var path = Path.Combine(AppContext.BaseDirectory, "requests.weft");
model.Save(path);
var loaded = Model.Load<Request, Classification<string>>(path);
string[] texts =
    ["Has the courier lost my PARCEL?", "You charged my card too much", "The password is refused", "Can I return these boots?"];
foreach (var text in texts)
{
    Console.WriteLine($"{text} -> {loaded.Predict(new Request("", text)).Label}");
}

[Struct]
internal sealed partial record Request(string Topic, string Text);
