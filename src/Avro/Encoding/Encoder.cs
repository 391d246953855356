namespace Weft.Avro;

/// <summary>Writes values of one C# type as one Avro type.</summary>
internal abstract class Encoder
{
    public static Encoder<T> Of<T>(Action<DatumOutput, T> write) => new(write);

    /// <summary>Whether this is the encoder for a value that is typed only as <see cref="object"/>.</summary>
    public abstract bool Takes(object value);

    public abstract void WriteBoxed(DatumOutput output, object value);
}

internal sealed class Encoder<T>(Action<DatumOutput, T> write, Func<T, bool>? takes = null) : Encoder
{
    public Action<DatumOutput, T> Write { get; } = write;

    public override bool Takes(object value) => value is T typed && (takes?.Invoke(typed) ?? true);

    public override void WriteBoxed(DatumOutput output, object value) => Write(output, (T)value);
}
