namespace Weft.Avro;

/// <summary>How the blocks of a file are compressed. Files in all of these can be read, and so can those in xz.</summary>
public enum AvroCodec
{
    /// <summary>No compression and no checksum.</summary>
    Null,

    /// <summary>Deflate, which every Avro library reads. It has no checksum.</summary>
    Deflate,

    /// <summary>Snappy: fast, with a checksum.</summary>
    Snappy,

    /// <summary>Zstandard: small and fast, with a checksum.</summary>
    Zstandard,

    /// <summary>Bzip2: small and slow, with a checksum.</summary>
    Bzip2,
}
