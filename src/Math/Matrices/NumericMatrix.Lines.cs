using System.Numerics.Tensors;

namespace Weft.Numerics;

// What works on whole rows and columns.
public abstract partial class NumericMatrix<T>
{
    /// <summary>A copy of a column.</summary>
    public DenseVector<T> Column(int column)
    {
        CheckColumn(column);
        return Collect(RowCount, row => Get(row, column));
    }

    /// <summary>Sets every element of a column. If a sparse matrix does not store one that is not zero, nothing changes.</summary>
    public void SetColumn(int column, NumericVector<T> values)
    {
        CheckColumn(column);
        var source = Operand(values, RowCount, "setting a column");
        for (var row = 0; row < RowCount && IsSparse; row++)
        {
            PositionFor(row, column, source[row]);
        }

        for (var row = 0; row < RowCount; row++)
        {
            Set(row, column, source[row]);
        }
    }

    /// <summary>A copy of some columns, in the given order. One may be given twice.</summary>
    public virtual NumericMatrix<T> SelectColumns(params IReadOnlyList<int> columns)
    {
        ArgumentNullException.ThrowIfNull(columns);
        int[] chosen = [.. columns.Select(CheckColumn)];
        if (IsSparse)
        {
            var targets = chosen.Index().ToLookup(entry => entry.Item, entry => entry.Index);
            return SparseMatrix.Create(
                RowCount, chosen.Length, ActiveElements.SelectMany(at => targets[at.Column].Select(target => at with { Column = target })));
        }

        var selection = new DenseMatrix<T>(RowCount, chosen.Length);
        var values = selection.Values;
        for (var position = 0; position < values.Length; position++)
        {
            values[position] = Get(position / chosen.Length, chosen[position % chosen.Length]);
        }

        return selection;
    }

    /// <summary>The sum of each row.</summary>
    public DenseVector<T> RowSums() => Collect(RowCount, RowSum);

    /// <summary>The sum of one row.</summary>
    public T RowSum(int row) => Multiplier * T.CreateTruncating(Sums.Of<T>(Stored.Row(CheckRow(row)).Values));

    /// <summary>The sum of each column.</summary>
    public DenseVector<T> ColumnSums()
    {
        var sums = new double[ColumnCount];
        var widened = new double[IsSparse ? 0 : ColumnCount];
        for (var position = 0; position < ActiveCount && IsSparse; position++)
        {
            sums[Stored.IndexAt(position)] += double.CreateTruncating(Stored.Values[position]);
        }

        for (var row = 0; row < RowCount && !IsSparse; row++)
        {
            TensorPrimitives.ConvertTruncating<T, double>(Stored.Row(row).Values, widened);
            TensorPrimitives.Add<double>(sums, widened, sums);
        }

        return Collect(ColumnCount, column => Multiplier * T.CreateTruncating(sums[column]));
    }

    /// <summary>The sum of one column.</summary>
    public T ColumnSum(int column) => Column(column).Sum();

    /// <summary>One element of each row: the result's element i is this[i, columns[i]].</summary>
    public DenseVector<T> GatherFromRows(ReadOnlySpan<int> columns)
    {
        var chosen = CheckCells(columns, isOnePerRow: true).ToArray();
        return Collect(RowCount, row => Get(row, chosen[row]));
    }

    /// <summary>One element of each column: the result's element j is this[rows[j], j].</summary>
    public DenseVector<T> GatherFromColumns(ReadOnlySpan<int> rows)
    {
        var chosen = CheckCells(rows, isOnePerRow: false).ToArray();
        return Collect(ColumnCount, column => Get(chosen[column], column));
    }

    /// <summary>Adds a number to one element of each row: this[i, columns[i]].</summary>
    public void ScatterAddToRows(ReadOnlySpan<int> columns, T addend) => ScatterAdd(columns, addend, isOnePerRow: true);

