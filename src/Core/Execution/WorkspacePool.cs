using System.Numerics;

namespace Weft;

/// <summary>Idle workspaces of one plan. Renting takes no lock, and a workspace that is not returned is merely collected.</summary>
internal sealed class WorkspacePool(Plan plan)
{
    // Slots lie a cache line apart, so that threads do not slow each other down.
    private const int Stride = 8;
    private static readonly int SlotCount = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(8, 2 * Environment.ProcessorCount));

    private readonly Workspace?[] _slots = new Workspace?[SlotCount * Stride];

    public Plan Plan => plan;

    /// <param name="home">Where to return it.</param>
    public Workspace Rent(out int home)
    {
        home = Environment.CurrentManagedThreadId;
        for (var i = 0; i < SlotCount; i++)
        {
            ref var slot = ref Slot(home + i);
            if (slot is not null && Interlocked.Exchange(ref slot, null) is { } idle)
            {
                return idle;
            }
        }

        return new Workspace(plan);
    }

    public void Return(Workspace workspace, int home)
    {
        for (var i = 0; i < SlotCount; i++)
        {
            ref var slot = ref Slot(home + i);
            if (slot is null)
            {
                // Two threads may race for the slot, which only loses one workspace to the collector.
                Volatile.Write(ref slot, workspace);
                return;
            }
        }
    }

    /// <summary>Runs the plan on one batch, and gives its outputs as columns that the caller may keep.</summary>
    public Column[] Compute(ReadOnlySpan<Column> inputs, long firstRow, int count)
    {
        var workspace = Rent(out var home);
        for (var i = 0; i < inputs.Length; i++)
        {
            workspace.Inputs[i].Share(inputs[i]);
        }

        workspace.Run(firstRow, count);
        var outputs = new Column[workspace.Outputs.Length];
        for (var i = 0; i < outputs.Length; i++)
        {
            outputs[i] = workspace.Outputs[i].Take(count);
        }

        Return(workspace, home);
        return outputs;
    }

    private ref Workspace? Slot(int index) => ref _slots[(index & (SlotCount - 1)) * Stride];
}
