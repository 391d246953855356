namespace Weft.Learners;

/// <summary>How k-means picks the distinct rows that are its first centroids.</summary>
public enum KMeansInitialization
{
    /// <summary>Greedy k-means++: each is the best of a few, drawn by weight times squared distance from those picked before.</summary>
    PlusPlus,

    /// <summary>Each is drawn by weight alone.</summary>
    Random,
}
