using System.Diagnostics;

namespace Weft.Orleans;

/// <summary>Recovers the static type, whatever its kind.</summary>
internal abstract class AnyTypeVisitor<TResult> : DataTypeVisitor<TResult>
{
    public override TResult VisitScalar<T>(ScalarType<T> type) => Visit(type);

    public override TResult VisitNullable<T>(NullableType<T> type) => Visit(type);

    public override TResult VisitList<TList, T>(ListType<TList, T> type) => Visit(type);

    public override TResult VisitMap<TMap, TKey, TValue>(MapType<TMap, TKey, TValue> type) => Visit(type);

    public override TResult VisitStruct<T>(StructSchema<T> type) => Visit(type);

    public override TResult VisitOpaque<T>(DataType<T> type) => Visit(type);

    protected abstract TResult Visit<T>(DataType<T> type);

    protected override TResult Otherwise(DataType type) => throw new UnreachableException($"{type} is of an unknown kind.");
}
