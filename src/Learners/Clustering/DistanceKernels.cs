using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Weft.Learners;

/// <summary>What one feature adds to a distance.</summary>
internal interface IDistanceTerm
{
    static abstract double Of(double difference);

    static abstract Vector<float> Add(Vector<float> sum, Vector<float> difference);

    /// <summary>Adds what a stored value changes, compared with a zero in its place.</summary>
    static abstract Vector<double> AddStored(Vector<double> sum, Vector<double> value, Vector<double> centroid);
}

internal readonly struct SquaredTerm : IDistanceTerm
{
    public static double Of(double difference) => difference * difference;

    public static Vector<float> Add(Vector<float> sum, Vector<float> difference) => Vector.MultiplyAddEstimate(difference, difference, sum);

    public static Vector<double> AddStored(Vector<double> sum, Vector<double> value, Vector<double> centroid) =>
        Vector.MultiplyAddEstimate(value, value - centroid - centroid, sum);
}

internal readonly struct AbsoluteTerm : IDistanceTerm
{
    public static double Of(double difference) => Math.Abs(difference);

    public static Vector<float> Add(Vector<float> sum, Vector<float> difference) => sum + Vector.Abs(difference);

    public static Vector<double> AddStored(Vector<double> sum, Vector<double> value, Vector<double> centroid) =>
        sum + (Vector.Abs(value - centroid) - Vector.Abs(centroid));
}

