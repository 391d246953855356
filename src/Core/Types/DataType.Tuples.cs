namespace Weft;

public abstract partial class DataType
{
    /// <summary>Describes a tuple, as a struct whose fields are <c>Item1</c> and <c>Item2</c>.</summary>
    public static StructSchema<(T1, T2)> TupleOf<T1, T2>(DataType<T1> item1, DataType<T2> item2) =>
        Catalog.Register(new PairSchema<T1, T2>(item1, item2));

    /// <summary>Describes a tuple of three items.</summary>
    public static StructSchema<(T1, T2, T3)> TupleOf<T1, T2, T3>(DataType<T1> item1, DataType<T2> item2, DataType<T3> item3) =>
        Catalog.Register(new TripleSchema<T1, T2, T3>(item1, item2, item3));

    /// <summary>Describes a tuple of four items.</summary>
    public static StructSchema<(T1, T2, T3, T4)> TupleOf<T1, T2, T3, T4>(
        DataType<T1> item1, DataType<T2> item2, DataType<T3> item3, DataType<T4> item4) =>
        Catalog.Register(new QuadrupleSchema<T1, T2, T3, T4>(item1, item2, item3, item4));
}
