using System.Runtime.CompilerServices;

namespace Weft.Learners;

/// <summary>
/// The features that some trees use, as integers that order as the floats do. Each has two slots: a missing value is the least
/// integer in the first and the greatest in the second, so one comparison also takes the learned direction.
/// </summary>
internal sealed class FeatureKeys
{
    private const int MaxKeysAtOnce = 1 << 17;
    private const int MaxTable = 1 << 22;
    private const int MaxTablePerFeature = 1 << 12;

    // All zeros between uses, so that a sparse row costs only what it stores.
    [ThreadStatic]
    private static int[]? _idle;

    private readonly int[] _used;
    private readonly int[] _placeOf;

    // The first feature that has to be searched for. A small tree over a wide space must not cost a large table.
    private readonly int _reach;

    public FeatureKeys(IEnumerable<Tree> trees)
    {
        _used = [.. trees.SelectMany(tree => tree.Nodes).Where(node => !node.IsLeaf).Select(node => node.Feature).Distinct().Order()];
        var room = (int)Math.Min(MaxTable, (long)MaxTablePerFeature * _used.Length);
        _placeOf = new int[_used is [.., var last] ? Math.Min(last + 1, room) : 0];
        _reach = _used.Length > 0 && _used[^1] >= room ? room : int.MaxValue;
        _placeOf.AsSpan().Fill(-1);
        for (var place = 0; place < _used.Length && _used[place] < room; place++)
        {
            _placeOf[_used[place]] = place;
        }

        Slots = Math.Max(1, 2 * _used.Length);
    }

    public int Slots { get; }

    public int RowsAtOnce => Math.Max(1, MaxKeysAtOnce / Slots);

    /// <summary>The key of a float that is not NaN. Both zeros give 0.</summary>
    public static int KeyOf(float value)
    {
        var bits = BitConverter.SingleToInt32Bits(value);
        return ((bits & int.MaxValue) ^ (bits >> 31)) - (bits >> 31);
    }

    public int SlotOf(int feature, bool missingGoesRight) => (2 * PlaceOf(feature)) + (missingGoesRight ? 1 : 0);

    /// <summary>The keys of some rows, one row after another. Hand them back to <see cref="Unload"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Load(FeatureBlock rows, int first, int count)
    {
        var keys = _idle is { } idle && idle.Length >= count * Slots ? idle : new int[count * Slots];
        _idle = null;
        for (var row = 0; row < count; row++)
        {
            Write(rows, first + row, keys.AsSpan(row * Slots, Slots), 1);
        }

        return keys;
    }

    /// <summary>Writes the keys of some rows, one slot after another, each with room for so many rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LoadBySlot(FeatureBlock rows, int first, int count, Span<int> keys, int room)
    {
        keys.Clear();
        for (var row = 0; row < count; row++)
        {
            Write(rows, first + row, keys[row..], room);
        }
    }

    public void Unload(int[] keys, FeatureBlock rows, int first, int count)
    {
        for (var row = 0; row < count; row++)
        {
            var target = keys.AsSpan(row * Slots, Slots);
            var indices = rows.RowIndices(first + row);
            if (!rows.IsSparse || Slots < 32L * indices.Length)
            {
                target.Clear();
                continue;
            }

            foreach (var feature in indices)
            {
                if (PlaceOf(feature) is >= 0 and var place)
                {
                    target[2 * place] = target[(2 * place) + 1] = 0;
                }
            }
        }

        _idle = keys;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(FeatureBlock rows, int row, Span<int> target, int stride)
    {
        var values = rows.RowValues(row);
        var indices = rows.RowIndices(row);
        for (var i = 0; i < (rows.IsSparse ? indices.Length : _used.Length); i++)
        {
            var (place, value) = rows.IsSparse ? (PlaceOf(indices[i]), values[i]) : (i, values[_used[i]]);
            if (place >= 0)
            {
                (target[2 * place * stride], target[((2 * place) + 1) * stride]) = float.IsNaN(value)
                    ? (int.MinValue, int.MaxValue)
                    : (KeyOf(value), KeyOf(value));
            }
        }
    }

    private int PlaceOf(int feature) =>
        feature < _placeOf.Length ? _placeOf[feature] : feature < _reach ? -1 : _used.AsSpan().BinarySearch(feature);
}
