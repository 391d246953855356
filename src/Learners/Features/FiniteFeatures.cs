using System.Numerics.Tensors;

namespace Weft.Learners;

/// <summary>Refuses the values that arithmetic on features cannot survive, naming the row and the feature.</summary>
internal static class FiniteFeatures
{
    public static void RefuseInfinite(FeatureBlock block, long firstRow)
    {
        if (TensorPrimitives.IsInfinityAny(block.Values))
        {
            throw Refusal(block, firstRow, float.IsInfinity);
        }
    }

    public static void RefuseMissingOrInfinite(FeatureBlock block, long firstRow)
    {
        if (!block.Values.IsEmpty && !TensorPrimitives.IsFiniteAll(block.Values))
        {
            throw Refusal(block, firstRow, value => !float.IsFinite(value));
        }
    }

    public static void RefuseMissingOrInfinite(SequenceBlock block, long firstRow)
    {
        var values = block.Tokens.Values;
        if (!values.IsEmpty && !TensorPrimitives.IsFiniteAll(values))
        {
            var (token, feature) = block.Tokens.Locate(Array.FindIndex(values.ToArray(), value => !float.IsFinite(value)));
            var row = block.Starts.IndexOfAnyInRange(token + 1, int.MaxValue) - 1;
            throw new RowException(
                firstRow + row,
                $"the feature {block.Tokens.Names[feature]} of token {token - block.Starts[row] + 1} is missing (NaN), infinite or too "
                + "large for a float. Give it a finite value.");
        }
    }

    private static RowException Refusal(FeatureBlock block, long firstRow, Predicate<float> isBad)
    {
        var position = Array.FindIndex(block.Values.ToArray(), isBad);
        var (row, feature) = block.Locate(position);
        return new RowException(firstRow + row, float.IsNaN(block.Values[position])
            ? $"the feature {block.Names[feature]} is missing (NaN), which this learner cannot use. Apply FillMissing() first."
            : $"the feature {block.Names[feature]} is infinite, or too large for a float. Clip it, or make such values missing.");
    }
}
