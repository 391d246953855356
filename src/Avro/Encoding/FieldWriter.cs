using System.Runtime.CompilerServices;

namespace Weft.Avro;

/// <summary>Writes one field of a row.</summary>
internal abstract class FieldWriter<TRow>
{
    /// <summary>Apart from the caller's exception filter, which would keep the loop's variables out of registers.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void WriteAll(FieldWriter<TRow>[] fields, DatumOutput output, TRow row, ref int current)
    {
        for (var i = 0; i < fields.Length; i++)
        {
            current = i;
            fields[i].Write(output, row);
        }
    }

    public abstract void Write(DatumOutput output, TRow row);
}

/// <summary>Writes a union's branch and a primitive value itself, which saves most fields two calls.</summary>
internal sealed class FieldWriter<TRow, T>(Field<TRow, T> member, Encoder<T> encoder) : FieldWriter<TRow>
{
    private readonly Action<DatumOutput, T> _write = (encoder.Present?.Value ?? encoder).Write;
    private readonly bool _isPrimitive = (encoder.Present?.Value ?? encoder).IsPrimitive;
    private readonly int _branch = encoder.Present?.Branch ?? -1;

    public override void Write(DatumOutput output, TRow row)
    {
        var value = member.GetValue(row);
        if (value is null)
        {
            encoder.Write(output, value);
            return;
        }

        if (_branch >= 0)
        {
            output.WriteCount(_branch);
        }

        if (_isPrimitive)
        {
            output.WritePrimitive(value);
        }
        else
        {
            _write(output, value);
        }
    }
}
