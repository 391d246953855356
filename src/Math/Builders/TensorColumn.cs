namespace Weft.Numerics;

/// <summary>An array of one of the seven column types. Byte arrays in it are never changed, so columns share them.</summary>
internal abstract class TensorColumn(TensorColumnType type)
{
    public const int MaxColumns = 1024;

    private static readonly Comparer<byte[]> ByteOrder = Comparer<byte[]>.Create((left, right) => left.AsSpan().SequenceCompareTo(right));

    public TensorColumnType Type => type;

    public abstract int Length { get; }

    /// <summary>A column of zeros, falses or empty values.</summary>
    public static TensorColumn Create(TensorColumnType type, int length) => type switch
    {
        TensorColumnType.Int32 => Of(new int[length]),
        TensorColumnType.Int64 => Of(new long[length]),
        TensorColumnType.Single => Of(new float[length]),
        TensorColumnType.Double => Of(new double[length]),
        TensorColumnType.Boolean => Of(new bool[length]),
        TensorColumnType.String => Of(Enumerable.Repeat("", length).ToArray()),
        TensorColumnType.Bytes => Of(Enumerable.Repeat(Array.Empty<byte>(), length).ToArray()),
        _ => throw new ArgumentOutOfRangeException(nameof(type), type, "There is no such column type."),
    };

    /// <summary>A column that takes the array over.</summary>
    public static TensorColumn<T> Of<T>(T[] values) => new(TypeOf(typeof(T))!.Value, values, values switch
    {
        string[] => (IComparer<T>)StringComparer.Ordinal,
        byte[][] => (IComparer<T>)ByteOrder,
        _ => Comparer<T>.Default,
    });

    public static TensorColumnType? TypeOf(Type? element) => element == typeof(int) ? TensorColumnType.Int32
        : element == typeof(long) ? TensorColumnType.Int64
        : element == typeof(float) ? TensorColumnType.Single
        : element == typeof(double) ? TensorColumnType.Double
        : element == typeof(bool) ? TensorColumnType.Boolean
        : element == typeof(string) ? TensorColumnType.String
        : element == typeof(byte[]) ? TensorColumnType.Bytes
        : null;

    /// <summary>A deep copy of a caller's values, which must be of the column's type.</summary>
    public static TensorColumn CopyOf<T>(ReadOnlySpan<T> values, int column, TensorColumnType type)
    {
        if (TypeOf(typeof(T)) != type)
        {
            throw WrongType(column, type, TypeOf(typeof(T))?.ToString() ?? typeof(T).Name);
        }

        var copy = values.ToArray();
        for (var row = 0; row < copy.Length && !typeof(T).IsValueType; row++)
        {
            copy[row] = copy[row] switch
            {
                null => throw new ArgumentException($"Column {column} ({type}) is null in row {row}. Give an empty value.", nameof(values)),
                byte[] bytes => (T)bytes.Clone(),
                var text => text,
            };
        }

        return Of(copy);
    }

    public static void Expect(TensorColumnType[] types, int column, TensorColumnType used)
    {
        if (types[Shapes.CheckIndex(column, types.Length, nameof(column))] != used)
        {
            throw WrongType(column, types[column], used.ToString());
        }
    }

    public static ArgumentException WrongType(int column, TensorColumnType type, string used) =>
        new($"Column {column} holds {type}, not {used}.");

    /// <summary>A copy that is cut short, or has room at its end that must be written before it is read.</summary>
    public abstract TensorColumn Resized(int length);

    public abstract TensorColumn Gather(int[] rows);

    public abstract void Set(int row, TensorColumn source, int sourceRow);

    public abstract int Compare(int leftRow, int rightRow);

    public abstract bool HasSameValues(TensorColumn other);

    public abstract int Hash();

    public abstract object Box(int row);
}

/// <inheritdoc/>
internal sealed class TensorColumn<T>(TensorColumnType type, T[] values, IComparer<T> order) : TensorColumn(type)
{
    public T[] Values => values;

    public override int Length => values.Length;

    public override TensorColumn Resized(int length)
    {
        var resized = new T[length];
        Array.Copy(values, resized, Math.Min(length, values.Length));
        return new TensorColumn<T>(Type, resized, order);
    }

    public override TensorColumn Gather(int[] rows) => new TensorColumn<T>(Type, Array.ConvertAll(rows, row => values[row]), order);

    public override void Set(int row, TensorColumn source, int sourceRow) => values[row] = ((TensorColumn<T>)source).Values[sourceRow];

    public override int Compare(int leftRow, int rightRow) => order.Compare(values[leftRow], values[rightRow]);

    public override bool HasSameValues(TensorColumn other) => other is TensorColumn<T> same
        && values.AsSpan().SequenceEqual(same.Values, EqualityComparer<T>.Create((left, right) => order.Compare(left, right) == 0));

    public override int Hash()
    {
        var hash = new HashCode();
        foreach (var value in values)
        {
            if (value is byte[] bytes)
            {
                hash.AddBytes(bytes);
            }
            else
            {
                hash.Add(value);
            }
        }

        return hash.ToHashCode();
    }

    public override object Box(int row) => values[row] is byte[] bytes ? bytes.Clone() : values[row]!;
}
