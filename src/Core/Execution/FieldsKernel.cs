using System.Runtime.CompilerServices;

namespace Weft;

/// <summary>Reads the input row's fields of one type. The feed refuses null rows, so it need not look for them.</summary>
internal sealed class FieldsKernel<TRow, TValue>(
    IReadOnlyList<Node> nodes, Batch inputs, (FieldGetter<TRow, TValue> Get, Column<TValue> Output)[] fields) : Kernel(nodes[0], inputs)
{
    private readonly Column<TRow> _rows = (Column<TRow>)inputs.Columns[0];

    public override void Run()
    {
        // A call site with one target is predicted, and one in a loop is not. For a single row that is most of the time.
        var rows = new ReadOnlySpan<TRow>(_rows.Items, 0, Inputs.Count);
        for (var first = 0; first < fields.Length; first += 8)
        {
            Read(first, rows);
            Read(first + 1, rows);
            Read(first + 2, rows);
            Read(first + 3, rows);
            Read(first + 4, rows);
            Read(first + 5, rows);
            Read(first + 6, rows);
            Read(first + 7, rows);
        }
    }

    /// <summary>Finds the field that failed by reading each alone.</summary>
    public override StepException Explain(Exception error)
    {
        foreach (var kernel in nodes.Select(node => ((ITransformer)node.Step).Bind(node, Inputs, node.Step.CreateColumn(node))))
        {
            try
            {
                kernel.Run();
            }
            catch (Exception own) when (StepException.Wraps(own))
            {
                return kernel.Explain(own);
            }
        }

        return base.Explain(error);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Read(int field, ReadOnlySpan<TRow> rows)
    {
        if (field < fields.Length)
        {
            fields[field].Get(rows, fields[field].Output.Reset(rows.Length));
        }
    }
}
