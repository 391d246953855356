#nullable enable
namespace Shapes.Generics;

[Struct]
public sealed partial record Box<T>(T Item, List<T> More)
    where T : notnull, IComparable<T>;

public partial class Outer<TKey>
    where TKey : struct
{
    public partial interface IMiddle
    {
        [Struct]
        public partial record struct Entry<TValue>(TKey? Key, TValue? Value)
            where TValue : class, new();
    }
}