/// <summary>
/// Sums of terms between rows and a panel of centroids, which has a vector for each feature and a lane for each centroid.
/// </summary>
/// <remarks>
/// Dense rows are subtracted from the centroids. Expanding the square into a matrix product would lose every digit of data that lies
/// far from the origin, and would make a row's rounding depend on its batch.
/// </remarks>
internal static class DistanceKernels<TTerm>
    where TTerm : struct, IDistanceTerm
{
    /// <summary>Four rows at once, which share each load of the panel and hide each other's latency.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Dense(
        ReadOnlySpan<Vector<float>> panel, ReadOnlySpan<float> a, ReadOnlySpan<float> b, ReadOnlySpan<float> c, ReadOnlySpan<float> d,
        Span<Vector<float>> sums)
    {
        a = a[..panel.Length];
        b = b[..panel.Length];
        c = c[..panel.Length];
        d = d[..panel.Length];
        Vector<float> sumA = default, sumB = default, sumC = default, sumD = default;
        for (var feature = 0; feature < panel.Length; feature++)
        {
            var centroids = panel[feature];
            sumA = TTerm.Add(sumA, centroids - new Vector<float>(a[feature]));
            sumB = TTerm.Add(sumB, centroids - new Vector<float>(b[feature]));
            sumC = TTerm.Add(sumC, centroids - new Vector<float>(c[feature]));
            sumD = TTerm.Add(sumD, centroids - new Vector<float>(d[feature]));
        }

        sums[0] = sumA;
        sums[1] = sumB;
        sums[2] = sumC;
        sums[3] = sumD;
    }

    /// <summary>Four rows against two centroids, with vectors along the features, which leaves no lane idle. Writes row by row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Wide(
        ReadOnlySpan<float> one, ReadOnlySpan<float> other,
        ReadOnlySpan<float> a, ReadOnlySpan<float> b, ReadOnlySpan<float> c, ReadOnlySpan<float> d, Span<float> sums)
    {
        var ones = MemoryMarshal.Cast<float, Vector<float>>(one);
        var others = MemoryMarshal.Cast<float, Vector<float>>(other)[..ones.Length];
        var ofA = MemoryMarshal.Cast<float, Vector<float>>(a)[..ones.Length];
        var ofB = MemoryMarshal.Cast<float, Vector<float>>(b)[..ones.Length];
        var ofC = MemoryMarshal.Cast<float, Vector<float>>(c)[..ones.Length];
        var ofD = MemoryMarshal.Cast<float, Vector<float>>(d)[..ones.Length];
        Vector<float> a1 = default, a2 = default, b1 = default, b2 = default, c1 = default, c2 = default, d1 = default, d2 = default;
        for (var i = 0; i < ones.Length; i++)
        {
            var (first, second) = (ones[i], others[i]);
            (a1, a2) = (TTerm.Add(a1, first - ofA[i]), TTerm.Add(a2, second - ofA[i]));
            (b1, b2) = (TTerm.Add(b1, first - ofB[i]), TTerm.Add(b2, second - ofB[i]));
            (c1, c2) = (TTerm.Add(c1, first - ofC[i]), TTerm.Add(c2, second - ofC[i]));
            (d1, d2) = (TTerm.Add(d1, first - ofD[i]), TTerm.Add(d2, second - ofD[i]));
        }

        (sums[0], sums[1], sums[2], sums[3]) = (Vector.Sum(a1), Vector.Sum(a2), Vector.Sum(b1), Vector.Sum(b2));
        (sums[4], sums[5], sums[6], sums[7]) = (Vector.Sum(c1), Vector.Sum(c2), Vector.Sum(d1), Vector.Sum(d2));
        for (var i = ones.Length * Vector<float>.Count; i < one.Length; i++)
        {
            for (var own = 0; own < sums.Length; own++)
            {
                var row = own < 4 ? (own < 2 ? a : b) : own < 6 ? c : d;
                sums[own] += (float)TTerm.Of((own % 2 == 0 ? one : other)[i] - row[i]);
            }
        }
    }

    /// <summary>One lane in doubles, for a sum that is too large or too small for a float.</summary>
    public static double DenseExactly(ReadOnlySpan<Vector<float>> panel, int lane, ReadOnlySpan<float> row)
    {
        var sum = 0.0;
        for (var feature = 0; feature < panel.Length; feature++)
        {
            sum += TTerm.Of((double)row[feature] - panel[feature][lane]);
        }

        return sum;
    }

    /// <summary>Starts from the sums of a row of zeros, and corrects them for the stored values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sparse(
        ReadOnlySpan<Vector<float>> panel, ReadOnlySpan<double> ofZeros, ReadOnlySpan<int> indices, ReadOnlySpan<float> values,
        Span<double> sums)
    {
        var (low, high) = (new Vector<double>(ofZeros), new Vector<double>(ofZeros[Vector<double>.Count..]));
        for (var i = 0; i < indices.Length; i++)
        {
            var (centroids, value) = (panel[indices[i]], new Vector<double>(values[i]));
            low = TTerm.AddStored(low, value, Vector.WidenLower(centroids));
            high = TTerm.AddStored(high, value, Vector.WidenUpper(centroids));
        }

        low.CopyTo(sums);
        high.CopyTo(sums[Vector<double>.Count..]);
    }

    /// <summary>One lane with twice the digits, for a row that is much nearer to the centroid than the origin is.</summary>
    public static double SparseExactly(
        ReadOnlySpan<Vector<float>> panel, int lane, CompensatedSum ofZeros, ReadOnlySpan<int> indices, ReadOnlySpan<float> values)
    {
        // Summed in the same order as the whole, so that a row equal to the centroid leaves exactly 0.
        var (ofStored, sum) = (default(CompensatedSum), 0.0);
        for (var i = 0; i < indices.Length; i++)
        {
            double centroid = panel[indices[i]][lane];
            ofStored = ofStored.Plus(TTerm.Of(centroid));
            sum += TTerm.Of(values[i] - centroid);
        }

        return sum + Math.Max(0, ofZeros.Rounded - ofStored.Rounded + (ofZeros.Error - ofStored.Error));
    }
}

/// <summary>A sum, and what rounding has left out of it.</summary>
internal readonly record struct CompensatedSum(double Rounded, double Error)
{
    public CompensatedSum Plus(double term)
    {
        var sum = Rounded + term;
        var taken = sum - Rounded;
        return new(sum, Error + (Rounded - (sum - taken) + (term - taken)));
    }
}
