namespace Weft.Avro;

/// <summary>A bad schema, bad bytes or a value that does not fit. Readers and writers add the file and the record to it.</summary>
internal sealed class DatumException(string reason, Exception? cause = null) : Exception(reason, cause)
{
    private const int MaxPathLength = 200;

    private string? _path;

    public override string Message => _path is null ? base.Message : $"field {_path}: {base.Message}";

    /// <summary>
    /// Notes an enclosing field. It is false so that it can be an exception filter, which spares a rethrow at each level.
    /// </summary>
    public bool Within(string field)
    {
        _path = _path switch { null => field, { Length: > MaxPathLength } => _path, _ => $"{field}.{_path}" };
        return false;
    }
}
