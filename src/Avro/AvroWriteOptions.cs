namespace Weft.Avro;

/// <summary>How an Avro file is written.</summary>
public sealed record AvroWriteOptions
{
    /// <summary>The compression of a new file: none by default. A file that is appended to keeps its own.</summary>
    public AvroCodec Codec { get; init; } = AvroCodec.Null;

    /// <summary>How many bytes of records fill a block, before compression: 64 KiB by default.</summary>
    public int BlockBytes { get; init; } = 64 << 10;

    /// <summary>A record is refused if a reader with these limits could not read it back.</summary>
    public AvroOptions Limits { get; init; } = new();

    internal static AvroWriteOptions Checked(AvroWriteOptions? options)
    {
        options ??= new();
        AvroOptions.Checked(options.Limits);
        var problem = options switch
        {
            { Codec: var codec } when !Enum.IsDefined(codec) => $"Codec is {codec}, which is no codec",
            { BlockBytes: < 1 } => "BlockBytes must be positive",
            { Limits: null } => "Limits must not be null",
            _ => null,
        };
        return problem is null ? options : throw new ArgumentException($"AvroWriteOptions.{problem}.", nameof(options));
    }
}
