namespace Weft;

/// <summary>The columns of some nodes for every training row, by partition.</summary>
internal sealed class ColumnCache(IReadOnlyList<Node> nodes, Batch[] partitions)
{
    private IReadOnlyList<Node> _nodes = nodes;

    public long RowCount { get; } = partitions.Sum(partition => (long)partition.Count);

    public IReadOnlyList<Batch> Partitions => partitions;

    /// <summary>A cache of the same columns that can advance on its own.</summary>
    public ColumnCache Fork() => new(_nodes, [.. partitions]);

    /// <summary>A cache of nodes that can be computed from this one, which stays as it is.</summary>
    public ColumnCache For(IReadOnlyList<Node> wanted, FitOptions options)
    {
        var fork = Fork();
        fork.Advance(wanted, options);
        return fork;
    }

    /// <summary>A copy of some rows, numbered anew.</summary>
    public ColumnCache Where(Func<long, bool> keepsRow)
    {
        var kept = new List<Batch>();
        foreach (var partition in partitions)
        {
            int[] rows = [.. Enumerable.Range(0, partition.Count).Where(row => keepsRow(partition.FirstRow + row))];
            if (rows.Length > 0)
            {
                var range = new RowRange { First = kept is [.., var last] ? last.FirstRow + last.Count : 0, Count = rows.Length };
                kept.Add(new Batch(Array.ConvertAll(partition.Columns, column => column.Select(rows)), range));
            }
        }

        return new(_nodes, [.. kept]);
    }

    /// <summary>Adds a node, given its column for all rows.</summary>
    public void Add(Node node, Column column)
    {
        _nodes = [.. _nodes, node];
        foreach (ref var partition in partitions.AsSpan())
        {
            partition = new Batch([.. partition.Columns, column.Copy((int)partition.FirstRow, partition.Count)], partition.Rows);
        }
    }

    /// <summary>Replaces the columns with those of nodes that can be computed from them, freeing each partition's as it goes.</summary>
    public void Advance(IReadOnlyList<Node> wanted, FitOptions options)
    {
        Node[] added = [.. wanted.Except(_nodes)];
        var positions = Positions([.. _nodes, .. added], wanted);
        var workspaces = new WorkspacePool(new Plan(_nodes, added));
        new ParallelLoop(partitions.Length, AdvancePartition, options.CancellationToken).Run(options.Threads);
        _nodes = wanted;

        void AdvancePartition(int index)
        {
            var old = partitions[index];
            partitions[index] = Pick([.. old.Columns, .. workspaces.Compute(old.Columns, old.FirstRow, old.Count)], positions, old.Rows);
        }
    }

    public TrainingData DataFor(Node estimator, TrainingContext context)
    {
        var positions = Positions(_nodes, estimator.Inputs);
        var batches = Array.ConvertAll(partitions, partition => Pick(partition.Columns, positions, partition.Rows));
        return new TrainingData(new StepInputs(estimator.Inputs), RowCount, new Partitioned<Batch>(batches, context));
    }

    private static int[] Positions(IReadOnlyList<Node> available, IEnumerable<Node> wanted)
    {
        var positions = available.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        return [.. wanted.Select(node => positions[node])];
    }

    private static Batch Pick(Column[] columns, int[] positions, RowRange rows) => new(Array.ConvertAll(positions, i => columns[i]), rows);
}
