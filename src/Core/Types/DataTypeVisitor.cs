namespace Weft;

/// <summary>Recovers the static types behind a <see cref="DataType"/>. Each method falls back to <see cref="Otherwise"/>.</summary>
public abstract class DataTypeVisitor<TResult>
{
    /// <summary>Visits a number, a Boolean, text, a date, a time or a GUID.</summary>
    public virtual TResult VisitScalar<T>(ScalarType<T> type)
        where T : notnull => Otherwise(type);

    /// <summary>Visits an enum, by default as a scalar.</summary>
    public virtual TResult VisitEnum<T>(EnumType<T> type)
        where T : struct, Enum => VisitScalar(type);

    /// <summary>Visits a <see cref="Nullable{T}"/>.</summary>
    public virtual TResult VisitNullable<T>(NullableType<T> type)
        where T : struct => Otherwise(type);

    /// <summary>Visits an array or a list.</summary>
    public virtual TResult VisitList<TList, T>(ListType<TList, T> type)
        where TList : IEnumerable<T> => Otherwise(type);

    /// <summary>Visits a dictionary.</summary>
    public virtual TResult VisitMap<TMap, TKey, TValue>(MapType<TMap, TKey, TValue> type)
        where TMap : IEnumerable<KeyValuePair<TKey, TValue>>
        where TKey : notnull => Otherwise(type);

    /// <summary>Visits a <see cref="StructAttribute">[Struct]</see> or a tuple.</summary>
    public virtual TResult VisitStruct<T>(StructSchema<T> type) => Otherwise(type);

    /// <summary>Visits a type that Weft knows nothing about.</summary>
    public virtual TResult VisitOpaque<T>(DataType<T> type) => Otherwise(type);

    /// <summary>Handles every kind of type whose method is not overridden.</summary>
    protected abstract TResult Otherwise(DataType type);
}
