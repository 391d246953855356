namespace Weft.Avro;

/// <summary>An Avro file that cannot be read or written without loss. The message says where, why and what to do.</summary>
public sealed class AvroException : WeftException
{
    /// <summary>An error about a whole file.</summary>
    public AvroException(string fileName, string problem, Exception? cause = null)
        : base($"{fileName}: {problem.TrimEnd('.')}.", cause) => FileName = fileName;

    /// <summary>An error at one place in a file, such as <c>record 7</c>.</summary>
    public AvroException(string fileName, long? offset, long goodRecords, string place, string problem, Exception? cause = null)
        : base($"{fileName}, {place}: {problem.TrimEnd('.')}.", cause)
    {
        FileName = fileName;
        Offset = offset;
        GoodRecords = goodRecords;
    }

    /// <summary>The file's path, or the name given to a stream.</summary>
    public string FileName { get; }

    /// <summary>The byte at which the faulty block starts, from 0, or null if no one block is at fault.</summary>
    public long? Offset { get; }

    /// <summary>How many records of this file, or of its range, come before the fault. A writer counts those that it was given.</summary>
    public long GoodRecords { get; }
}
