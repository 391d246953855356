using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Weft.Learners;

/// <summary>Arithmetic on rows of one number for each label, padded to whole vectors. They are too short for library calls.</summary>
internal static class LabelRows
{
    public static int StrideOf(int labels) => (labels + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<double>> Vectors(Span<double> row) => MemoryMarshal.Cast<double, Vector<double>>(row);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<Vector<double>> Vectors(ReadOnlySpan<double> row) => MemoryMarshal.Cast<double, Vector<double>>(row);

    /// <summary>target += Σ factors[i·factorStep] · (the row at offsets[i]). The caller answers for the offsets and the factors.</summary>
    public static void AddRows(
        ReadOnlySpan<double> rows, ReadOnlySpan<int> offsets, ReadOnlySpan<double> factors, int factorStep, Span<double> target)
    {
        var sums = Vectors(target);
        var width = (nuint)Vector<double>.Count;
        ref var firstFactor = ref MemoryMarshal.GetReference(factors);
        var column = 0;

        // Four sums stay in registers while the rows go by.
        for (; column + 4 <= sums.Length; column += 4)
        {
            ref var first = ref Unsafe.Add(ref MemoryMarshal.GetReference(rows), column * Vector<double>.Count);
            var (a, b, c, d) = (sums[column], sums[column + 1], sums[column + 2], sums[column + 3]);
            for (var i = 0; i < offsets.Length; i++)
            {
                ref var row = ref Unsafe.Add(ref first, offsets[i]);
                var factor = new Vector<double>(Unsafe.Add(ref firstFactor, i * factorStep));
                a += factor * Vector.LoadUnsafe(ref row);
                b += factor * Vector.LoadUnsafe(ref row, width);
                c += factor * Vector.LoadUnsafe(ref row, 2 * width);
                d += factor * Vector.LoadUnsafe(ref row, 3 * width);
            }

            (sums[column], sums[column + 1], sums[column + 2], sums[column + 3]) = (a, b, c, d);
        }

        for (; column < sums.Length; column++)
        {
            ref var first = ref Unsafe.Add(ref MemoryMarshal.GetReference(rows), column * Vector<double>.Count);
            var sum = sums[column];
            for (var i = 0; i < offsets.Length; i++)
            {
                sum += Unsafe.Add(ref firstFactor, i * factorStep) * Vector.LoadUnsafe(ref Unsafe.Add(ref first, offsets[i]));
            }

            sums[column] = sum;
        }
    }

    /// <summary>(The row at offsets[i]) += factors[i] · source, for each i. The caller answers for the offsets.</summary>
    public static void AddToRows(ReadOnlySpan<double> source, ReadOnlySpan<int> offsets, ReadOnlySpan<double> factors, Span<double> rows)
    {
        var sources = Vectors(source);
        var width = (nuint)Vector<double>.Count;
        factors = factors[..offsets.Length];
        var column = 0;
        for (; column + 4 <= sources.Length; column += 4)
        {
            ref var first = ref Unsafe.Add(ref MemoryMarshal.GetReference(rows), column * Vector<double>.Count);
            var (a, b, c, d) = (sources[column], sources[column + 1], sources[column + 2], sources[column + 3]);
            for (var i = 0; i < offsets.Length; i++)
            {
                ref var row = ref Unsafe.Add(ref first, offsets[i]);
                var factor = new Vector<double>(factors[i]);
                (Vector.LoadUnsafe(ref row) + (factor * a)).StoreUnsafe(ref row);
                (Vector.LoadUnsafe(ref row, width) + (factor * b)).StoreUnsafe(ref row, width);
                (Vector.LoadUnsafe(ref row, 2 * width) + (factor * c)).StoreUnsafe(ref row, 2 * width);
                (Vector.LoadUnsafe(ref row, 3 * width) + (factor * d)).StoreUnsafe(ref row, 3 * width);
            }
        }

        for (; column < sources.Length; column++)
        {
            ref var first = ref Unsafe.Add(ref MemoryMarshal.GetReference(rows), column * Vector<double>.Count);
            var vector = sources[column];
            for (var i = 0; i < offsets.Length; i++)
            {
                ref var row = ref Unsafe.Add(ref first, offsets[i]);
                (Vector.LoadUnsafe(ref row) + (factors[i] * vector)).StoreUnsafe(ref row);
            }
        }
    }

    /// <summary>target += factor · source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(ReadOnlySpan<double> source, double factor, Span<double> target)
    {
        var sources = Vectors(source);
        var targets = Vectors(target)[..sources.Length];
        for (var i = 0; i < sources.Length; i++)
        {
            targets[i] += factor * sources[i];
        }
    }

    /// <summary>target = factor · left · right, element by element. Gives the sum of the products.</summary>
    public static double Multiply(ReadOnlySpan<double> left, ReadOnlySpan<double> right, double factor, Span<double> target)
    {
        var lefts = Vectors(left);
        var rights = Vectors(right);
        var targets = Vectors(target);
        var sum = Vector<double>.Zero;
        for (var i = 0; i < targets.Length; i++)
        {
            sum += targets[i] = factor * lefts[i] * rights[i];
        }

        return Vector.Sum(sum);
    }

    public static void Scale(Span<double> row, double factor)
    {
        foreach (ref var vector in Vectors(row))
        {
            vector *= factor;
        }
    }

    /// <summary>Subtracts the largest of some values from all of them, and gives it.</summary>
    public static double ShiftToZero(Span<double> values)
    {
        var largest = values[0];
        foreach (var value in values)
        {
            largest = double.MaxNative(largest, value);
        }

        foreach (ref var value in values)
        {
            value -= largest;
        }

        return largest;
    }
}
