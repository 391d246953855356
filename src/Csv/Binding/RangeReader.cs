namespace Weft.Csv;

internal sealed class RangeReader<TList, T>(ListType<TList, T> type, CellReader<T>[] elements) : CellReader<TList>
    where TList : IEnumerable<T>
{
    public override bool IsMissing() => Array.TrueForAll(elements, static element => element.IsMissing());

    public override TList Read()
    {
        var items = new T[elements.Length];
        for (var i = 0; i < items.Length; i++)
        {
            items[i] = elements[i].Read();
        }

        return type.Create(items);
    }
}
