namespace Weft;

/// <summary>Merges the results of consecutive units, such as sections, in aligned pairs, pairs of pairs and so on.</summary>
internal sealed class MergeTree<TPartial>(int firstUnit)
    where TPartial : class, IPartialResult<TPartial>
{
    private readonly List<(int First, int Size, TPartial Result)> _blocks = [];
    private int _next = firstUnit;

    public void Add(TPartial result)
    {
        var block = (First: _next++, Size: 1, Result: result);
        while (_blocks is [.., var left] && left.Size == block.Size && left.First % (2 * left.Size) == 0)
        {
            _blocks.RemoveAt(_blocks.Count - 1);
            left.Result.Merge(block.Result);
            block = (left.First, 2 * left.Size, left.Result);
        }

        _blocks.Add(block);
    }

    /// <summary>The result of exactly these units, if they were all added and have not been merged further.</summary>
    public TPartial? Find(int first, int size) => _blocks.Find(block => block.First == first && block.Size == size).Result;
}
