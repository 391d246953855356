using System.Numerics.Tensors;

namespace Weft.Reports;

/// <summary>Rows on a plane: by their two features, or by the two directions in which more features vary most.</summary>
internal sealed record Projection(string Across, string Up, Point[] Points)
{
    private const int Iterations = 40;

    public static Projection Of(IReadOnlyList<FeatureVector> rows)
    {
        var names = rows[0].Names;
        if (names.Count == 2)
        {
            return new(names[0], names[1], [.. rows.Select(row => new Point(row.Values[0], row.Values[1]))]);
        }

        var first = Component(rows, seed: 0, new double[names.Count]);
        var second = Component(rows, seed: 1, first);
        return new(
            "First principal component",
            "Second principal component",
            [.. Scores(rows, first).Zip(Scores(rows, second), (x, y) => new Point(x, y))]);
    }

    // Power iteration never forms the covariance matrix, so sparse features of any width stay cheap.
    private static double[] Component(IReadOnlyList<FeatureVector> rows, int seed, double[] earlier)
    {
        var random = new SeededRandom(seed);
        var direction = Array.ConvertAll(earlier, _ => random.NextDouble() - 0.5);
        for (var iteration = 0; iteration < Iterations; iteration++)
        {
            var scores = Scores(rows, direction);
            Array.Clear(direction);
            foreach (var (index, row) in rows.Index())
            {
                foreach (var element in row.Values.ActiveElements)
                {
                    direction[element.Index] += scores[index] * element.Value;
                }
            }

            // Twice, because where the rows lie on a line the first time leaves only rounding errors, which point anywhere.
            TensorPrimitives.MultiplyAdd<double>(earlier, -TensorPrimitives.Dot<double>(earlier, direction), direction, direction);
            TensorPrimitives.MultiplyAdd<double>(earlier, -TensorPrimitives.Dot<double>(earlier, direction), direction, direction);
            TensorPrimitives.Divide<double>(direction, Math.Max(TensorPrimitives.Norm<double>(direction), 1e-150), direction);
        }

        return direction;
    }

    private static double[] Scores(IReadOnlyList<FeatureVector> rows, double[] direction)
    {
        var scores = new double[rows.Count];
        foreach (var (index, row) in rows.Index())
        {
            foreach (var element in row.Values.ActiveElements)
            {
                scores[index] += direction[element.Index] * element.Value;
            }
        }

        TensorPrimitives.Subtract<double>(scores, scores.Average(), scores);
        return scores;
    }
}
