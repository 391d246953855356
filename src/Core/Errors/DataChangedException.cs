namespace Weft;

/// <summary>The rows given to <c>Refit</c> are not those that the model was fitted on.</summary>
public sealed class DataChangedException : WeftException
{
    internal DataChangedException(DataProvenance original, DataProvenance given)
        : base($"The data differs from what the model was fitted on{(original.Source is null ? "" : $", {original.Source}")}: "
            + (original.RowCount != given.RowCount
                ? $"that had {original.RowCount} rows, and this has {given.RowCount}."
                : $"the order of the rows, or a value in {(original.Fields.Count > 0 ? string.Join(", ", original.Fields) : "them")}, "
                    + "has changed.")
            + " To train on other data, use ToPipeline and Fit.") => (Original, Given) = (original, given);

    /// <summary>The data that the model was fitted on.</summary>
    public DataProvenance Original { get; }

    /// <summary>The data that was given now.</summary>
    public DataProvenance Given { get; }
}
