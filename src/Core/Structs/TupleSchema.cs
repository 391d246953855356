namespace Weft;

/// <summary>Marks the schemas whose fields hold exactly what they were given.</summary>
internal interface ITupleSchema;

/// <summary>A tuple seen as a struct, so that building one and taking it apart need no steps of their own.</summary>
internal abstract class TupleSchema<T>(params DataType[] items)
    : StructSchema<T>($"({string.Join(", ", items.Select(i => i.Name))})", $"({string.Join(", ", items.Select(i => i.FullName))})"),
    ITupleSchema
{
    public sealed override T Read<TReader>(ref TReader reader)
    {
        T tuple = default!;
        for (int item; (item = reader.NextField()) >= 0;)
        {
            ReadItem(ref reader, item, ref tuple);
        }

        return tuple;
    }

    protected static Field<T> Item<TItem>(int number, DataType<TItem> type, Func<T, TItem> get) =>
        new Field<T, TItem>($"Item{number}", type, default(TItem) is null ? FieldTraits.Nullable : FieldTraits.None, (tuples, values) =>
        {
            for (var i = 0; i < tuples.Length; i++)
            {
                values[i] = get(tuples[i]);
            }
        });

    protected abstract void ReadItem<TReader>(ref TReader reader, int item, ref T tuple)
        where TReader : struct, IFieldReader;
}

internal sealed class PairSchema<T1, T2>(DataType<T1> item1, DataType<T2> item2) : TupleSchema<(T1, T2)>(item1, item2)
{
    public override void Write<TWriter>((T1, T2) row, ref TWriter writer)
    {
        writer.Write(row.Item1);
        writer.Write(row.Item2);
    }

    protected override Field<(T1, T2)>[] CreateFields() => [Item(1, item1, t => t.Item1), Item(2, item2, t => t.Item2)];

    protected override void ReadItem<TReader>(ref TReader reader, int item, ref (T1, T2) tuple) => tuple = (
        item == 0 ? reader.Read<T1>() : tuple.Item1,
        item == 1 ? reader.Read<T2>() : tuple.Item2);
}

internal sealed class TripleSchema<T1, T2, T3>(DataType<T1> item1, DataType<T2> item2, DataType<T3> item3)
    : TupleSchema<(T1, T2, T3)>(item1, item2, item3)
{
    public override void Write<TWriter>((T1, T2, T3) row, ref TWriter writer)
    {
        writer.Write(row.Item1);
        writer.Write(row.Item2);
        writer.Write(row.Item3);
    }

    protected override Field<(T1, T2, T3)>[] CreateFields() =>
        [Item(1, item1, t => t.Item1), Item(2, item2, t => t.Item2), Item(3, item3, t => t.Item3)];

    protected override void ReadItem<TReader>(ref TReader reader, int item, ref (T1, T2, T3) tuple) => tuple = (
        item == 0 ? reader.Read<T1>() : tuple.Item1,
        item == 1 ? reader.Read<T2>() : tuple.Item2,
        item == 2 ? reader.Read<T3>() : tuple.Item3);
}

internal sealed class QuadrupleSchema<T1, T2, T3, T4>(DataType<T1> item1, DataType<T2> item2, DataType<T3> item3, DataType<T4> item4)
    : TupleSchema<(T1, T2, T3, T4)>(item1, item2, item3, item4)
{
    public override void Write<TWriter>((T1, T2, T3, T4) row, ref TWriter writer)
    {
        writer.Write(row.Item1);
        writer.Write(row.Item2);
        writer.Write(row.Item3);
        writer.Write(row.Item4);
    }

    protected override Field<(T1, T2, T3, T4)>[] CreateFields() =>
        [Item(1, item1, t => t.Item1), Item(2, item2, t => t.Item2), Item(3, item3, t => t.Item3), Item(4, item4, t => t.Item4)];

    protected override void ReadItem<TReader>(ref TReader reader, int item, ref (T1, T2, T3, T4) tuple) => tuple = (
        item == 0 ? reader.Read<T1>() : tuple.Item1,
        item == 1 ? reader.Read<T2>() : tuple.Item2,
        item == 2 ? reader.Read<T3>() : tuple.Item3,
        item == 3 ? reader.Read<T4>() : tuple.Item4);
}
