using System.Numerics;
using System.Runtime.InteropServices;

namespace Weft.Learners;

/// <summary>
/// W·x in doubles, for prediction. A product of two floats is exact there, so any order of summing gives nearly the same score, and an
/// exported model agrees even behind a steep calibration curve.
/// </summary>
internal static class PreciseScores
{
    /// <summary>Overwrites the scores of one row.</summary>
    public static void Write(LinearLayout layout, ReadOnlySpan<float> weights, FeatureBlock rows, int row, Span<double> scores)
    {
        var values = rows.RowValues(row);
        if (!layout.IsSparse)
        {
            for (var score = 0; score < scores.Length; score++)
            {
                scores[score] = Dot(values, weights.Slice(score * layout.Width, layout.Width));
            }

            return;
        }

        var indices = rows.RowIndices(row);
        var lanes = Vector<float>.Count;
        var done = 0;
        for (; done + lanes <= scores.Length; done += lanes)
        {
            var (low, high) = (Vector<double>.Zero, Vector<double>.Zero);
            for (var i = 0; i < values.Length; i++)
            {
                Vector.Widen(new Vector<float>(weights[((indices[i] * scores.Length) + done)..]), out var first, out var second);
                (low, high) = (low + (first * values[i]), high + (second * values[i]));
            }

            low.CopyTo(scores[done..]);
            high.CopyTo(scores[(done + (lanes / 2))..]);
        }

        for (; done < scores.Length; done++)
        {
            var sum = 0.0;
            for (var i = 0; i < values.Length; i++)
            {
                sum += (double)values[i] * weights[(indices[i] * scores.Length) + done];
            }

            scores[done] = sum;
        }
    }

    private static double Dot(ReadOnlySpan<float> left, ReadOnlySpan<float> right)
    {
        var lefts = MemoryMarshal.Cast<float, Vector<float>>(left);
        var rights = MemoryMarshal.Cast<float, Vector<float>>(right);
        var (low, high) = (Vector<double>.Zero, Vector<double>.Zero);
        for (var i = 0; i < lefts.Length; i++)
        {
            low += Vector.WidenLower(lefts[i]) * Vector.WidenLower(rights[i]);
            high += Vector.WidenUpper(lefts[i]) * Vector.WidenUpper(rights[i]);
        }

        var sum = Vector.Sum(low + high);
        for (var i = lefts.Length * Vector<float>.Count; i < left.Length; i++)
        {
            sum += (double)left[i] * right[i];
        }

        return sum;
    }
}
