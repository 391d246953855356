namespace Weft.Avro;

/// <summary>Writes values of one C# type as one Avro type.</summary>
internal abstract class Encoder
{
    /// <summary>Whether <see cref="DatumOutput.WritePrimitive"/> does the same, so that a caller can do without the delegate.</summary>
    public bool IsPrimitive { get; init; }

    public static Encoder<T> Of<T>(Action<DatumOutput, T> write) => new(write);

    public static Encoder<T> Primitive<T>() => new((output, value) => output.WritePrimitive(value)) { IsPrimitive = true };

    /// <summary>Whether this is the encoder for a value that is typed only as <see cref="object"/>.</summary>
    public abstract bool Takes(object value);

    public abstract void WriteBoxed(DatumOutput output, object value);
}

internal sealed class Encoder<T>(Action<DatumOutput, T> write, Func<T, bool>? takes = null) : Encoder
{
    public Action<DatumOutput, T> Write { get; } = write;

    /// <summary>How a value other than null is written: its branch, or -1 outside a union, and then the value.</summary>
    public (int Branch, Encoder<T> Value)? Present { get; init; }

    public override bool Takes(object value) => value is T typed && (takes?.Invoke(typed) ?? true);

    public override void WriteBoxed(DatumOutput output, object value) => Write(output, (T)value);
}
