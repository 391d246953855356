namespace Weft.Avro;

/// <summary>The bytes of one Avro file, which can be opened any number of times.</summary>
internal sealed record ContainerSource(string Name, Func<Stream> Open)
{
    public static ContainerSource Of(Stream stream, string name)
    {
        ArgumentNullException.ThrowIfNull(stream);
        var shared = stream.CanRead ? new SharedStream(stream) : throw new ArgumentException("The stream cannot be read.", nameof(stream));
        return new(name, () => new BufferedStream(shared.OpenView()));
    }
}