    /// <summary>Adds a number to one element of each column: this[rows[j], j].</summary>
    public void ScatterAddToColumns(ReadOnlySpan<int> rows, T addend) => ScatterAdd(rows, addend, isOnePerRow: false);

    /// <summary>Broadcasts a vector over the rows: this[i, j] += vector[j], where both elements are active.</summary>
    public void AddToEachRow(NumericVector<T> vector)
    {
        var source = Operand(vector, ColumnCount, "adding to each row");
        var target = Write();
        for (var row = 0; row < RowCount; row++)
        {
            Intersection.Apply(target.Row(row), source.Stored, new AddScaled<T>(source.Multiplier));
        }
    }

    /// <summary>Broadcasts a vector over the columns: this[i, j] += vector[i], where both elements are active.</summary>
    public void AddToEachColumn(NumericVector<T> vector)
    {
        var source = Operand(vector, RowCount, "adding to each column");
        var target = Write();
        foreach (var (row, addend) in source.ActiveElements)
        {
            TensorPrimitives.Add(target.Row(row).Values, addend, target.Row(row).Values);
        }
    }

    /// <summary>Multiplies each row by its own factor.</summary>
    public void ScaleRowsInPlace(NumericVector<T> factors)
    {
        var source = Operand(factors, RowCount, "scaling the rows");
        var target = Write();
        for (var row = 0; row < RowCount; row++)
        {
            TensorPrimitives.Multiply(target.Row(row).Values, source[row], target.Row(row).Values);
        }
    }

    /// <summary>Normalizes each row in place. A sparse matrix refuses.</summary>
    public void NormalizeRows(Normalizer normalizer) => NormalizeRows(row => normalizer.Apply(row));

    /// <summary>Normalizes each row in place by a rule of your own. A sparse matrix refuses.</summary>
    public void NormalizeRows(Action<Span<T>> normalizer)
    {
        ArgumentNullException.ThrowIfNull(normalizer);
        var values = Normalizers.DenseValues(this);
        for (var row = 0; row < RowCount; row++)
        {
            normalizer(values.Slice(row * ColumnCount, ColumnCount));
        }
    }

    private static DenseVector<T> Collect(int size, Func<int, T> valueAt)
    {
        var vector = new DenseVector<T>(size);
        vector.MapInPlace((index, _) => valueAt(index));
        return vector;
    }

    /// <summary>The vector, or a copy if it is a row of this matrix and so would change while it is used.</summary>
    private NumericVector<T> Operand(NumericVector<T> vector, int size, string operation)
    {
        ArgumentNullException.ThrowIfNull(vector);
        return vector.Size != size ? throw Shapes.Mismatch(operation, Shape, vector.Shape)
            : vector.Stored.Shares(Stored) ? vector.Copy()
            : vector;
    }

    private ReadOnlySpan<int> CheckCells(ReadOnlySpan<int> indices, bool isOnePerRow)
    {
        if (indices.Length != (isOnePerRow ? RowCount : ColumnCount))
        {
            throw Shapes.Mismatch($"one index for each {(isOnePerRow ? "row" : "column")}", Shape, [indices.Length]);
        }

        foreach (var index in indices)
        {
            _ = isOnePerRow ? CheckColumn(index) : CheckRow(index);
        }

        return indices;
    }

    private void ScatterAdd(ReadOnlySpan<int> indices, T addend, bool isOnePerRow)
    {
        // Every cell is checked before the first one changes.
        CheckCells(indices, isOnePerRow);
        for (var i = 0; i < indices.Length && IsSparse; i++)
        {
            _ = isOnePerRow ? PositionFor(i, indices[i], addend) : PositionFor(indices[i], i, addend);
        }

        for (var i = 0; i < indices.Length; i++)
        {
            var (row, column) = isOnePerRow ? (i, indices[i]) : (indices[i], i);
            Set(row, column, Get(row, column) + addend);
        }
    }
}
