using Weft;

namespace Examples;

[Struct]
public sealed partial record Person(int Age, double HoursPerWeek, string Occupation, int Household, double Weight, string Income);

[Struct]
public sealed partial record House(double Longitude, double Latitude, double MedianIncome, double MedianHouseValue);

[Struct]
public sealed partial record Article(double Length, string[] Topics);

[Struct]
public sealed partial record Sentence(string[] Words, string[] Tags)
{
    public string[] PartsOfSpeech => [.. Words.Select(word => char.IsUpper(word[0]) ? "NOUN" : "OTHER")];
}
