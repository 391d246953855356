namespace Weft;

/// <summary>The buffers in which one thread runs a plan. They grow to the largest batch seen, and then nothing more is allocated.</summary>
internal sealed class Workspace
{
    private readonly RowRange _rows = new();
    private readonly Kernel[] _kernels;

    public Workspace(Plan plan)
    {
        var columns = plan.Inputs.Concat(plan.Computed).ToDictionary(node => node, node => node.Step.CreateColumn(node));
        Inputs = ColumnsOf(plan.Inputs);
        Outputs = ColumnsOf(plan.Outputs);
        _kernels = [.. plan.Computed.Select(Bind)];

        Column[] ColumnsOf(IEnumerable<Node> nodes) => [.. nodes.Select(node => columns[node])];

        Kernel Bind(Node node) => ((ITransformer)node.Step).Bind(node, new Batch(ColumnsOf(node.Inputs), _rows), columns[node]);
    }

    public Column[] Inputs { get; }

    public Column[] Outputs { get; }

    public void Run(long firstRow, int count)
    {
        (_rows.First, _rows.Count) = (firstRow, count);
        var next = 0;
        try
        {
            for (; next < _kernels.Length; next++)
            {
                _kernels[next].Run();
            }
        }
        catch (Exception error) when (StepException.Wraps(error))
        {
            throw _kernels[next].Explain(error);
        }
    }
}
