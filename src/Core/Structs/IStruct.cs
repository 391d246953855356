namespace Weft;

/// <summary>A type with a schema. The generator implements this for each <see cref="StructAttribute">[Struct]</see>.</summary>
public interface IStruct<TSelf>
    where TSelf : IStruct<TSelf>
{
    /// <summary>The type's fields, and the way to build a row from them.</summary>
    static abstract StructSchema<TSelf> Schema { get; }
}
