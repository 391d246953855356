using System.Numerics;

namespace Weft.Learners.Tests;

public sealed class ExactSumsTests
{
    [Test]
    public void AnyOrderAndGroupingGiveTheSumOfBigIntegers()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 200; trial++)
        {
            var scale = random.Next(-1000, 800);
            BigInteger[] terms =
                [.. Enumerable.Range(0, 30).Select(_ => (BigInteger)random.NextInt64(-1L << 53, 1L << 53) << random.Next(100))];
            terms = [.. terms, .. terms[..(trial % 31)].Select(term => -term)];
            var sums = Enumerable.Range(0, 3).Select(_ =>
            {
                random.Shuffle(terms);
                ExactSums[] parts = [new(2), new(2)];
                Array.ForEach(terms, term => parts[random.Next(2)].Add(1, Math.ScaleB((double)term, scale)));
                parts[0].Merge(parts[1]);
                return parts[0].ToArray()[1];
            }).Distinct().ToArray();
            Assert.That(sums, Has.Length.EqualTo(1));
            Assert.That(sums[0], Is.EqualTo(Math.ScaleB((double)terms.Aggregate(BigInteger.Add), scale)).Within(2).Ulps);
        }
    }
}
