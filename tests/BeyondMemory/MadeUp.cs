using System.Globalization;
using Weft;

namespace BeyondMemory;

[Struct]
internal sealed partial record Visit(
    double Age, double? Income, float Minutes, int Pages, string City, string Device, bool Bought, double Spent);

[Struct]
internal sealed partial record Review(string Text, string Mood);

/// <summary>Endless seeded rows with something to learn.</summary>
internal static class MadeUp
{
    private static readonly string[] Cities = [.. Enumerable.Range(0, 40).Select(city => $"city {city}")];
    private static readonly string[] Devices = ["phone", "tablet", "desktop"];
    private static readonly string[] Moods = ["glad", "calm", "cross"];

    public static IEnumerable<Visit> Visits()
    {
        for (var random = new SeededRandom(1); ;)
        {
            var (age, income, minutes) = (18 + (60 * random.NextDouble()), 9e4 * random.NextDouble(), (float)(30 * random.NextDouble()));
            var (city, device) = (random.Next(Cities.Length), random.Next(Devices.Length));
            var spent = (income / 3e4) + (minutes / 10) - (age / 40) + (city % 3) - device + random.NextDouble();
            yield return new(
                age, random.Next(20) == 0 ? null : income, minutes, random.Next(50), Cities[city], Devices[device], spent > 2.3, spent);
        }
    }

    /// <summary>Words follow Zipf's law, so their pairs are far too many to count at once.</summary>
    public static IEnumerable<Review> Reviews()
    {
        string[] words =
            [.. Enumerable.Range(0, 3000).Select(word => string.Create(CultureInfo.InvariantCulture, $"Somewhatlongword{word}"))];
        for (var random = new SeededRandom(2); ;)
        {
            var mood = random.Next(Moods.Length);
            var text = Enumerable.Range(0, 12).Select(place => words[place % 5 == 0
                ? 100 + (10 * mood) + random.Next(11)
                : (int)Math.Pow(words.Length, random.NextDouble())]);
            yield return new(string.Join(' ', text), Moods[mood]);
        }
    }
}
