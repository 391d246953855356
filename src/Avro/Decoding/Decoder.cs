namespace Weft.Avro;

/// <summary>Reads values of one Avro type as one C# type.</summary>
internal abstract class Decoder
{
    /// <summary>Whether <see cref="DatumInput.ReadPrimitive"/> does the same, so that a caller can do without the delegate.</summary>
    public bool IsPrimitive { get; init; }

    /// <summary>The parts of a union of null and one other type, which a caller may read by itself.</summary>
    public (int NullIndex, Decoder Value)? Optional { get; init; }

    public static Decoder<T> Of<T>(Func<DatumInput, T> read) => new(read);

    public static Decoder<T> Primitive<T>() => new(input => input.ReadPrimitive<T>()) { IsPrimitive = true };

    /// <summary>The same values as <see cref="object"/>.</summary>
    public abstract Decoder<object?> Boxed();

    /// <summary>An Avro array of these values as a boxed <see cref="List{T}"/>.</summary>
    public abstract Decoder<object?> BoxedList(AvroType array);

    /// <summary>An Avro map of these values as a boxed <see cref="Dictionary{TKey, TValue}"/>.</summary>
    public abstract Decoder<object?> BoxedMap();
}

internal sealed class Decoder<T>(Func<DatumInput, T> read) : Decoder
{
    // Lengths are checked against the bytes left, but an item can take much more room than its bytes.
    private const int MaxItemsUpFront = 1 << 16;

    public static Decoder<T> Null { get; } = new(_ => default!);

    public Func<DatumInput, T> Read { get; } = read;

    public override Decoder<object?> Boxed() => this as Decoder<object?> ?? new(input => Read(input));

    public override Decoder<object?> BoxedList(AvroType array) => new(input => new List<T>(ReadArray(input, array)));

    public override Decoder<object?> BoxedMap() => new(input => ReadMap(input, static key => key));

    public T[] ReadArray(DatumInput input, AvroType array)
    {
        T[] items = [];
        var count = 0;
        for (int run; (run = input.ReadRunLength(count, array.Items.IsEmpty)) > 0;)
        {
            for (var end = count + run; count < end; count++)
            {
                if (count == items.Length)
                {
                    Array.Resize(ref items, (int)Math.Clamp(Math.Max(2L * count, Math.Min(end, MaxItemsUpFront)), 1, Array.MaxLength));
                }

                items[count] = Read(input);
            }
        }

        Array.Resize(ref items, count);
        return items;
    }

    public Dictionary<TKey, T> ReadMap<TKey>(DatumInput input, Func<string, TKey> parseKey)
        where TKey : notnull
    {
        var entries = new Dictionary<TKey, T>();
        for (int total = 0, run; (run = input.ReadRunLength(total, itemsAreEmpty: false)) > 0; total += run)
        {
            for (var i = 0; i < run; i++)
            {
                // Of two entries with one key the later stays, as in every other implementation.
                entries[parseKey(input.ReadString())] = Read(input);
            }
        }

        return entries;
    }
}
