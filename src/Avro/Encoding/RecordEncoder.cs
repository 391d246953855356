using System.Runtime.CompilerServices;

namespace Weft.Avro;

/// <summary>Writes a struct as a record. Its fields are added after it is made, since one may be of the record's own type.</summary>
internal sealed class RecordEncoder<T>(StructSchema<T> type, AvroType schema)
{
    private readonly FieldEncoder[] _fields = new FieldEncoder[schema.Fields.Length];
    private readonly RowWriter[] _eachField = new RowWriter[schema.Fields.Length];
    private readonly RowWriter _allFields = type.Write;
    private bool _isInOrder = true;

    // A generic virtual method is looked up at each call, but only once for a delegate.
    private delegate void RowWriter(T row, ref FieldWriter writer);

    public void Add<TValue>(int position, Field<T, TValue> member, Encoder<TValue> encoder)
    {
        _fields[position] = FieldEncoder.Of(encoder);
        _eachField[position] = (T row, ref FieldWriter writer) => writer.Write(member.GetValue(row));
        _isInOrder &= type.Fields.Where(each => !each.Traits.HasFlag(FieldTraits.Computed)).ElementAt(position) == member;
    }

    public void Write(DatumOutput output, T row)
    {
        var writer = new FieldWriter(_fields, output);
        try
        {
            output.Enter();
            if (_isInOrder)
            {
                _allFields(row, ref writer);
            }
            else
            {
                foreach (var write in _eachField)
                {
                    write(row, ref writer);
                }
            }

            output.Leave();
        }
        catch (DatumException error) when (writer.Current >= 0 && error.Within(schema.Fields[writer.Current].Name))
        {
            throw;
        }
    }
}

/// <summary>How one field is written: null by its whole encoder, and any other value as its branch and then itself.</summary>
internal sealed record FieldEncoder(Encoder Whole, int Branch, Encoder Present, bool IsPrimitive)
{
    public static FieldEncoder Of<T>(Encoder<T> encoder)
    {
        var (branch, present) = encoder.Present ?? (-1, encoder);
        return new(encoder, branch, present, present.IsPrimitive);
    }
}

/// <summary>
/// Takes a record's values from generated code, into which it is inlined. It is not generic, since that would prevent it.
/// </summary>
internal struct FieldWriter(FieldEncoder[] fields, DatumOutput output) : IFieldWriter
{
    public int Current { get; private set; } = -1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write<T>(T value)
    {
        var next = fields[++Current];
        if (value is not null && next.Branch >= 0)
        {
            output.WriteCount(next.Branch);
        }

        if (value is not null && next.IsPrimitive)
        {
            output.WritePrimitive(value);
            return;
        }

        // The encoders were made from this field's own type, so the cast needs no check.
        Unsafe.As<Encoder<T>>(value is null ? next.Whole : next.Present).Write(output, value);
    }
}
