namespace Weft.Learners;

/// <summary>How k-means measures the distance from a row to a centroid.</summary>
public enum KMeansDistance
{
    /// <summary>The root of the sum of squared differences.</summary>
    Euclidean,

    /// <summary>One less the cosine of their angle, from 0 to 2. A vector of zeros is at 1 from everything.</summary>
    Cosine,

    /// <summary>The sum of absolute differences.</summary>
    L1,
}
