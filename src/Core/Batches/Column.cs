using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Weft;

/// <summary>The results of one node for a run of rows.</summary>
internal abstract class Column
{
    /// <summary>An array of the node's type, which may be longer than the run.</summary>
    public Array Values => Buffer ?? Materialize();

    protected Array? Buffer { get; set; }

    /// <summary>A column of exactly these rows that no later batch overwrites.</summary>
    public abstract Column Copy(int start, int count);

    /// <summary>As <see cref="Copy"/> of all rows, but it may hand over its buffer.</summary>
    public virtual Column Take(int count) => Copy(0, count);

    public abstract Column Select(int[] rows);

    /// <summary>Shows another column's rows, without copying them.</summary>
    public abstract void Share(Column other);

    public virtual bool CanSpill => true;

    /// <summary>About how much memory the first rows take.</summary>
    public abstract long SizeOf(int count);

    public abstract void Write(int count, SpillWriter writer);

    /// <summary>A new column of this one's kind.</summary>
    public abstract Column Read(int count, ref SpillReader reader);

    public virtual Step FirstAsConstant() =>
        throw new InvalidOperationException("Features are never folded: their names belong to their step.");

    protected virtual Array Materialize() => throw new InvalidOperationException("The column has not been computed.");
}

internal sealed class Column<T> : Column
{
    private const int GuessedObjectBytes = 64;

    private T[] _values;

    public Column(T[]? values = null) => Buffer = _values = values ?? [];

    /// <summary>The array, which may be longer than the run.</summary>
    public T[] Items => _values;

    /// <summary>Makes room for the next run of rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Reset(int count)
    {
        if (_values.Length < count)
        {
            Buffer = _values = new T[count];
        }

        // The constructor of Span would check the array's exact type, which for a single row costs as much as the step.
        return MemoryMarshal.CreateSpan(ref MemoryMarshal.GetArrayDataReference(_values), count);
    }

    public override Column Copy(int start, int count) => new Column<T>(_values.AsSpan(start, count).ToArray());

    public override Column Select(int[] rows) => new Column<T>(Array.ConvertAll(rows, row => _values[row]));

    public override void Share(Column other) => Buffer = _values = ((Column<T>)other)._values;

    public override bool CanSpill => ValueCodec<T>.Find() is not null;

    public override long SizeOf(int count) =>
        ValueCodec<T>.Find()?.SizeOf(new(_values, 0, count)) ?? (long)count * (Unsafe.SizeOf<T>() + GuessedObjectBytes);

    public override void Write(int count, SpillWriter writer) => ValueCodec<T>.Find()!.Write(new(_values, 0, count), writer);

    public override Column Read(int count, ref SpillReader reader)
    {
        var values = new T[count];
        ValueCodec<T>.Find()!.Read(values, ref reader);
        return new Column<T>(values);
    }

    public override Step FirstAsConstant() => new ConstantStep<T>(_values[0]);
}
