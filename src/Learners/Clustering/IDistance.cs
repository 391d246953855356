namespace Weft.Learners;

/// <summary>A distance of your own for k-means. It must be pure and thread-safe. To save models, make it <see cref="ISavable"/>.</summary>
public interface IDistance
{
    /// <summary>How far a row is from a centroid: from 0, where they are equal, to <see cref="float.MaxValue"/>.</summary>
    /// <param name="row">Every feature of the row, zeros included.</param>
    /// <param name="centroid">The centroid's value for each.</param>
    double Between(ReadOnlySpan<float> row, ReadOnlySpan<float> centroid);
}
