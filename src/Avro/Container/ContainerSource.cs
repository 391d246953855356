namespace Weft.Avro;

/// <summary>The bytes of one Avro file, which can be opened any number of times. A stream has no full path.</summary>
internal sealed record ContainerSource(string Name, Func<Stream> Open, string? FullPath = null)
{
    public static ContainerSource Of(Stream stream, string name)
    {
        ArgumentNullException.ThrowIfNull(stream);
        if (!stream.CanRead)
        {
            throw new ArgumentException("The stream cannot be read.", nameof(stream));
        }

        if (stream.CanSeek)
        {
            var (origin, turn) = (stream.Position, new Lock());
            return new(name, () => new BufferedStream(new SeekableView(stream, origin, turn)));
        }

        var shared = new SharedStream(stream);
        return new(name, () => new BufferedStream(shared.OpenView()));
    }
}
